// Turns error codes into sentences.
import type { Span, Token } from "../token.js";
import { pastedHint } from "./pasted.js";
import { codePointName, printable, quote } from "./printable.js";

/** A mistake in words. */
export interface Explanation {
  /** What is wrong. */
  message: string;
  /** How to mend it. */
  hint?: string | undefined;
}

/** About valid tokens that probably do not mean what their writer meant. */
export interface Warning extends Explanation {
  /** Stable, for programs to go by. */
  code: string;
  /** What to underline. */
  span: Span;
}

/** Tokens carry only codes. A dialect's wording turns them into sentences. */
export interface Wording {
  /** By error code. */
  errors?: Readonly<Record<string, (token: Token) => Explanation>>;
  /** Looks at each token together with the one before it. */
  warn?: (token: Token, previous: Token) => Warning | undefined;
}

/** A diagnostic that has no code frame yet. */
export interface Finding extends Span {
  /** A warning is about valid tokens that are probably a mistake. */
  severity: "error" | "warning";
  /** Stable, for programs to go by. */
  code: string;
  /** For people, and free to change. */
  message: string;
  /** How to mend it, where that is known. */
  hint?: string;
}

export function finding(
  severity: Finding["severity"],
  code: string,
  { message, hint }: Explanation,
  { start, end, line, column }: Span,
): Finding {
  const advice = hint === undefined ? {} : { hint: printable(hint) };
  return { severity, code, message: printable(message), ...advice, start, end, line, column };
}

export function unexpectedCharacter({ text }: Token): Explanation {
  return { message: `unexpected character ${quote(text)} (${codePointName(text)})` };
}

export function explainInvalid({ errors = {} }: Wording, token: Token): Finding {
  const code = token.error as string;
  const own = Object.hasOwn(errors, code) ? errors[code] : undefined;
  const explanation =
    own?.(token) ??
    (code === "invalid-character"
      ? unexpectedCharacter(token)
      : { message: `${code.replaceAll("-", " ")}: ${quote(token.text)}` });
  const hint = explanation.hint ?? pastedHint(token.text);
  return finding("error", code, { ...explanation, hint }, token);
}

export function mergeWording(base: Wording, changes: Wording = {}): Wording {
  return { ...base, ...changes, errors: { ...base.errors, ...changes.errors } };
}
