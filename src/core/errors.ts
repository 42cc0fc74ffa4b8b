import type { Diagnostic } from "./diagnostics/diagnostic.js";
import type { Token } from "./token.js";

/** A dialect's definition is at fault. The message names the rule and the fix. */
export class GrammarError extends Error {
  override readonly name = "GrammarError";
}

/** Tokenizing was cut short by one of its options. */
export class TokenizeError extends Error {
  /** The tokens that the call had read before it threw. */
  tokens: Token[] = [];
}

/** Thrown at the first Invalid token under `onInvalid: "throw"`. */
export class InvalidTokenError extends TokenizeError {
  override readonly name = "InvalidTokenError";

  constructor(
    readonly token: Token,
    readonly diagnostic: Diagnostic,
  ) {
    super(`${diagnostic.line}:${diagnostic.column}: ${diagnostic.message} [${diagnostic.code}]`);
  }
}

/** Thrown at the first token past `maxTokens`. */
export class TokenLimitError extends TokenizeError {
  override readonly name = "TokenLimitError";

  constructor(
    readonly maxTokens: number,
    readonly token: Token,
  ) {
    super(`${token.line}:${token.column}: more than the limit of ${maxTokens} tokens`);
  }
}

export function assertText(value: unknown, name = "source"): asserts value is string {
  if (typeof value === "string") return;
  const found = ArrayBuffer.isView(value)
    ? "bytes (decode them first)"
    : value === null
      ? "null"
      : typeof value;
  throw new TypeError(`The ${name} must be a string, not ${found}.`);
}
