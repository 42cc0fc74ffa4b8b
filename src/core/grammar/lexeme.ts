// A lexeme is one way in which a rule matches, with the token that it then makes. A `token` rule
// has one, and a `tokenTable` has one for each text.
import { blame } from "../errors.js";
import { matchEnd, NO_MATCH, type Parser } from "../parsimmon.js";
import type { Token } from "../token.js";
import { splitsPair } from "../unicode.js";
import type { Category } from "./category.js";
import { shapeOf } from "./pattern.js";
import { plainEnd } from "./plain.js";
import type { Shape } from "./shape.js";

export interface Lexeme {
  readonly kind: string;
  /** The name of its rule, once a dialect has taken it in. */
  readonly rule: string | undefined;
  readonly pattern: Parser<unknown>;
  /** Cuts out the text that `pattern` is shown. */
  readonly within: Parser<unknown> | undefined;
  /** The shape that reads the source: that of `within`, or else of `pattern`. */
  readonly shape: Shape;
  readonly when: ((text: string) => boolean) | undefined;
  readonly skipped: boolean;
  /** The text, where it is always the same. */
  readonly spelling: string | undefined;
  readonly error: string | undefined;
  readonly value: ((text: string) => unknown) | undefined;
  readonly fields: object | undefined;
  readonly category: Category | undefined;
  readonly pop: boolean;
  readonly next: string | undefined;
  readonly push: string | undefined;
}

/** Sets every field, so that the scanner's loop meets objects of one layout. */
export function lexeme(parts: Pick<Lexeme, "kind" | "pattern"> & Partial<Lexeme>): Lexeme {
  const { kind, rule, pattern, within, shape = shapeOf(within ?? pattern), when } = parts;
  const {
    skipped = false,
    spelling,
    error,
    value,
    fields,
    category,
    pop = false,
    next,
    push,
  } = parts;
  // biome-ignore format: a list of names
  return { kind, rule, pattern, within, shape, when, skipped, spelling, error, value, fields, category, pop, next, push };
}

/** Whether its shape alone says where it matches. */
export const needsNoConfirming = ({ within, when }: Lexeme): boolean =>
  within === undefined && when === undefined;

/** Where the lexeme ends, as Parsimmon itself finds it; or NO_MATCH. */
export function parseLexeme(lexeme: Lexeme, input: string, start: number): number {
  return confirmedEnd(lexeme, input, start, endOf(lexeme.within ?? lexeme.pattern, input, start));
}

/** Lets the rest of a lexeme have its say, after its shape has matched up to `shapeEnd`. */
export function confirmedEnd(
  lexeme: Lexeme,
  input: string,
  start: number,
  shapeEnd: number,
): number {
  const { pattern, within, when } = lexeme;
  let end = shapeEnd;
  if (end !== NO_MATCH && within !== undefined) {
    const length = endOf(pattern, input.slice(start, end), 0);
    end = length === NO_MATCH ? NO_MATCH : start + length;
  }
  if (end === NO_MATCH) return end;
  // A plain parser counts UTF-16 units, but a token takes whole characters.
  if (end > start && splitsPair(input, end)) end++;
  return when === undefined || when(input.slice(start, end)) ? end : NO_MATCH;
}

function endOf(parser: Parser<unknown>, input: string, start: number): number {
  return (shapeOf(parser).hasPlainPart ? plainEnd : matchEnd)(parser, input, start);
}

export function makeToken(
  lexeme: Lexeme,
  text: string,
  start: number,
  end: number,
  line: number,
  column: number,
): Token {
  const { kind, value, error, fields } = lexeme;
  if (error !== undefined) return { kind, text, start, end, line, column, error };
  const token: Token =
    value === undefined
      ? { kind, text, start, end, line, column }
      : {
          kind,
          text,
          start,
          end,
          line,
          column,
          value: valueFor(lexeme, text, start, line, column),
        };
  return fields === undefined ? token : Object.assign(token, fields);
}

export function valueFor(
  { value, rule, kind }: Lexeme,
  text: string,
  start: number,
  line: number,
  column: number,
): unknown {
  try {
    return value?.(text);
  } catch (thrown) {
    throw blame(thrown, { rule: rule ?? kind, start, line, column });
  }
}
