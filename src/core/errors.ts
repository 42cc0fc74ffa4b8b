// The errors that twinlex throws.
import type { Diagnostic } from "./diagnostics/diagnostic.js";
import type { Token } from "./token.js";

/** A dialect's definition is at fault. The message names the rule and the fix. */
export class GrammarError extends Error {
  /** The name of its class. */
  override readonly name = "GrammarError";
}

/** Tokenizing was cut short: by one of its options, or by a plain parser that nested too deeply. */
export class TokenizeError extends Error {
  /** The name of its class. */
  override name = "TokenizeError";
  /** The tokens that the call had read before it threw. */
  tokens: Token[] = [];
}

/** Thrown at the first Invalid token under `onInvalid: "throw"`. */
export class InvalidTokenError extends TokenizeError {
  /** The name of its class. */
  override readonly name = "InvalidTokenError";

  constructor(
    /** The Invalid token. */
    readonly token: Token,

    /** What is wrong with it. */
    readonly diagnostic: Diagnostic,
  ) {
    super(`${diagnostic.line}:${diagnostic.column}: ${diagnostic.message} [${diagnostic.code}]`);
  }
}

/** Thrown at the first token past `maxTokens`. */
export class TokenLimitError extends TokenizeError {
  /** The name of its class. */
  override readonly name = "TokenLimitError";

  constructor(
    /** The limit. */
    readonly maxTokens: number,

    /** The first token past it. */
    readonly token: Token,
  ) {
    super(`${token.line}:${token.column}: more than the limit of ${maxTokens} tokens`);
  }
}

/** What is added to an error that a rule's own code throws, such as its `value` or `when`. */
export interface RuleFailure {
  /** The rule's name. */
  rule: string;
  /** The offset at which the rule was tried. */
  start: number;
  /** The line of that offset. */
  line: number;
  /** The column of that offset. */
  column: number;
  /** The tokens that the call had read before it threw. */
  tokens: Token[];
}

/** V8 and JavaScriptCore throw a RangeError, and SpiderMonkey an InternalError. */
export const isStackOverflow = (error: unknown): boolean =>
  error instanceof Error &&
  (error.message.includes("call stack size") || error.message === "too much recursion");

/** A stack overflow, also one that `blame` has put into words. */
export const isTooDeep = (error: unknown): boolean =>
  isStackOverflow(error) || isStackOverflow((error as Error | undefined)?.cause);

/** The error to throw for one from a rule's own code: the same one, with the rule and the place. */
export function blame(error: unknown, failure: Omit<RuleFailure, "tokens">): unknown {
  const { rule, line, column } = failure;
  const problem = `${line}:${column}: rule "${rule}" nests too deeply for the call stack. The patterns nested(open, close) and regex(/…/) take any depth and length.`;
  const thrown = isStackOverflow(error) ? new TokenizeError(problem, { cause: error }) : error;
  return annotate(thrown, { ...failure, tokens: [] });
}

/** Adds what it can: anything may be thrown, a string or a frozen object too. */
export function annotate(error: unknown, fields: Partial<RuleFailure>): unknown {
  for (const [name, value] of Object.entries(fields)) Reflect.set(Object(error), name, value);
  return error;
}

/** Nothing, if the action throws, as a rule's own code may on a text that was made up. */
export function unlessThrown<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
