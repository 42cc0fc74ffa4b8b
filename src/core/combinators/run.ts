// How our parsers call each other. A Parsimmon parser returns a new reply, and its caller merges that
// with the one before. A *step* returns only a position, and leaves the rest in the *run* that all
// steps share. A reply is made only where a plain parser calls one of ours: see seam.ts.
import { NO_MATCH } from "../parsimmon.js";
import { type Expected, NOTHING_EXPECTED } from "./expected.js";
import { ParseState } from "./parse-state.js";
import { findParse, parseOf } from "./scope.js";

export interface Step {
  /** Gives the position at which it ends, or NO_MATCH. */
  (run: Run, at: number): number;
  first?: FirstSet | undefined;
}

/** The tokens with which a step can begin. A choice asks this to skip options without running them. */
export interface FirstSet {
  /** Whether the next token is one of them. If not, it notes the failure that the step would have. */
  admits(run: Run, at: number): boolean;
  /** The set of a choice between two steps, if they read the same dialect. */
  or(other: FirstSet | undefined): FirstSet | undefined;
}

export function startingWith(first: FirstSet | undefined, step: Step): Step {
  step.first = first;
  return step;
}

/** Stands in until a step needs a real parse. Patterns never need one, so none is made for them. */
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

  /** Takes up a parse that a plain parser may have begun. */
  findParse(): ParseState {
    if (this.parse === NO_PARSE) this.parse = findParse(this.input) ?? NO_PARSE;
    return this.parse;
  }

  /** Notes a failure, for both the reply and the diagnostic. Gives NO_MATCH. */
  fail(at: number, expected: Expected): number {
    const { furthest, history } = this.parse;
    furthest.add(at, expected, history.mistakes);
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
