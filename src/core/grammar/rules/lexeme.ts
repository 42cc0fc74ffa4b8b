// A lexeme is one way in which a rule matches, with the token that it then makes. A `token` rule
// has one, and a `tokenTable` has one for each text.
import { type ContextArgument, currentScope } from "../../combinators/scope.js";
import { blame } from "../../errors.js";
import { matchEnd, NO_MATCH, type Parser } from "../../parsimmon.js";
import type { LineIndex, Locator } from "../../positions.js";
import type { Token } from "../../token.js";
import { sliceOf, splitsPair } from "../../unicode.js";
import { shapeOf } from "../patterns/pattern.js";
import { plainEnd } from "../patterns/plain.js";
import type { Shape } from "../patterns/shape.js";
import type { Category } from "./category.js";

export interface Lexeme {
  readonly kind: string;
  /** The name of its rule, once a dialect has taken it in. */
  readonly rule: string | undefined;
  readonly pattern: Parser<unknown>;
  /** Cuts out the text that `pattern` is shown. */
  readonly within: Parser<unknown> | undefined;
  /** The shape that reads the source: that of `within`, or else of `pattern`. */
  readonly shape: Shape;
  readonly when: ((text: string, ...context: readonly unknown[]) => boolean) | undefined;
  /** The kinds that the token before it must have one of, and those that it must not have. */
  readonly after: readonly string[] | undefined;
  readonly notAfter: readonly string[] | undefined;
  /** Whether it may match nothing. */
  readonly empty: boolean;
  /** Whether it may do so again in the same place, as long as its `update` changes the context. */
  readonly repeats: boolean;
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
  readonly update: ((context: unknown, text: string) => unknown) | undefined;
}

/** Sets every field, so that V8 sees one form of object in the scanner's loop. */
export const lexeme = (parts: Pick<Lexeme, "kind" | "pattern"> & Partial<Lexeme>): Lexeme => ({
  kind: parts.kind,
  rule: parts.rule,
  pattern: parts.pattern,
  within: parts.within,
  shape: parts.shape ?? shapeOf(parts.within ?? parts.pattern),
  when: parts.when,
  after: parts.after,
  notAfter: parts.notAfter,
  empty: parts.empty ?? false,
  repeats: parts.repeats ?? false,
  skipped: parts.skipped ?? false,
  spelling: parts.spelling,
  error: parts.error,
  value: parts.value,
  fields: parts.fields,
  category: parts.category,
  pop: parts.pop ?? false,
  next: parts.next,
  push: parts.push,
  update: parts.update,
});

/** Whether its shape alone says where it matches. */
export const needsNoConfirming = ({ within, when }: Lexeme): boolean =>
  within === undefined && when === undefined;

/** Whether it applies behind a token of this kind, or else at the start of a source. */
export const mayFollow = ({ after, notAfter }: Lexeme, kind: string | undefined): boolean =>
  (after?.includes(kind as string) ?? true) && !notAfter?.includes(kind as string);

/** Where the lexeme ends, as Parsimmon itself finds it; or NO_MATCH. */
export function parseLexeme(lexeme: Lexeme, input: string, start: number): number {
  const shapeEnd = endOf(lexeme.within ?? lexeme.pattern, input, start);
  return confirmedEnd(lexeme, input, start, shapeEnd, currentScope().context);
}

/** Lets the rest of a lexeme have its say, after its shape has matched up to `shapeEnd`. */
export function confirmedEnd(
  lexeme: Lexeme,
  input: string,
  start: number,
  shapeEnd: number,
  context: ContextArgument,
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
  return when === undefined || when(input.slice(start, end), ...context) ? end : NO_MATCH;
}

function endOf(parser: Parser<unknown>, input: string, start: number): number {
  return (shapeOf(parser).hasPlainPart ? plainEnd : matchEnd)(parser, input, start);
}

/**
 * The token of a span of a text, which begins at `offset` in its source. `lines` knows the place of
 * the span as `linesAt`.
 */
export function tokenAt(
  lexeme: Lexeme,
  text: string,
  offset: number,
  start: number,
  end: number,
  lines: Locator | LineIndex,
  linesAt = start,
): Token {
  const own = lexeme.spelling ?? sliceOf(text, start, end);
  const column = lines.moveTo(linesAt);
  return makeToken(lexeme, own, offset + start, offset + end, lines.line, column);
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

function valueFor(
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
