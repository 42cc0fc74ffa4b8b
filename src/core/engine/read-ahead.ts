// Gives tokens one at a time, but reads them in batches, which is much quicker.
//
// The caller may never come to that text, or may give it to another language. So only the dense table
// reads ahead, which runs none of a rule's own code and throws nothing. And it reads on a credit that
// is earned by the tokens asked for, which keeps the work that may be lost in proportion to them.
import type { LexState } from "../lexer-state.js";
import { Batch, CELLS } from "./batch.js";
import type { Scanner } from "./scanner.js";

const FIRST_CREDIT = 256;
const MIN_CREDIT = 64;
/** A shorter text is not worth the memory of a batch. */
const MIN_LENGTH = 512;
/** A caller that has taken fewer tokens in a row may well be done soon. */
const MIN_STREAK = 6;

export class ReadAhead {
  // The token last found. Its index is one past the last lexeme's if the source has no more.
  index = 0;
  start = 0;
  end = 0;
  state: LexState;
  /** If finding it came to the end of the text: the state there, before the rules saw the end. */
  stateAtEnd: LexState | undefined = undefined;

  /** How many units it may read. */
  private credit = FIRST_CREDIT;
  /** Where it last stopped, and how many tokens it has scanned without a gap. */
  private readUpTo = 0;
  private streak = 0;
  private batch: Batch | undefined = undefined;
  /** Where the batch begins; the state before each of its tokens, and after the last; its length. */
  private from = 0;
  private readonly states: LexState[] = [];
  private count = 0;
  /** The token of the batch after the one last found. */
  private next = 0;

  constructor(
    readonly scanner: Scanner,
    private readonly keepsTrivia: boolean,
  ) {
    this.state = scanner.state;
  }

  /** Finds the first token from an offset on. */
  find(from: number, state: LexState): void {
    const goesOn = from === this.end && state === this.state && this.next < this.count;
    if (goesOn || this.seek(from, state) || this.fill(from, state)) {
      const { cells } = this.batch as Batch;
      const at = CELLS * this.next++;
      this.start = cells[at] as number;
      this.end = cells[at + 1] as number;
      this.index = cells[at + 2] as number;
      this.state = this.stateBefore(this.next);
      this.stateAtEnd = undefined;
    } else {
      this.scan(from, state);
    }
    this.readUpTo = this.end;
    this.credit += 2 * (this.end - from);
  }

  /** The caller has skipped trivia itself, which is no gap in its reading. */
  passOver(from: number, to: number): void {
    if (from === this.readUpTo) this.readUpTo = to;
  }

  /** Looks in the batch, for a caller that has gone back a little or has skipped the trivia itself. */
  private seek(from: number, state: LexState): boolean {
    if (this.count === 0) return false;
    const { cells } = this.batch as Batch;
    const endBefore = (token: number): number =>
      token === 0 ? this.from : (cells[CELLS * token - 2] as number);
    let token = this.next;
    while (token > 0 && endBefore(token) > from) token--;
    this.next = token;
    if (token === this.count || this.stateBefore(token) !== state) return false;
    const { layout, triviaChangesMode } = this.scanner.lexicon;
    const isTriviaIdle = layout === undefined && !triviaChangesMode;
    return endBefore(token) === from || (isTriviaIdle && cells[CELLS * token] === from);
  }

  private fill(from: number, first: LexState): boolean {
    this.count = this.next = 0;
    if (from > this.readUpTo) this.streak = 0;
    if (this.streak++ < MIN_STREAK || this.credit < MIN_CREDIT) return false;
    const { scanner, states } = this;
    const { lexicon, piece } = scanner;
    if (piece.text.length < MIN_LENGTH) return false;
    this.batch ??= new Batch();
    const { batch } = this;
    batch.clear(from, this.keepsTrivia);
    states[0] = first;
    const until = Math.min(piece.text.length, from + this.credit);
    lexicon.engine.denseTable.at = from;
    scanner.runTable(batch, until, first, lexicon.isStateless ? undefined : states);
    this.credit -= lexicon.engine.denseTable.at - from;
    this.from = from;
    this.count = batch.size / CELLS;
    return this.count > 0;
  }

  private stateBefore(token: number): LexState {
    return this.states[this.scanner.lexicon.isStateless ? 0 : token] as LexState;
  }

  private scan(from: number, before: LexState): void {
    const { scanner } = this;
    const { lexemes } = scanner.lexicon;
    let start = from;
    let state = before;
    this.stateAtEnd = undefined;
    for (; ; start = scanner.end, state = scanner.state) {
      if (start === scanner.piece.text.length) this.stateAtEnd ??= state;
      this.index = scanner.step(start, state);
      if (this.keepsTrivia || this.index === lexemes.length || !lexemes[this.index]?.skipped) break;
    }
    this.start = start;
    this.end = scanner.end;
    this.state = scanner.state;
  }
}
