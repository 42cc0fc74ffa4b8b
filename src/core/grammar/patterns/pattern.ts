// A pattern is an ordinary Parsimmon parser that remembers its shape, also through its methods.

import { Expected } from "../../combinators/expected.js";
import { IGNORED } from "../../combinators/furthest.js";
import { parseWhole } from "../../combinators/marks.js";
import type { Step } from "../../combinators/run.js";
import { actionFor, stepOf } from "../../combinators/seam.js";
import { GrammarError } from "../../errors.js";
import { actionOf, NO_MATCH, P, type Parser, parserMethods, parserWith } from "../../parsimmon.js";
import { methodsOfParsers, otherMethods } from "./methods.js";
import { repaired } from "./plain.js";
import type { Shape } from "./shape.js";
import * as shapes from "./shape.js";

const SHAPE = Symbol.for("twinlex.shape");

type Shaped<T> = Parser<T> & { [SHAPE]?: Shape };

/** The shape of a pattern. Any other parser has the shape `plain`. */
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
  description: string,
  shape: Shape,
  findEnd: (input: string, offset: number) => number,
): Parser<string> {
  const expected = new Expected([description]);
  return fromStep((run, at) => {
    if (shape.fault !== undefined) throw new GrammarError(`In a pattern, ${shape.fault}`);
    const { input, parse } = run;
    const { history, completer, furthest, handover } = parse;
    const start = Math.floor(at);
    // `findEnd` may run parsers of its own, as `nested` does. They must leave no trace in the parse.
    parse.furthest = IGNORED;
    parse.handover = undefined;
    const end = findEnd(input, start);
    parse.furthest = furthest;
    parse.handover = handover;
    parse.history = history;
    if (completer && shape.type === "text") {
      completer.offer({ start, end: input.length }, undefined, shape.text);
    }
    if (end === NO_MATCH || (completer && end > completer.barrier)) return run.fail(at, expected);
    run.value = input.slice(start, end);
    return end > start ? end : at;
  }, shape);
}

/** What to write in place of something that is no parser. */
export function fixFor(given: unknown): string {
  if (typeof given === "string") return `Write literal(${JSON.stringify(given)}).`;
  if (typeof given === "function")
    return "Call the function; or for a parser that is defined later, write lazy(() => parser).";
  return given instanceof RegExp
    ? `Write regex(${given}) from "twinlex/regex", P.regexp(${given}), or charOf(${given}) for one character.`
    : "Pass a string, a pattern, or a parser from the same copy of Parsimmon.";
}

/** A parser, fit to be part of a pattern. */
export function checkedPart(given: unknown): Parser<unknown> {
  if (P.isParser(given)) return SHAPE in given ? given : repaired(given);
  throw new GrammarError(`A part of a pattern is not a parser. ${fixFor(given)}`);
}

/** `.lookahead` also takes a string or an expression. */
function lookedFor(next: unknown): Parser<unknown> {
  if (typeof next === "string") return withShape(P.string(next), shapes.exactly(next));
  return next instanceof RegExp ? P.regexp(next) : checkedPart(next);
}

const patternMethods: Record<string, unknown> = Object.create(parserMethods);
patternMethods.parse = function (this: Parser<unknown>, input: unknown): unknown {
  // Parsimmon's own method reads a Buffer, and refuses anything else.
  if (typeof input !== "string") return parserMethods.parse.call(this, input);
  return parseWhole(stepOf(this), input);
};
for (const [name, [stepFrom, shapeFrom]] of Object.entries({
  ...methodsOfParsers,
  ...otherMethods,
})) {
  const original = parserMethods[name as keyof typeof parserMethods];
  const places = name in methodsOfParsers ? [0, 1].slice(0, original.length) : undefined;
  const partFrom = name === "lookahead" ? lookedFor : checkedPart;
  patternMethods[name] = function (this: Shaped<unknown>, ...args: unknown[]): Parser<unknown> {
    const parts = places?.map((place) => partFrom(args[place]));
    // Parsimmon's own method refuses bad arguments.
    if (parts === undefined) original.apply(P.any, args);
    const shape = this[SHAPE];
    return fromStep(
      stepFrom(stepOf(this), ...((parts?.map(stepOf) ?? args) as never[])),
      shape && shapeFrom?.(shape, ...((parts?.map(shapeOf) ?? args) as never[])),
    );
  };
}
