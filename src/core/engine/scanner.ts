// Takes the lexer one step on, from an offset and a state to the next lexeme and the state after it.
// Every driver is a loop around this. Runs of simple lexemes go through the dense table instead.
import { type LayoutState, type LexState, lexState } from "../lexer-state.js";
import { NO_MATCH } from "../parsimmon.js";
import { NONE } from "../unicode.js";
import type { Batch } from "./batch.js";
import { Chooser } from "./chooser.js";
import { type Entry, isStray } from "./entry.js";
import { lineupOf } from "./lineups.js";
import { type Piece, UNDECIDED } from "./matcher.js";
import { isSteady, layoutBefore, stateAfter, stateAfterRun } from "./next-state.js";
import type { State } from "./state.js";

export const whole = (text: string): Piece => ({ text, previous: NONE, isLast: true });

export class Scanner extends Chooser {
  /** The state after the latest step. */
  state = this.lexicon.initial;

  /**
   * Gives the index of the next lexeme, and sets `end` and `state`. When the source has no more, the
   * index is one past the last. `paused` is the state in which the dense table has stopped.
   */
  step(offset: number, before: LexState, paused?: State): number {
    const { lexicon, piece } = this;
    if (before.layout?.owed) return this.supply(offset, before, before.layout);
    const isAtEnd = offset === piece.text.length;
    let index = isAtEnd ? this.readAtEnd(before) : this.readWithin(offset, before, paused);
    if (index === UNDECIDED) return index;

    let state = before;
    let lexeme = lexicon.lexemes[index];
    if (lexicon.layout && before.layout) {
      const { place, brackets } = before.layout;
      if (lexeme?.asTrivia !== undefined && (place !== "tokens" || brackets > 0)) {
        index = lexeme.asTrivia;
        lexeme = lexicon.lexemes[index];
      }
      const layout = layoutBefore(lexicon.layout, before.layout, lexeme, isAtEnd);
      if (layout.owed) return this.supply(offset, before, layout);
      if (layout !== before.layout) state = lexState(before, before.modes, before.last, layout);
    }
    this.state = lexeme === undefined ? before : this.after(lexeme, state, offset);
    return index;
  }

  /** Adds the lexemes that begin before `until`, up to an undecided one or a full batch. */
  fill(batch: Batch, until: number, from: LexState): LexState {
    const { lexicon } = this;
    const { lexemes } = lexicon;
    // Empty tokens may still come at the very end.
    const limit = until === this.piece.text.length ? until + 1 : until;
    let state = from;
    while (batch.end < limit && !batch.isFull) {
      const { size } = batch;
      const paused = this.runTable(batch, until, state);
      if (paused !== undefined) {
        state = stateAfterRun(lexicon, state, paused.mode, batch, size);
        if (batch.isFull) break;
      }
      const index = this.step(batch.end, state, paused);
      if (index === UNDECIDED || index === lexemes.length) break;
      batch.add(index, this.end, (lexemes[index] as Entry).skipped);
      state = this.state;
    }
    return state;
  }

  /** Adds what the dense table can read, which runs none of a rule's own code. */
  runTable(batch: Batch, until: number, state: LexState): State | undefined {
    const { end } = batch;
    if (end >= until || end === this.byteOrderMarkAt || !isSteady(state) || this.rereads(end)) {
      return undefined;
    }
    const start = this.startAt(end, this.lineupIn(state));
    return this.lexicon.engine.denseTable.run(this.piece.text, until, batch, start);
  }

  /** Whether trivia may come at the offset. Unlike `step`, it tries no rule that makes a token. */
  maySkip(offset: number, state: LexState): boolean {
    const { lexemes, lineups } = this.lexicon;
    if (offset === this.piece.text.length || offset === this.byteOrderMarkAt) return true;
    return !isStray(lexemes[this.read(offset, lineups.triviaOf(this.lineupIn(state)))] as Entry);
  }

  private readWithin(offset: number, state: LexState, paused: State | undefined): number {
    const lineup = this.lineupIn(state);
    // The dense table keeps no marks, so a lexeme that has any is read again.
    return paused?.markCount === 0
      ? this.readOn(paused, this.lexicon.engine.denseTable.at, offset, lineup)
      : this.read(offset, lineup);
  }

  private readAtEnd(state: LexState): number {
    const { lexemes, hasOnlyModes } = this.lexicon;
    const { length } = this.piece.text;
    if (!this.piece.isLast) return UNDECIDED;
    const index = hasOnlyModes ? NO_MATCH : this.matchEach(length, this.lineupIn(state));
    this.end = length;
    return index === NO_MATCH ? lexemes.length : index;
  }

  /** The lexemes that apply in a state. It also readies the context for their own code. */
  private lineupIn({ modes, last, spent, context }: LexState): number {
    const { lexemes, lineups, hasContext } = this.lexicon;
    if (hasContext && !(this.context.length === 1 && Object.is(this.context[0], context))) {
      this.context = [context];
    }
    let lineup = lineupOf(lexemes, modes.mode, last);
    for (let at = 0; at < spent.length; at++) lineup = lineups.without(lineup, spent[at] as number);
    return lineup;
  }

  private after(lexeme: Entry, before: LexState, start: number): LexState {
    try {
      return stateAfter(this.lexicon, lexeme, before, this.piece.text, start, this.end);
    } catch (error) {
      throw this.blamed(error, lexeme, start);
    }
  }

  /** Gives the first of the tokens that the layout owes. */
  private supply(offset: number, before: LexState, layout: LayoutState): number {
    const { lexemes, supplied } = this.lexicon;
    const index = supplied + (layout.owed?.token as number);
    const { last } = lexemes[index] as Entry;
    this.end = offset;
    this.state = lexState(before, before.modes, last, { ...layout, owed: layout.owed?.next });
    return index;
  }
}
