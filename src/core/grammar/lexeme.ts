import { matchEnd, NO_MATCH, type Parser } from "../parsimmon.js";
import type { Token } from "../token.js";

/** One way in which a rule matches, and the token that it then makes. */
export interface Lexeme {
  readonly kind: string;
  readonly pattern: Parser<unknown>;
  readonly skipped: boolean;
  /** The text, where it is always the same. */
  readonly spelling: string | undefined;
  /** Has the last word on the text that the pattern took: the length to keep, or NO_MATCH. */
  readonly confirm: ((text: string) => number) | undefined;
  readonly error: string | undefined;
  readonly value: ((text: string) => unknown) | undefined;
  readonly fields: object | undefined;
}

/** Sets every field, so that the scanner's loop meets objects of one layout. */
export function lexeme(parts: Pick<Lexeme, "kind" | "pattern"> & Partial<Lexeme>): Lexeme {
  const { kind, pattern, skipped = false, spelling, confirm, error, value, fields } = parts;
  return { kind, pattern, skipped, spelling, confirm, error, value, fields };
}

/** Where the lexeme ends, as Parsimmon itself finds it; or NO_MATCH. */
export function parseLexeme(lexeme: Lexeme, input: string, start: number): number {
  const end = matchEnd(lexeme.pattern, input, start);
  return end === NO_MATCH ? end : confirmedEnd(lexeme, input, start, end);
}

export function confirmedEnd(lexeme: Lexeme, input: string, start: number, end: number): number {
  if (lexeme.confirm === undefined) return end;
  const length = lexeme.confirm(input.slice(start, end));
  return length === NO_MATCH ? NO_MATCH : start + length;
}

export function makeToken(
  lexeme: Lexeme,
  text: string,
  start: number,
  end: number,
  line: number,
  column: number,
): Token {
  const { kind, value, error } = lexeme;
  if (error !== undefined) return { kind, text, start, end, line, column, error };
  const token: Token =
    value === undefined
      ? { kind, text, start, end, line, column }
      : { kind, text, start, end, line, column, value: value(text) };
  return lexeme.fields === undefined ? token : Object.assign(token, lexeme.fields);
}
