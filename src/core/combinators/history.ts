// What a parse has done on the way to where it stands. An entry is never changed, and holds all
// that a branch can affect. So to undo a branch is to go back to an earlier entry, and no more.
//
// [Note: backing out] Our own combinators do that themselves. A plain Parsimmon combinator does not
// say when it backs out, but it shows by coming back to an earlier position: see `rewound`.
import type { LexState } from "../lexer-state.js";
import type { Mistake } from "./furthest.js";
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
}

export interface LexerCheckpoint {
  readonly state: LexState;
  /** The offset at which the lexer came to that state. */
  readonly offset: number;
  /** If only empty tokens have been taken since the last that had text: the first of them. */
  readonly firstEmpty: Reading | undefined;
}

export const BEGINNING: History = {
  end: 0,
  earlier: undefined,
  lexers: [],
  mistakes: undefined,
  firstToken: undefined,
};

/** The history without all that lies beyond a position. */
export function rewound(history: History, position: number): History {
  let entry = history;
  while (entry.end > position && entry.earlier !== undefined) entry = entry.earlier;
  return entry;
}
