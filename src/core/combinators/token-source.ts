// What a parse needs of a dialect. The embedding layer provides it, on top of the engine.
//
// [Note: positions] Parsimmon passes on nothing but an index, and an empty token does not move it.
// Two Dedents would look like one, and `.many()` would throw. So each empty token that is taken adds
// a tiny fraction to the index: `3 + 2 * EMPTY_STEP` is offset 3, behind two of them. Strings ignore
// the fraction, and backtracking needs no bookkeeping. Such an index is called a *position*.
// A plain parser that one of ours calls is given the whole number: see handover.ts.
import type { Conventions } from "../conventions.js";
import type { Finding } from "../diagnostics/explain.js";
import type { LexState } from "../lexer-state.js";
import type { Token } from "../token.js";

/** With offsets of 30 bits, a double has 23 to spare. */
export const EMPTY_STEP = 2 ** -23;

/** What a dialect finds from a position on. It becomes a token only if a parser takes it. */
export interface Reading {
  readonly source: TokenSource;
  readonly from: number;
  /** The token's offsets, behind any trivia. */
  readonly start: number;
  readonly end: number;
  /** The index of the lexeme. At the end of input, it is one past the last. */
  readonly index: number;
  /** The lexer's state at `from`, and that after the token. */
  readonly before: LexState;
  readonly after: LexState;
  /** The history's `lexers` when it was read. While those stay, it need not be read again. */
  readonly lexers: object | undefined;
}

/** The position at which a parser fails that turns the token down. */
export const positionOf = ({ from, start }: Reading): number => (start > from ? start : from);

/** One dialect's tokens in the text of one parse. */
export interface TokenSource {
  /** The dialect's identity: only ever compared. */
  readonly lexicon: object;
  readonly conventions: Conventions;
  /** Skips trivia and reads one token, in the state that the parse has reached. */
  readFrom(from: number): Reading;
  /** The token after that one, as if it had been taken. */
  readAfter(reading: Reading): Reading;
  /** Takes the token, and gives the position behind it. */
  take(reading: Reading): number;
  /** Takes the trivia at a position, and gives the position behind it. */
  skipFrom(from: number): number;
  /** The trivia before the next token that has any text. */
  triviaAt(from: number): Token[];
  textOf(reading: Reading): string;
  /** A new token each time, as a parser may change the one that it is given. */
  tokenOf(reading: Reading): Token;
  /** The token as an entry of `expected` would name it; none where the source ends without one. */
  nameOf(reading: Reading): string | undefined;
  /** What is wrong with an Invalid token. */
  faultOf(reading: Reading): Finding | undefined;
  /** How a message puts such a name, if this dialect has other words for it. */
  labelOf(name: string): string | undefined;
}
