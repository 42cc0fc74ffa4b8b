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
  /** By kind: what a parser's messages call it, such as "a name". */
  labels?: Readonly<Record<string, string>>;
}

/** A wording as it may be written: a bare message will do for an explanation, or for its function. */
export interface ShortWording extends Omit<Wording, "errors"> {
  /** By error code. */
  errors?: Readonly<Record<string, Short | ((token: Token) => Short)>>;
}

type Short = Explanation | string;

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

/** The codes for what a source leaves open. No token has them. */
export const UNCLOSED: readonly string[] = ["unclosed-mode", "unclosed-bracket"];

function byDefault(token: Token): Explanation {
  const { error = "", text } = token;
  if (error === "invalid-character") return unexpectedCharacter(token);
  if (UNCLOSED.includes(error))
    return {
      message: `${text.trim() ? `this ${quote(text)}` : "what begins here"} is never closed`,
    };
  return { message: error.replaceAll("-", " ") + (text && `: ${quote(text)}`) };
}

export function explainInvalid({ errors = {} }: ShortWording, token: Token): Finding {
  const code = token.error as string;
  const own = Object.hasOwn(errors, code) ? errors[code] : undefined;
  const explanation = inFull(own ?? byDefault)(token) ?? byDefault(token);
  const hint = explanation.hint ?? pastedHint(token.text);
  return finding("error", code, { ...explanation, hint }, token);
}

const inFull =
  (given: Short | ((token: Token) => Short)) =>
  (token: Token): Explanation => {
    const explanation = typeof given === "function" ? given(token) : given;
    return typeof explanation === "string" ? { message: explanation } : explanation;
  };

/** One wording from several, of which the later ones win. */
export function mergeWording(...all: (ShortWording | undefined)[]): Wording {
  const merged = (part: "errors" | "labels") =>
    Object.assign({}, ...all.map((each) => each?.[part]));
  const errors = Object.entries<Short>(merged("errors")).map(([code, own]) => [code, inFull(own)]);
  return Object.assign({}, ...all, {
    errors: Object.fromEntries(errors),
    labels: merged("labels"),
  });
}
