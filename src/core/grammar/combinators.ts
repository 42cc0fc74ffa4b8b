// Patterns made of other patterns.
import { P, type Parser } from "../parsimmon.js";
import { anyChar, literal } from "./characters.js";
import { checkedPart, shapeOf, withShape } from "./pattern.js";
import { choice, negation, sequence } from "./shape.js";

/** A parser, or a string that stands for its `literal`. */
export type Part = Parser<unknown> | string;

type Yield<T extends Part> = T extends Parser<infer Value> ? Value : string;

export const asParser = (part: Part): Parser<unknown> =>
  typeof part === "string" ? literal(part) : checkedPart(part);

/** `P.seq`, keeping the shape. */
export function seq<Parts extends Part[]>(
  ...parts: Parts
): Parser<{ [Index in keyof Parts]: Yield<Parts[Index]> }>;
export function seq(...parts: Part[]): Parser<unknown[]> {
  const parsers = parts.map(asParser);
  return withShape(P.seq(...parsers), sequence(...parsers.map(shapeOf)));
}

/** `P.alt`, keeping the shape: the first option that matches wins. */
export function alt<Options extends Part[]>(...options: Options): Parser<Yield<Options[number]>>;
export function alt(...options: Part[]): Parser<unknown> {
  const parsers = options.map(asParser);
  return withShape(P.alt(...parsers), choice(...parsers.map(shapeOf)));
}

/** `P.notFollowedBy`, keeping the shape: takes nothing, and fails where the part matches. */
export function not(part: Part): Parser<null> {
  const parser = asParser(part);
  return withShape(P.notFollowedBy(parser), negation(shapeOf(parser)));
}

/** The parts in order, or else nothing. */
export const optional = (...parts: Part[]): Parser<unknown> => seq(...parts).fallback(undefined);

/** As many items as come before the stop, which is left in place. */
export const until = (stop: Part, item: Part = anyChar): Parser<unknown> =>
  seq(not(stop), item).many();

/** A delimiter, then items up to and including the next delimiter. */
export const delimited = (delimiter: Part, item: Part = anyChar): Parser<unknown> =>
  seq(delimiter, until(delimiter, item), delimiter);

/** Nothing, at the end of the input. */
export const endOfInput: Parser<null> = not(anyChar).desc("the end of input");
