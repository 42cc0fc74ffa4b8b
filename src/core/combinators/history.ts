// What a parse has done on the way to where it stands. An entry is never changed, and holds all
// that a branch can affect. So to undo a branch is to go back to an earlier entry, and no more.
//
// [Note: backing out] Our own combinators do that themselves. A plain Parsimmon combinator does not
// say when it backs out, but it shows by coming back to an earlier position: see `rewound`.
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { LexState } from "../lexer-state.js";
import type { Expected } from "./expected.js";
import type { Reading } from "./token-source.js";

export interface History {
  /** The position from which it holds. */
  readonly end: number;
  readonly earlier: History | undefined;
  /** By the number of the dialect in this parse. One that is missing is in its initial state. */
  readonly lexers: readonly (LexerCheckpoint | undefined)[];
  readonly mistakes: Mistake | undefined;
  /** The token with which the innermost phrase began. */
  readonly firstToken: Reading | undefined;
  readonly overshoot: Overshoot | undefined;
}

export interface LexerCheckpoint {
  readonly state: LexState;
  /** The offset at which the lexer came to that state. */
  readonly offset: number;
  /** If only empty tokens have been taken since the last that had text: the first of them. */
  readonly firstEmpty: Reading | undefined;
}

/** A diagnostic from `parse`. */
export interface ParseDiagnostic extends Diagnostic {
  /** What the parser would have taken there. */
  expected: string[];
  /** What it met instead. */
  found: string;
}

/**
 * Where a phrase of `recover` failed to go on, before it settled for less. In `a = @`, the statement
 * `a` may match. The next one then fails at `=`, but the mistake is the `@`.
 */
export interface Overshoot {
  readonly failedAt: number;
  readonly expected: Expected;
  /** The token that it turned down there, if any. */
  readonly refused: Reading | undefined;
}

/** The history's overshoot, unless the parse has got that far since. */
export const overshootBeyond = ({ overshoot }: History, position: number): Overshoot | undefined =>
  overshoot !== undefined && overshoot.failedAt > position ? overshoot : undefined;

/** A failure that the parse has recovered from. */
export interface Mistake {
  readonly diagnostic: ParseDiagnostic;
  readonly earlier: Mistake | undefined;
}

export const BEGINNING: History = {
  end: 0,
  earlier: undefined,
  lexers: [],
  mistakes: undefined,
  firstToken: undefined,
  overshoot: undefined,
};

/** The history without all that lies beyond a position. */
export function rewound(history: History, position: number): History {
  let entry = history;
  while (entry.end > position && entry.earlier !== undefined) entry = entry.earlier;
  return entry;
}
