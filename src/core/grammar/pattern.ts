// A pattern is an ordinary Parsimmon parser that remembers its shape, also through its methods.
import { GrammarError } from "../errors.js";
import { actionOf, NO_MATCH, P, type Parser, parserMethods, parserWith } from "../parsimmon.js";
import { repaired } from "./plain.js";
import { actionFor, type Step, stepOf } from "./run.js";
import type { Shape } from "./shape.js";
import * as shapes from "./shape.js";
import * as steps from "./steps.js";
import { Wishes } from "./wishes.js";

const SHAPE = Symbol.for("twinlex.shape");

type Shaped<T> = Parser<T> & { [SHAPE]?: Shape };

export function shapeOf(parser: Shaped<unknown>): Shape {
  return parser[SHAPE] ?? shapes.shape({ type: "plain", parser });
}

function shaped<T>(action: unknown, shape: Shape | undefined): Parser<T> {
  const parser: Shaped<T> = parserWith(patternMethods, action);
  parser[SHAPE] = shape;
  return parser;
}

export const withShape = <T>(parser: Parser<T>, shape: Shape): Parser<T> =>
  shaped(actionOf(parser), shape);

/** A parser whose methods are steps too. Without a shape, it is a plain parser to the engine. */
export const fromStep = <T>(step: Step, shape?: Shape): Parser<T> => shaped(actionFor(step), shape);

/** A pattern that Parsimmon lacks, from a function that finds its end. It yields the text matched. */
export function primitive(
  expected: string,
  shape: Shape,
  findEnd: (input: string, offset: number) => number,
): Parser<string> {
  const wishes = new Wishes([expected]);
  return fromStep((run, at) => {
    if (shape.fault !== undefined) throw new GrammarError(`In a pattern, ${shape.fault}`);
    const end = findEnd(run.input, at);
    if (end === NO_MATCH) return run.fail(at, wishes);
    run.value = run.input.slice(at, end);
    return end;
  }, shape);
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
  if (P.isParser(given)) return SHAPE in given ? given : repaired(given);
  throw new GrammarError(`A part of a pattern is not a parser. ${fixFor(given)}`);
}

/** The two sides of a pattern: how Parsimmon runs it, and what the engine reads. */
type Sides = readonly [step: Step, shape: Shape];

const sidesOf = (parser: Parser<unknown>): Sides => [stepOf(parser), shapeOf(parser)];

const then = ([first, a]: Sides, [second, b]: Sides): Sides => [
  steps.keepSecond(first, second),
  shapes.sequence(a, b),
];

const skip = ([first, a]: Sides, [second, b]: Sides): Sides => [
  steps.keepFirst(first, second),
  shapes.sequence(a, b),
];

const times = ([step, shape]: Sides, min: number, max = min): Sides => [
  steps.repeat(step, step, min, max),
  shapes.repeat(shape, min, max),
];

function separated(self: Sides, separator: Sides, min: number): Sides {
  const [next, pair] = then(separator, self);
  const some = shapes.sequence(self[1], shapes.repeat(pair, 0, Infinity));
  return [steps.repeat(self[0], next, min, Infinity), min ? some : shapes.repeat(some, 0, 1)];
}

// `atMost`, `result`, `tie` and `trim` are absent because Parsimmon builds them from these.
const methodsOfParsers: Record<string, (self: Sides, part: Sides, other: Sides) => Sides> = {
  then,
  skip,
  wrap: (self, before, after) => skip(then(before, self), after),
  or: ([first, a], [second, b]) => [steps.choice([first, second]), shapes.choice(a, b)],
  sepBy: (self, separator) => separated(self, separator, 0),
  sepBy1: (self, separator) => separated(self, separator, 1),
  notFollowedBy: (self, [step, shape]) =>
    skip(self, [steps.negation(step), shapes.negation(shape)]),
};

const otherMethods: Record<string, (self: Sides, ...args: never[]) => Sides> = {
  map: ([step, shape], change) => [steps.mapped(step, change), shape],
  desc([step, shape], description: string | string[]) {
    const names = [description].flat();
    return [steps.described(step, new Wishes(names)), { ...shape, name: names.join(" or ") }];
  },
  fallback: ([step, shape], value) => [steps.fallback(step, value), shapes.repeat(shape, 0, 1)],
  many: (self) => times(self, 0, Infinity),
  atLeast: (self, min) => times(self, min, Infinity),
  times,
  lookahead(self, next: string | RegExp | Parser<unknown>) {
    const shape =
      typeof next === "string"
        ? shapes.exactly(next)
        : shapeOf(next instanceof RegExp ? P.regexp(next) : next);
    return skip(self, [stepOf(P.lookahead(next as string)), shapes.lookahead(shape)]);
  },
};

const patternMethods: Record<string, unknown> = Object.create(parserMethods);
for (const [name, sidesFrom] of Object.entries({ ...methodsOfParsers, ...otherMethods })) {
  const original = parserMethods[name as keyof typeof parserMethods];
  patternMethods[name] = function (this: Parser<unknown>, ...args: unknown[]): Parser<unknown> {
    const takesParsers = name in methodsOfParsers;
    // Parsimmon's own method refuses bad arguments.
    if (!takesParsers) original.apply(P.any, args);
    const given = takesParsers
      ? Array.from({ length: original.length }, (_, at) => sidesOf(checkedPart(args[at])))
      : args;
    return fromStep(...sidesFrom(sidesOf(this), ...(given as [never, never])));
  };
}

patternMethods.chain = function (this: Parser<unknown>, next: (value: unknown) => Parser<unknown>) {
  return fromStep(steps.keepSecond(stepOf(this), (run, at) => stepOf(next(run.value))(run, at)));
};
