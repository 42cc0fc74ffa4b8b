// A pattern is an ordinary Parsimmon parser that remembers its shape, also through its methods.
import { GrammarError } from "../errors.js";
import { NO_MATCH, P, type Parser, parserMethods } from "../parsimmon.js";
import { repaired } from "./plain.js";
import type { Shape } from "./shape.js";
import * as shapes from "./shape.js";

const SHAPE = Symbol.for("twinlex.shape");

export function shapeOf(parser: Parser<unknown>): Shape {
  return (parser as { [SHAPE]?: Shape })[SHAPE] ?? shapes.shape({ type: "plain", parser });
}

export function withShape<T>(parser: Parser<T>, shape: Shape): Parser<T> {
  return Object.assign(Object.create(patternMethods), parser, { [SHAPE]: shape });
}

/** A pattern that Parsimmon lacks, from a function that finds its end. It yields the text matched. */
export function primitive(
  expected: string,
  shape: Shape,
  findEnd: (input: string, offset: number) => number,
): Parser<string> {
  const parser = P<string>((input, offset) => {
    if (shape.fault !== undefined) throw new GrammarError(`In a pattern, ${shape.fault}`);
    const end = findEnd(input, offset);
    return end === NO_MATCH
      ? P.makeFailure(offset, expected)
      : P.makeSuccess(end, input.slice(offset, end));
  });
  return withShape(parser, shape);
}

/** What to write in place of something that is no parser. */
export function fixFor(given: unknown): string {
  if (typeof given === "string") return `Write literal(${JSON.stringify(given)}).`;
  return given instanceof RegExp
    ? `Write regex(${given}) from "twinlex/regex", P.regexp(${given}), or charOf(${given}) for one character.`
    : "Pass a string, a pattern, or a parser from the same copy of Parsimmon.";
}

/** A parser, fit to be part of a pattern. */
export function checkedPart(given: unknown): Parser<unknown> {
  if (P.isParser(given)) return repaired(given);
  throw new GrammarError(`A part of a pattern is not a parser. ${fixFor(given)}`);
}

const separated = (self: Shape, separator: Shape): Shape =>
  shapes.sequence(self, shapes.repeat(shapes.sequence(separator, self), 0, Infinity));

// `atMost`, `result`, `tie` and `trim` are absent because Parsimmon builds them from these.
const methodsOfParsers = {
  // biome-ignore lint/suspicious/noThenProperty: this is Parsimmon's method of that name
  then: shapes.sequence,
  skip: shapes.sequence,
  wrap: (self: Shape, before: Shape, after: Shape) => shapes.sequence(before, self, after),
  or: shapes.choice,
  sepBy: (self: Shape, separator: Shape) => shapes.repeat(separated(self, separator), 0, 1),
  sepBy1: separated,
  notFollowedBy: (self: Shape, next: Shape) => shapes.sequence(self, shapes.negation(next)),
};

const otherMethods = {
  map: (self: Shape) => self,
  desc: (self: Shape, name: string | string[]) => ({ ...self, name: [name].flat().join(" or ") }),
  fallback: (self: Shape) => shapes.repeat(self, 0, 1),
  many: (self: Shape) => shapes.repeat(self, 0, Infinity),
  atLeast: (self: Shape, min: number) => shapes.repeat(self, min, Infinity),
  times: (self: Shape, min: number, max = min) => shapes.repeat(self, min, max),
  lookahead(self: Shape, next: string | RegExp | Parser<unknown>) {
    if (typeof next === "string")
      return shapes.sequence(self, shapes.lookahead(shapes.exactly(next)));
    return shapes.sequence(
      self,
      shapes.lookahead(shapeOf(next instanceof RegExp ? P.regexp(next) : next)),
    );
  },
};

// Each method is still Parsimmon's own; the wrapper only notes the shape of what it returns.
const patternMethods: Record<string, unknown> = Object.create(parserMethods);
for (const [name, resultOf] of Object.entries({ ...methodsOfParsers, ...otherMethods })) {
  const method = parserMethods[name as keyof typeof parserMethods];
  const shapeFrom = resultOf as (self: Shape, ...args: unknown[]) => Shape;
  patternMethods[name] = function (this: Parser<unknown>, ...args: unknown[]): Parser<unknown> {
    const parts =
      name in methodsOfParsers ? args.slice(0, method.length).map(checkedPart) : undefined;
    const result = method.apply(this, parts ?? args);
    return withShape(result, shapeFrom(shapeOf(this), ...(parts?.map(shapeOf) ?? args)));
  };
}
