// Gives tokens one at a time, but reads them in batches, which is much quicker.
//
// The caller may never come to that text, or may give it to another language. So only the dense table
// reads ahead, which runs none of a rule's own code and throws nothing. And it reads on a credit that
// is earned by the tokens asked for, which keeps the work that may be lost in proportion to them.
import type { LayoutState, LexState } from "../../lexer-state.js";
import { type Batch, borrowBatch, CELLS, returnBatch } from "../batch.js";
import { stateAfterRun } from "./next-state.js";
import type { Scanner } from "./scanner.js";

const FIRST_CREDIT = 256;
const MIN_CREDIT = 64;
/**
 * A parser that mixes tokens with plain text leaves gaps. Reading ahead pays only after so many
 * tokens without one.
 */
const MIN_STREAK = 6;

export class ReadAhead {
  // The token last found. Its index is one past the last lexeme's if the source has no more.
  index = 0;
  start = 0;
  /** It reads on from here. */
  end = 0;
  /** Once it has reached the end of the text: the state there, before any closing Dedents or empty tokens. */
  stateAtEnd: LexState | undefined = undefined;
  private knownState: LexState | undefined;

  /** How many units it may read, and how many tokens it has scanned without a gap. */
  private credit = FIRST_CREDIT;
  private streak = MIN_STREAK;
  /** The tokens up to here have earned their credit. */
  private paidTo = 0;
  /** The end of the trivia that the caller has skipped by itself. */
  private passedTo = 0;

  private batch: Batch | undefined = undefined;
  /** Where the batch begins, how many tokens it has, and which of them comes next. */
  private from = 0;
  private count = 0;
  private next = 0;
  /** Whether the dense table cannot read what follows the batch. */
  private isBlocked = false;
  /** By token of the batch: the state before it, once asked for; and the layout's state after it. */
  private states: LexState[] = [];
  private readonly layouts: LayoutState[] = [];

  constructor(
    readonly scanner: Scanner,
    private readonly keepsTrivia: boolean,
  ) {
    this.knownState = scanner.lexicon.initial;
  }

  /** The state at `end`. Most callers never ask, so it is worked out on demand. */
  get state(): LexState {
    this.knownState ??= this.stateBefore(this.next);
    return this.knownState;
  }

  /** Whether the next token has been read already, so that no rule's own code will run for it. */
  get hasNext(): boolean {
    return this.next < this.count;
  }

  advance(): void {
    if (this.next < this.count || this.fill()) {
      const { cells } = this.batch as Batch;
      const at = CELLS * this.next++;
      this.start = cells[at] as number;
      this.end = cells[at + 1] as number;
      this.index = cells[at + 2] as number;
      this.knownState = undefined;
    } else {
      this.scan();
    }
  }

  goTo(offset: number, state: LexState): void {
    if (offset === this.end && state === this.knownState) return;
    this.earn(offset);
    if (offset > this.end && offset !== this.passedTo) this.streak = 0;
    if (!this.seek(offset, state)) {
      this.count = this.next = 0;
      this.isBlocked = false;
    }
    this.end = offset;
    this.knownState = state;
  }

  /** The caller has skipped trivia itself, which is no gap in its reading. */
  passOver(from: number, to: number): void {
    if (from === this.end || from === this.passedTo) this.passedTo = to;
  }

  private earn(goesOnFrom: number): void {
    this.credit += 2 * (this.end - this.paidTo);
    this.paidTo = goesOnFrom;
  }

  /** Looks in the batch, for a caller that has gone back a little or has skipped the trivia itself. */
  private seek(offset: number, state: LexState): boolean {
    if (this.count === 0) return false;
    const { cells } = this.batch as Batch;
    const endBefore = (token: number): number =>
      token === 0 ? this.from : (cells[CELLS * token - 2] as number);
    let token = this.next;
    while (token > 0 && endBefore(token) > offset) token--;
    this.next = token;
    if (token === this.count || this.stateBefore(token) !== state) return false;
    // The caller may have skipped the blanks before the token. Under a layout that will not do, as
    // they may be its margin.
    return (
      endBefore(token) === offset || (state.layout === undefined && cells[CELLS * token] === offset)
    );
  }

  private fill(): boolean {
    const { scanner, end: from, state, isBlocked } = this;
    // Returns the batch as soon as it is used up, since a caller never says that it has finished.
    if (this.batch !== undefined) returnBatch(this.batch);
    this.batch = undefined;
    this.count = this.next = 0;
    this.isBlocked = false;
    this.earn(from);
    if (isBlocked || this.streak++ < MIN_STREAK || this.credit < MIN_CREDIT) return false;
    const batch = borrowBatch();
    const until = Math.min(scanner.piece.text.length, from + this.credit);
    batch.clear(from, this.keepsTrivia);
    const pausedAt = scanner.runTable(batch, until, state, this.layouts).paused?.at ?? from;
    this.credit -= pausedAt - from;
    if (batch.size === 0) {
      returnBatch(batch);
      return false;
    }
    this.batch = batch;
    this.from = from;
    this.count = batch.size / CELLS;
    this.states = [state];
    this.isBlocked = !batch.isFull && (pausedAt < until || until === scanner.piece.text.length);
    return true;
  }

  private stateBefore(token: number): LexState {
    const { states, scanner } = this;
    if (scanner.lexicon.isStateless) return states[0] as LexState;
    // Starting from the previous token's state gives the same object if nothing changed, and
    // callers compare by `===`.
    states[token] ??= stateAfterRun(
      scanner.lexicon,
      states[token - 1] ?? (states[0] as LexState),
      (this.batch as Batch).cells,
      0,
      CELLS * token,
      this.layouts[token - 1],
    );
    return states[token];
  }

  private scan(): void {
    const { scanner } = this;
    const { lexemes } = scanner.lexicon;
    let { end: start, state } = this;
    for (;;) {
      if (start === scanner.piece.text.length) this.stateAtEnd ??= state;
      const { index, end, state: after } = scanner.step(start, state);
      if (this.keepsTrivia || index === lexemes.length || !lexemes[index]?.skipped) {
        this.index = index;
        this.start = start;
        this.end = end;
        this.knownState = after;
        return;
      }
      start = end;
      state = after;
    }
  }
}
