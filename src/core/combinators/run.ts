// How our parsers call each other. A Parsimmon parser returns a new reply, and its caller merges that
// with the one before. A *step* returns only an offset, and leaves the rest in the *run* that all
// steps share. A reply is made only where a plain parser calls one of ours.
import { forgetBeyond } from "../host-input.js";
import { actionOf, NO_MATCH, type P, type Parser, reply, runAt } from "../parsimmon.js";
import { NO_WISHES, Wishes } from "./expected.js";
import { comeBackTo } from "./trail.js";

export interface Step {
  /** Gives the offset at which it ends, or NO_MATCH. */
  (run: Run, at: number): number;
  gate?: Gate | undefined;
}

/** The tokens with which a step can begin. Asking the gate is quicker than going down to them. */
export interface Gate {
  /** Where it says no, it has noted the very failure that the step would have. */
  admits(run: Run, at: number): boolean;
  /** The gate of a choice between two steps, if they read the same dialect. */
  or(other: Gate | undefined): Gate | undefined;
}

export function gated(gate: Gate | undefined, step: Step): Step {
  step.gate = gate;
  return step;
}

export class Run {
  /** What the last step that matched yields. */
  value: unknown = null;
  /** The furthest offset at which a step has failed, and all that was expected there. */
  furthest = NO_MATCH;
  wishes = NO_WISHES;
  /** The embedding layer's reader of the dialect that read last. */
  reader: unknown = undefined;

  constructor(readonly input: string) {}

  fail(at: number, wishes: Wishes): number {
    if (at > this.furthest) {
      this.furthest = at;
      this.wishes = wishes;
    } else if (at === this.furthest && at >= 0) this.wishes = wishes.addedTo(this.wishes);
    return NO_MATCH;
  }
}

// It is kept on a parser's action, because `P.lazy` takes over the action of the parser it stands for.
const STEP = Symbol();
const ownStep = (parser: Parser<unknown>) => (actionOf(parser) as { [STEP]?: Step })[STEP];

/** Plain parsers mostly pass on the list of our last reply, whose unions are known. */
let lastWishes = NO_WISHES;
let lastList = NO_WISHES.list;

/** A step as a Parsimmon action. */
export function actionFor<T>(step: Step): (input: string, offset: number) => P.Reply<T> {
  const action = (input: string, offset: number): P.Reply<T> => {
    comeBackTo(input, offset);
    const run = new Run(input);
    const end = step(run, offset);
    const { furthest, wishes } = run;
    // A union is the caller's to change, as it is in Parsimmon.
    const list = wishes.isUnion ? wishes.list.slice() : wishes.list;
    if (furthest >= 0) {
      lastWishes = wishes;
      lastList = list;
    }
    return reply(end, run.value as T, furthest, list);
  };
  action[STEP] = step;
  return action;
}

/** Any parser as a step. */
export function stepOf(parser: Parser<unknown>): Step {
  let step = ownStep(parser);
  return (
    step ??
    ((run, at) => {
      step ??= ownStep(parser);
      return step === undefined ? runPlain(parser, run, at) : step(run, at);
    })
  );
}

function runPlain(parser: Parser<unknown>, run: Run, at: number): number {
  forgetBeyond(run.input, at);
  const result = runAt(parser, run.input, at);
  const { furthest, expected } = result;
  if (furthest >= 0 && furthest >= run.furthest) {
    run.fail(furthest, expected === lastList ? lastWishes : new Wishes(expected, false));
  }
  if (!result.status) return NO_MATCH;
  comeBackTo(run.input, result.index);
  run.value = result.value;
  return result.index;
}
