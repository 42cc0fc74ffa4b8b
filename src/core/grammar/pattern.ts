import { NO_MATCH, P, type Parser, parserMethods } from "../parsimmon.js";
import type { Shape } from "./shape.js";
import * as shapes from "./shape.js";

// A pattern is an ordinary Parsimmon parser that remembers its shape.
const knownShapes = new WeakMap<object, Shape>();

export function shapeOf(parser: unknown): Shape {
  return knownShapes.get(parser as object) ?? shapes.opaque;
}

export function withShape<T>(parser: Parser<T>, shape: Shape): Parser<T> {
  knownShapes.set(parser, shape);
  return Object.setPrototypeOf(parser, patternMethods);
}

/** A pattern that Parsimmon lacks, from a function that finds its end. It yields the text matched. */
export function primitive(
  expected: string,
  shape: Shape,
  findEnd: (input: string, offset: number) => number,
): Parser<string> {
  const parser = P<string>((input, offset) => {
    const end = findEnd(input, offset);
    return end === NO_MATCH
      ? P.makeFailure(offset, expected)
      : P.makeSuccess(end, input.slice(offset, end));
  });
  return withShape(parser, shape);
}

const followedBy = (self: Shape, next: unknown): Shape => shapes.sequence([self, shapeOf(next)]);

const separated = (self: Shape, separator: unknown): Shape =>
  shapes.sequence([self, shapes.repeat(shapes.sequence([shapeOf(separator), self]), 0, Infinity)]);

// `atMost`, `result`, `tie` and `trim` are absent because Parsimmon builds them from these.
const resultShapes = {
  map: (self: Shape) => self,
  desc: (self: Shape) => self,
  // biome-ignore lint/suspicious/noThenProperty: this is Parsimmon's method of that name
  then: followedBy,
  skip: followedBy,
  wrap: (self: Shape, before: unknown, after: unknown) =>
    shapes.sequence([shapeOf(before), self, shapeOf(after)]),
  or: (self: Shape, other: unknown) => shapes.choice([self, shapeOf(other)]),
  fallback: (self: Shape) => shapes.repeat(self, 0, 1),
  many: (self: Shape) => shapes.repeat(self, 0, Infinity),
  atLeast: (self: Shape, min: number) => shapes.repeat(self, min, Infinity),
  times: (self: Shape, min: number, max = min) => shapes.repeat(self, min, max),
  sepBy: (self: Shape, separator: unknown) => shapes.repeat(separated(self, separator), 0, 1),
  sepBy1: separated,
  lookahead: (self: Shape, next: unknown) =>
    shapes.sequence([
      self,
      shapes.lookahead(typeof next === "string" ? shapes.exactly(next) : shapeOf(next)),
    ]),
  notFollowedBy: (self: Shape, next: unknown) =>
    shapes.sequence([self, shapes.negation(shapeOf(next))]),
} satisfies Partial<Record<keyof Parser<unknown>, unknown>>;

// Each method is still Parsimmon's own; the wrapper only notes the shape of what it returns.
const patternMethods: Record<string, unknown> = Object.create(parserMethods);
for (const name of Object.keys(resultShapes) as (keyof typeof resultShapes)[]) {
  const resultShape = resultShapes[name] as (self: Shape, ...args: unknown[]) => Shape;
  patternMethods[name] = function (this: Parser<unknown>, ...args: unknown[]): Parser<unknown> {
    return withShape(parserMethods[name].apply(this, args), resultShape(shapeOf(this), ...args));
  };
}
