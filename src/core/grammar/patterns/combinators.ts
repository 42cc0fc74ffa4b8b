// Patterns made of other patterns.

import { deferred, stepOf } from "../../combinators/seam.js";
import * as steps from "../../combinators/steps.js";
import { GrammarError } from "../../errors.js";
import { P, type Parser } from "../../parsimmon.js";
import { anyChar, literal } from "./characters.js";
import { checkedPart, fromStep, shapeOf } from "./pattern.js";
import { choice, lookahead as lookaheadShape, negation, sequence } from "./shape.js";

/** A parser, or a string that stands for its `literal`. */
export type Part = Parser<unknown> | string;

type Yield<T extends Part> = T extends Parser<infer Value> ? Value : string;
type Yields<Parts extends Part[]> = { [Index in keyof Parts]: Yield<Parts[Index]> };

export const asParser = (part: Part): Parser<unknown> =>
  typeof part === "string" ? literal(part) : checkedPart(part);

/** `P.seq`, keeping the shape. */
export function seq<Parts extends Part[]>(...parts: Parts): Parser<Yields<Parts>>;
export function seq(...parts: Part[]): Parser<unknown[]> {
  const parsers = parts.map(asParser);
  return fromStep(steps.sequence(parsers.map(stepOf)), sequence(...parsers.map(shapeOf)));
}

/** `P.alt`, keeping the shape: the first option that matches wins. */
export function alt<Options extends Part[]>(...options: Options): Parser<Yield<Options[number]>>;
export function alt(...options: Part[]): Parser<unknown> {
  const parsers = options.map(asParser);
  const tried = parsers.length > 0 ? parsers : [P.alt()];
  return fromStep(steps.choice(tried.map(stepOf)), choice(...parsers.map(shapeOf)));
}

/** `P.notFollowedBy`, keeping the shape: takes nothing, and fails where the part matches. */
export function not(part: Part): Parser<null> {
  const parser = asParser(part);
  return fromStep(steps.negation(stepOf(parser)), negation(shapeOf(parser)));
}

/** `P.lookahead`, keeping the shape: takes nothing, and matches where the parts do. */
export function lookahead(...parts: Part[]): Parser<""> {
  const parser = seq(...parts);
  return fromStep(steps.lookahead(stepOf(parser)), lookaheadShape(shapeOf(parser)));
}

/** `P.lazy`, with our methods: a parser that is made when it first runs, so that it may use itself. */
export function lazy<T>(make: () => Parser<T>): Parser<T> {
  if (typeof make !== "function") throw new GrammarError("Write lazy(() => parser).");
  return fromStep(deferred(() => checkedPart(make())));
}

/** The parts in order, or else nothing. */
export const optional = <Parts extends Part[]>(
  ...parts: Parts
): Parser<Yields<Parts> | undefined> => seq(...parts).fallback(undefined);

/** As many items as come before the stop, which is left in place. */
export const until = (stop: Part, item: Part = anyChar): Parser<unknown> =>
  seq(not(stop), item).many();

/** A delimiter, then items up to and including the next delimiter. */
export const delimited = (delimiter: Part, item: Part = anyChar): Parser<unknown> =>
  seq(delimiter, until(delimiter, item), delimiter);

/** Nothing, at the end of the input. */
export const endOfInput: Parser<null> = not(anyChar).desc("the end of input");
