// The furthest failure of a parse, with all that a message about it needs. Backing out of a branch
// leaves it as it is, so the blame goes to whichever parser came furthest.
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { type Expected, NOTHING_EXPECTED } from "./expected.js";
import type { Reading } from "./token-source.js";

/** A diagnostic from `parse`. */
export interface ParseDiagnostic extends Diagnostic {
  /** What the parser would have taken there. */
  expected: string[];
  /** What it met instead. */
  found: string;
}

/** A mistake that the parse has noted, and has gone on after. */
export interface Mistake {
  readonly diagnostic: ParseDiagnostic;
  /** The failure, if `recover` went on after one. A skipped Invalid token has none, nor has an objection of `validate`. */
  readonly cause: Furthest | undefined;
  readonly earlier: Mistake | undefined;
}

export class Furthest {
  at = -1;
  expected = NOTHING_EXPECTED;
  /** The mistakes of the last branch that failed there. */
  mistakes: Mistake | undefined = undefined;
  /** The furthest token that a parser has turned down, and its position. */
  refused: Reading | undefined = undefined;
  refusedAt = -1;
  /** The operators that could have continued an expression, and their position. */
  operators = NOTHING_EXPECTED;
  operatorsAt = -1;
  /** Makes the hint for a diagnostic at the offset `hintAt`. Most failures never become one. */
  hint: (() => string | undefined) | undefined = undefined;
  hintAt = -1;
  /** The earliest failure that `recover` has dealt with, in any branch. `memo` needs to know. */
  recovered: Furthest | undefined = undefined;

  constructor(
    /** What was known before the phrase began, if this holds only the failures of that phrase. */
    readonly outer?: Furthest,
  ) {}

  add(at: number, expected: Expected, mistakes: Mistake | undefined): void {
    if (at < this.at) return;
    this.expected = at > this.at ? expected : expected.addedTo(this.expected);
    this.at = at;
    this.mistakes = mistakes;
  }

  /** Overwrites the failure, even with an earlier one, as `not` does to forget that its part failed. */
  reset(at: number, expected: Expected, mistakes: Mistake | undefined): void {
    this.at = at;
    this.expected = expected;
    this.mistakes = mistakes;
  }

  addOperators(at: number, operators: Expected): void {
    if (at < this.operatorsAt) return;
    const isFurther = at > this.operatorsAt;
    this.operators = isFurther ? operators : operators.addedTo(this.operators);
    this.operatorsAt = at;
  }

  /** The first hint for an offset stands, as it comes from the innermost phrase. */
  addHint(offset: number, hint: Furthest["hint"]): void {
    if (offset <= this.hintAt) return;
    this.hint = hint;
    this.hintAt = offset;
  }

  addRecovered(cause: Furthest): void {
    if (this === IGNORED || cause.at >= (this.recovered?.at ?? Infinity)) return;
    this.recovered = cause;
  }

  /** Whether another failure would add nothing to this one. */
  covers({ at, expected }: Furthest): boolean {
    if (at !== this.at) return at < this.at;
    return expected.list.every((name) => this.expected.list.includes(name));
  }

  merge(later: Furthest): this {
    if (later.at >= 0) this.add(later.at, later.expected, later.mistakes);
    if (later.operatorsAt >= 0) this.addOperators(later.operatorsAt, later.operators);
    if (later.refusedAt >= this.refusedAt) {
      this.refused = later.refused;
      this.refusedAt = later.refusedAt;
    }
    this.addHint(later.hintAt, later.hint);
    if (later.recovered) this.addRecovered(later.recovered);
    return this;
  }
}

/** Past any text. Unlike Infinity, it lets V8 go on storing these fields as small integers. */
const BEYOND = 2 ** 30 - 1;

/** For failures that no message will need. It lies past them all, so adding one changes nothing. */
export const IGNORED: Furthest = Object.assign(new Furthest(), {
  at: BEYOND,
  refusedAt: BEYOND,
  operatorsAt: BEYOND,
  hintAt: BEYOND,
});
