// What each method of a pattern makes: the step that Parsimmon runs, and the shape that the engine
// reads. `atMost`, `result`, `tie`, `trim` and `tryParse` are absent because Parsimmon builds them from these.

import { Expected } from "../../combinators/expected.js";
import { marked } from "../../combinators/marks.js";
import type { Step } from "../../combinators/run.js";
import { stepOf } from "../../combinators/seam.js";
import * as steps from "../../combinators/steps.js";
import type { P, Parser } from "../../parsimmon.js";
import type { Shape } from "./shape.js";
import * as shapes from "./shape.js";

export type Method = readonly [
  stepFrom: (self: Step, ...args: never[]) => Step,
  shapeFrom?: (self: Shape, ...args: never[]) => Shape,
];

const separatedStep = (min: number) => (self: Step, separator: Step) =>
  steps.repeat(self, steps.keepSecond(separator, self), min, Infinity);

const separated = (self: Shape, separator: Shape): Shape =>
  shapes.sequence(self, shapes.repeat(shapes.sequence(separator, self), 0, Infinity));

/** These are given the steps, or the shapes, of their arguments. */
export const methodsOfParsers: Record<string, Method> = {
  // biome-ignore lint/suspicious/noThenProperty: this is Parsimmon's method of that name
  then: [steps.keepSecond, shapes.sequence],
  skip: [steps.keepFirst, shapes.sequence],
  wrap: [steps.wrapped, (self, before, after) => shapes.sequence(before, self, after)],
  or: [(self, other) => steps.choice([self, other]), shapes.choice],
  sepBy: [separatedStep(0), (self, separator) => shapes.repeat(separated(self, separator), 0, 1)],
  sepBy1: [separatedStep(1), separated],
  notFollowedBy: [
    (self, next) => steps.keepFirst(self, steps.negation(next)),
    (self, next) => shapes.sequence(self, shapes.negation(next)),
  ],
  lookahead: [
    (self, next) => steps.keepFirst(self, steps.lookahead(next)),
    (self, next) => shapes.sequence(self, shapes.lookahead(next)),
  ],
};

const repeating = (bounds: (min: number, max?: number) => [number, number]): Method => [
  (self, min, max) => steps.repeat(self, self, ...bounds(min, max)),
  (self, min, max) => shapes.repeat(self, ...bounds(min, max)),
];

const asNode = (name: string, { value, start, end }: P.Mark<unknown>): P.Node<string, unknown> => ({
  name,
  value,
  start,
  end,
});

export const otherMethods: Record<string, Method> = {
  map: [steps.mapped, (self) => self],
  mark: [marked, (self) => self],
  node: [
    (self, name: string) =>
      steps.mapped(marked(self), (mark) => asNode(name, mark as P.Mark<unknown>)),
    (self) => self,
  ],
  desc: [
    (self, names: string | string[]) => steps.described(self, new Expected([names].flat())),
    (self, names: string | string[]) => ({ ...self, name: [names].flat().join(" or ") }),
  ],
  fallback: [steps.fallback, (self) => shapes.repeat(self, 0, 1)],
  many: repeating(() => [0, Infinity]),
  atLeast: repeating((min) => [min, Infinity]),
  times: repeating((min, max = min) => [min, max]),
  chain: [
    (self, next: (value: unknown) => Parser<unknown>) =>
      steps.keepSecond(self, (run, at) => stepOf(next(run.value))(run, at)),
  ],
};
