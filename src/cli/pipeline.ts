import { Diagnoser } from "../core/diagnostics/diagnoser.js";
import { type Diagnostic, formatDiagnostic } from "../core/diagnostics/diagnostic.js";
import type { TokenizeOptions } from "../core/drivers/options.js";
import { InvalidTokenError, TokenizeError } from "../core/errors.js";
import type { Token } from "../core/token.js";
import { type ColorChoice, printError, usesColor } from "./output.js";
import type { Source } from "./sources.js";
import { FOUND_FAULTS, raiseStatus } from "./status.js";

export interface Progress {
  tokens: Token[];
  diagnostics: Diagnostic[];
}

/** A source's tokens and diagnostics, a chunk's worth at a time. */
export async function* readSource(
  { dialect, chunks }: Source,
  options?: TokenizeOptions,
): AsyncGenerator<Progress> {
  const stream = dialect.stream(options);
  const diagnoser = new Diagnoser(dialect.wording);
  let failure: TokenizeError | undefined;

  const step = (chunk: string, read: () => Token[]): Progress => {
    let tokens: Token[];
    try {
      tokens = read();
    } catch (error) {
      if (!(error instanceof TokenizeError)) throw error;
      failure = error;
      tokens = error.tokens;
    }
    const inspected = failure instanceof InvalidTokenError ? [...tokens, failure.token] : tokens;
    if (inspected.some(({ error }) => error !== undefined)) raiseStatus(FOUND_FAULTS);
    return { tokens, diagnostics: diagnoser.push(chunk, inspected, stream.offset) };
  };

  for await (const chunk of chunks) {
    yield step(chunk, () => stream.push(chunk));
    if (stream.finished) break;
  }
  if (!stream.finished) yield step("", () => stream.end());
  yield { tokens: [], diagnostics: diagnoser.end() };
  if (failure !== undefined && !(failure instanceof InvalidTokenError)) throw failure;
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
