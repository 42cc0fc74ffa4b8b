// How our parsers call each other. A Parsimmon parser returns a new reply, and its caller merges that
// with the one before. A *step* returns only a position, and leaves the rest in the *run* that all
// steps share. A reply is made only where a plain parser calls one of ours.
import { actionOf, NO_MATCH, type P, type Parser, reply, runAt } from "../parsimmon.js";
import { Expected, NOTHING_EXPECTED } from "./expected.js";
import { rewound } from "./history.js";
import { ParseState } from "./parse-state.js";
import { findParse, parseOf } from "./scope.js";

export interface Step {
  /** Gives the position at which it ends, or NO_MATCH. */
  (run: Run, at: number): number;
  first?: FirstSet | undefined;
}

/** The tokens with which a step can begin. Asking this is quicker than going down to them. */
export interface FirstSet {
  /** Where it says no, it has noted the very failure that the step would have. */
  admits(run: Run, at: number): boolean;
  /** The set of a choice between two steps, if they read the same dialect. */
  or(other: FirstSet | undefined): FirstSet | undefined;
}

export function startingWith(first: FirstSet | undefined, step: Step): Step {
  step.first = first;
  return step;
}

/** Stands in until a step needs a real one. Patterns never do, so they leave nothing behind. */
const NO_PARSE = new ParseState("");

export class Run {
  /** What the last step that matched yields. */
  value: unknown = null;
  /** The furthest position at which a step has failed, and all that was expected there. */
  failedAt = NO_MATCH;
  expected = NOTHING_EXPECTED;

  constructor(
    readonly input: string,
    public parse = findParse(input) ?? NO_PARSE,
  ) {}

  /** The state of the parse, for a step that adds to it. */
  openParse(): ParseState {
    if (this.parse === NO_PARSE) this.parse = parseOf(this.input);
    return this.parse;
  }

  /** A step fails here and now. */
  fail(at: number, expected: Expected): number {
    const { furthest, history } = this.parse;
    if (at >= furthest.at) {
      furthest.at = at;
      furthest.mistakes = history.mistakes;
    }
    return this.merge(at, expected);
  }

  /** Adds a failure that was set aside. */
  merge(at: number, expected: Expected): number {
    if (at > this.failedAt) {
      this.failedAt = at;
      this.expected = expected;
    } else if (at === this.failedAt && at >= 0) this.expected = expected.addedTo(this.expected);
    return NO_MATCH;
  }
}

// It is kept on a parser's action, because `P.lazy` takes over the action of the parser it stands for.
const STEP = Symbol();
const ownStep = (parser: Parser<unknown>) => (actionOf(parser) as { [STEP]?: Step })[STEP];

/** A step as a Parsimmon action. */
export function actionFor<T>(step: Step): (input: string, position: number) => P.Reply<T> {
  const action = (input: string, position: number): P.Reply<T> => {
    const run = new Run(input);
    const history = rewound(run.parse.history, position);
    run.parse.history = history;
    const end = step(run, position);
    const { parse, failedAt, expected } = run;
    if (end === NO_MATCH) parse.history = history;
    // A copy, since Parsimmon hands this list to its caller, who may change it.
    const list = expected.list.slice();
    if (failedAt >= 0) {
      parse.lastExpected = expected;
      parse.lastList = list;
    }
    return reply(end, run.value as T, failedAt, list);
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
  const result = runAt(parser, run.input, at);
  if (run.parse === NO_PARSE) run.parse = findParse(run.input) ?? NO_PARSE;
  const { parse } = run;
  const { furthest, expected: list } = result;
  // A parser such as `P.all` drops the fraction of a position, but takes back no empty token.
  const end = !result.status ? NO_MATCH : result.index === Math.floor(at) ? at : result.index;
  parse.history = rewound(parse.history, result.status ? end : Math.max(at, furthest));
  if (furthest >= 0 && furthest >= run.failedAt) {
    const expected = list === parse.lastList ? parse.lastExpected : new Expected(list, false);
    // If one of our steps failed there, it has noted the mistakes of its own branch.
    if (furthest > parse.furthest.at) run.fail(furthest, expected);
    else run.merge(furthest, expected);
  }
  if (result.status) run.value = result.value;
  return end;
}
