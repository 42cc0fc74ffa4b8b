// Runs a source through its dialect's stream, and gives tokens and diagnostics as they settle.
import { USUAL } from "../core/conventions.js";
import { Diagnoser } from "../core/diagnostics/diagnoser.js";
import { type Diagnostic, formatDiagnostic } from "../core/diagnostics/diagnostic.js";
import type { TokenizeOptions } from "../core/drivers/options.js";
import type { Stream, TokenStream } from "../core/drivers/stream.js";
import type { Token } from "../core/token.js";
import { MAX_BYTES, MAX_MEBIBYTES } from "./input/bytes.js";
import { describeThrow } from "./load-dialect.js";
import { type ColorChoice, printError, usesColor } from "./output.js";
import { SourceOrder } from "./source-order.js";
import type { Source } from "./sources.js";
import { FOUND_FAULTS, raiseStatus, UsageError } from "./status.js";

export interface Settled {
  tokens: Token[];
  diagnostics: Diagnostic[];
  /** Whether no more tokens will come. */
  isLast?: boolean;
}

/** What a dialect may throw. `instanceof` would miss the errors of another copy of twinlex. */
interface Thrown {
  name?: string;
  tokens?: Token[];
  token?: Token;
  maxTokens?: number;
  line?: number;
  column?: number;
}

/** A source's tokens and diagnostics, a chunk's worth at a time. */
export async function* readSource(
  { dialect, chunks, live }: Source,
  options?: TokenizeOptions,
): AsyncGenerator<Settled> {
  const stream: TokenStream & Partial<Pick<Stream, "salvage">> = dialect.stream(options);
  // A dialect from an older copy of twinlex has neither conventions nor modes.
  const diagnoser = new Diagnoser(dialect.wording, { ...USUAL, ...dialect });
  const order = new SourceOrder(dialect, live);
  let failure: UsageError | undefined;
  let received = 0;
  let wasStopped = false;

  const step = (chunk: string, read: () => Token[]): Settled => {
    let tokens: Token[];
    let refused: Token | undefined;
    try {
      tokens = read();
    } catch (error) {
      const thrown: Thrown = Object(error);
      tokens = Array.isArray(thrown.tokens) ? thrown.tokens : (stream.salvage?.() ?? []);
      if (thrown.name === "InvalidTokenError") refused = thrown.token;
      else failure = failureFor(error);
    }
    const inspected = refused ? [...tokens, refused] : tokens;
    const hasInvalid = inspected.some(({ error }) => error !== undefined);
    if (hasInvalid) raiseStatus(FOUND_FAULTS);
    wasStopped ||= hasInvalid && (options?.onInvalid ?? "continue") !== "continue";
    try {
      return { tokens, diagnostics: order.push(diagnoser.push(chunk, inspected, stream.offset)) };
    } catch (error) {
      // The dialect's wording is the user's code too, and may throw.
      failure ??= failureFor(error);
      return { tokens, diagnostics: [] };
    }
  };
  const isOver = (): boolean => stream.finished || failure !== undefined;

  try {
    for await (const chunk of live ? cutAtLineEnds(chunks) : chunks) {
      yield step(chunk, () => stream.push(chunk));
      if (isOver()) break;
      // A code frame needs no more than its line.
      if (live && chunk.endsWith("\n")) yield { tokens: [], diagnostics: diagnoser.end() };
      received += chunk.length;
      if (received - stream.offset > MAX_BYTES) {
        throw new UsageError(`has a token longer than the limit of ${MAX_MEBIBYTES} MiB`);
      }
    }
  } catch (error) {
    // What was found before the input became unreadable is still reported.
    if (received === 0 || !(error instanceof UsageError)) throw error;
    failure = error;
  }
  const last = step("", () => (isOver() ? [] : stream.end()));
  // A mode that is open where reading stopped may yet be closed in the rest.
  let unclosed: Diagnostic[] = [];
  try {
    if (!wasStopped && failure === undefined) unclosed = stream.unclosed?.() ?? [];
  } catch (error) {
    failure = failureFor(error);
  }
  if (unclosed.length > 0) raiseStatus(FOUND_FAULTS);
  const rest = order.end([...diagnoser.end(), ...unclosed]);
  yield { tokens: last.tokens, diagnostics: [...last.diagnostics, ...rest], isLast: true };
  if (failure !== undefined) throw failure;
}

function failureFor(error: unknown): UsageError {
  const thrown: Thrown = Object(error);
  return thrown.name === "TokenLimitError"
    ? new UsageError(`more than the limit of ${thrown.maxTokens} tokens`, thrown.token)
    : new UsageError(describeThrow(error), thrown);
}

async function* cutAtLineEnds(chunks: Source["chunks"]): AsyncGenerator<string> {
  for await (const chunk of chunks) {
    const cut = chunk.lastIndexOf("\n") + 1;
    yield* [chunk.slice(0, cut), chunk.slice(cut)];
  }
}

export function printDiagnostics(
  diagnostics: Diagnostic[],
  file: string,
  when: ColorChoice,
): Promise<void> {
  const color = usesColor(process.stderr, when);
  return printError(
    diagnostics.map((each) => `${formatDiagnostic(each, { file, color })}\n`).join(""),
  );
}
