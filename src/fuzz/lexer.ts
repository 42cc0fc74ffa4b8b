import type { Token } from "../core/token.js";
import type { SegmentOptions } from "../dialects/segment/kinds.js";
import type { Case } from "./case.js";

export type FuzzToken = Partial<Token>;

type Answer = readonly FuzzToken[] | Promise<readonly FuzzToken[]>;

/** A dialect, a twin, or a function. Only a function is given a case's options. */
export type FuzzLexer =
  | { readonly id?: string; tokenize(source: string): Answer }
  | ((input: string, options?: SegmentOptions) => Answer);

/** A lexer gave no tokens. */
export class Breakdown extends Error {
  constructor(
    readonly sort: "crash" | "hang" | "garbage",
    message: string,
  ) {
    super(message);
  }
}

export type Outcome =
  { tokens: readonly FuzzToken[] } | { breakdown: Breakdown["sort"]; message: string };

/** The lexers cannot be compared at all. It ends a run, where a Breakdown is a finding. */
export class SetupError extends Error {}

export async function outcomeOf(
  lexer: FuzzLexer,
  { input, options }: Case,
  timeout: number,
): Promise<Outcome> {
  try {
    const answer = typeof lexer === "function" ? lexer(input, options) : lexer.tokenize(input);
    const tokens = answer instanceof Promise ? await within(timeout, answer) : answer;
    if (Array.isArray(tokens) && tokens.every(isRecord)) return { tokens };
    throw new Breakdown("garbage", "the answer is not an array of tokens");
  } catch (error) {
    if (error instanceof SetupError) throw error;
    return error instanceof Breakdown
      ? { breakdown: error.sort, message: error.message }
      : { breakdown: "crash", message: String(error) };
  }
}

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** The answer, or a hang after so many milliseconds. */
export function within<T>(timeout: number, answer: Promise<T>): Promise<T> {
  if (timeout === Infinity) return answer;
  return new Promise((resolve, reject) => {
    const hang = (): void => reject(new Breakdown("hang", `no answer within ${timeout / 1000} s`));
    const timer = setTimeout(hang, timeout);
    answer.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
