// What the fuzzer takes for a lexer, and what can come of asking one.
import type { Token } from "../../core/token.js";
import type { DialectOptions } from "../../dialects/descriptor.js";
import type { Case } from "../inputs/case.js";

/** A token as any lexer may give it, with whichever fields it has. */
export type FuzzToken = Partial<Token>;

type Answer = readonly FuzzToken[] | Promise<readonly FuzzToken[]>;

/** A dialect, a twin, or a function. Only a function is given a case's options. */
export type FuzzLexer =
  | { readonly id?: string; tokenize(source: string): Answer }
  | ((input: string, options?: DialectOptions) => Answer);

/** An AbortSignal. It is spelt out, so that our types need neither Node's nor a browser's. */
export interface Signal {
  readonly aborted: boolean;
  addEventListener(type: "abort", listener: () => void): void;
  removeEventListener(type: "abort", listener: () => void): void;
}

/** A lexer gave no tokens. */
export class Breakdown extends Error {
  constructor(
    readonly type: "crash" | "hang" | "garbage",
    message: string,
  ) {
    super(message);
  }
}

/** A lexer answered with an error in place of tokens, as one that stops at an error may. */
export class Refusal extends Breakdown {
  constructor(message: string) {
    super("garbage", message);
  }
}

/** A lexer throws this for an input that is not to be compared. The report counts such inputs. */
export class SkipInput extends Error {
  /** The name of its class. */
  override readonly name = "SkipInput";
}

/** A lexer's tokens, or how it failed to give any. */
export type Outcome =
  | { tokens: readonly FuzzToken[] }
  | { breakdown: Breakdown["type"]; message: string; refused?: true };

export const tokensOf = (outcome: Outcome): readonly FuzzToken[] =>
  "tokens" in outcome ? outcome.tokens : [];

/** The lexers cannot be compared at all. It ends a run, where a Breakdown is a finding. */
export class SetupError extends Error {}

/** A lexer in another process or thread, which can be ended when it hangs, and started anew. */
export abstract class IsolatedLexer {
  /** Whether its tokens have been through JSON. */
  abstract readonly speaksJson: boolean;
  /** Starts it, unless it is running, and gives the milliseconds that this took. */
  abstract start(): Promise<number>;
  abstract tokenize(
    input: string,
    options?: DialectOptions,
    timeout?: number,
  ): Promise<readonly FuzzToken[]>;
  /** Ends it for good. */
  abstract close(): void;
}

export async function outcomeOf(
  lexer: FuzzLexer,
  { input, options }: Case,
  timeout: number,
  signal?: Signal,
): Promise<Outcome | "declined"> {
  try {
    let tokens: unknown;
    if (lexer instanceof IsolatedLexer) tokens = await lexer.tokenize(input, options, timeout);
    else tokens = typeof lexer === "function" ? lexer(input, options) : lexer.tokenize(input);
    if (isThenable(tokens)) tokens = await within(timeout, tokens, signal);
    if (Array.isArray(tokens) && tokens.every(isRecord)) return { tokens };
    throw new Breakdown("garbage", "the answer is not an array of tokens");
  } catch (error) {
    if (error instanceof SetupError) throw error;
    // By name, since the lexer may have it from another copy of twinlex.
    if (Object(error).name === "SkipInput") return "declined";
    if (error instanceof Refusal) {
      return { breakdown: error.type, message: error.message, refused: true };
    }
    return error instanceof Breakdown
      ? { breakdown: error.type, message: error.message }
      : { breakdown: "crash", message: String(error) };
  }
}

/** Under Jest, Node's own promises are of another realm, and fail `instanceof`. */
const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  typeof Object(value).then === "function";

/** The built-in class of a value, such as `Map`, in whichever realm it was made. */
export const classOf = (value: unknown): string =>
  Object.prototype.toString.call(value).slice(8, -1);

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** The answer, or a hang after so many milliseconds. The signal cuts the wait short. */
export function within<T>(timeout: number, answer: PromiseLike<T>, signal?: Signal): Promise<T> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let hang: () => void;
  return new Promise<T>((resolve, reject) => {
    hang = () => reject(new Breakdown("hang", `no answer within ${timeout / 1000} s`));
    // One more turn of the event loop, in which an answer that waited on a busy machine gets in.
    const lastCall = (): void => {
      timer = setTimeout(hang, 1);
    };
    if (timeout !== Infinity) timer = setTimeout(lastCall, timeout);
    signal?.addEventListener("abort", hang);
    answer.then(resolve, reject);
  }).finally(() => {
    clearTimeout(timer);
    signal?.removeEventListener("abort", hang);
  });
}
