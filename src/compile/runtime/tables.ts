// The data of a compiled module.
import type { Conventions } from "../../core/conventions.js";

export interface Tables extends Transitions {
  readonly conventions: Conventions;
  /** The columns of the ASCII characters. */
  readonly ascii: readonly number[];
  /** By code point: those of the others that a rule spells out, and of NONE and SKIPPED_MARK. */
  readonly listed: Readonly<Record<number, number>>;
  /** Each leaves out what is as in PLAIN_ACTION. The first two are END and SKIP_MARK. */
  readonly actions: readonly Partial<Action>[];
  /** The column of all other characters, or the means to find it. */
  readonly rest: number | ((codePoint: number) => number);
  /** Where rules look behind, a token's first state reads the character that this gives. */
  readonly previous?: (text: string, offset: number, conventions: Conventions) => number;
}

/** The action at the end of the source. */
export const END = 0;
/** The action for a byte-order mark. */
export const SKIP_MARK = 1;

/**
 * A row for each state, and a column for each class of characters, both numbered from 1. A *cell*
 * holds the next state, or else a verdict, which is negative: see `verdictFor`.
 */
export interface Transitions {
  readonly width: number;
  /**
   * Each begins with an earlier row to copy, or a verdict to fill it with. Then come pairs for the
   * cells that differ: how many columns further on, and the cell. 0 is the next state not yet named.
   */
  readonly rows: readonly (readonly number[])[];
  /** By state: how the marks move on the way into it. See [Note: marks]. */
  readonly moves: Readonly<Record<number, readonly number[]>>;
  /** By lineup: the state in which a token begins. */
  readonly starts: readonly number[];
}

/** The cell for one of so many actions, whose text ends at a mark; or with -1, right here. */
export const verdictFor = (action: number, mark: number, actions: number): number =>
  ~(action + (mark + 1) * actions);

/** What a lexeme does when it has won. Lexemes that do the same share one. */
export interface Action {
  /** Null for the end of a source, if the dialect has no end token. */
  readonly kind: string | null;
  readonly skipped: boolean;
  /** The rule's `fields`, or its error code. */
  readonly fields: object | undefined;
  /** A lineup's number is the sum of its mode, `last`, and the `spent` of each rule that sits out. */
  readonly last: number;
  readonly spent: number;
  readonly pop: boolean;
  readonly next: number | undefined;
  readonly push: number | undefined;
  /** To the layout: 1 if it opens a bracket, and -1 if it closes one. */
  readonly bracket: number;
  /** For a newline of the layout: its action where it does not count. */
  readonly asTrivia: number | undefined;
}

export const PLAIN_ACTION: Action = {
  kind: null,
  skipped: false,
  fields: undefined,
  last: 0,
  spent: 0,
  pop: false,
  next: undefined,
  push: undefined,
  bracket: 0,
  asTrivia: undefined,
};
