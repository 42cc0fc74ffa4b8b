// Takes the lexer one step on, from an offset and a state to the next lexeme and the state after it.
// Every driver is a loop around this. Runs of simple lexemes go through the dense table instead.
import {
  afterOwed,
  hasEmptyMatches,
  type LayoutState,
  type LexState,
  lexState,
} from "../lexer-state.js";
import { NO_MATCH } from "../parsimmon.js";
import type { Origin } from "../positions.js";
import { NONE } from "../unicode.js";
import { Batch } from "./batch.js";
import { Chooser } from "./chooser.js";
import { type Entry, isStray } from "./entry.js";
import { layOut } from "./lay-out.js";
import type { Lexicon } from "./lexicon.js";
import { lineupOf } from "./lineups.js";
import { type Piece, UNDECIDED } from "./matcher.js";
import { layoutBefore, stateAfter, stateAfterRun, underLayout } from "./next-state.js";
import type { State } from "./state.js";

export const whole = (text: string): Piece => ({ text, previous: NONE, isLast: true });

/** The dense table's matches, on their way to the layout. */
const beforeLayout = new Batch();

export class Scanner extends Chooser {
  /** The state after the latest step. */
  state: LexState;
  /** How far the dense table's latest run has read. */
  pausedAt = 0;

  constructor(lexicon: Lexicon, piece: Piece, place?: { readonly origin: Origin }) {
    super(lexicon, piece, place);
    this.state = lexicon.initial;
  }

  /**
   * Gives the index of the next lexeme, and sets `end` and `state`. When the source has no more, the
   * index is one past the last. `paused` is the state in which the dense table has stopped.
   */
  step(offset: number, before: LexState, paused?: State): number {
    if (before.layout?.owed) return this.supply(offset, before, before.layout);
    const isAtEnd = offset === this.piece.text.length;
    const index = isAtEnd ? this.readAtEnd(before) : this.readWithin(offset, before, paused);
    if (this.lexicon.isStateless) this.state = before;
    return index === UNDECIDED || this.lexicon.isStateless
      ? index
      : this.accept(index, offset, before);
  }

  /** The rest of `step`, once a lexeme has won. The layout may put a token of its own before it. */
  private accept(winner: number, offset: number, before: LexState): number {
    const { lexicon } = this;
    let state = before;
    let lexeme = winner < lexicon.lexemes.length ? lexicon.lexemes[winner] : undefined;
    if (lexicon.layout && before.layout) {
      lexeme &&= underLayout(lexicon.lexemes, lexeme, before.layout);
      const isAtEnd = offset === this.piece.text.length;
      const layout = layoutBefore(lexicon.layout, before.layout, lexeme, isAtEnd);
      if (layout.owed) return this.supply(offset, before, layout);
      if (layout !== before.layout) state = lexState(before, before.modes, before.last, layout);
    }
    this.state = lexeme === undefined ? before : this.after(lexeme, state, offset);
    return lexeme === undefined ? winner : lexeme.index;
  }

  /** Adds the lexemes that begin before `until`, up to an undecided one or a full batch. */
  fill(batch: Batch, until: number, from: LexState): LexState {
    const { lexemes, hasOnlyModes } = this.lexicon;
    // Empty tokens may still come at the very end.
    const limit = until === this.piece.text.length && !hasOnlyModes ? until + 1 : until;
    this.state = from;
    while (batch.end < limit && !batch.isFull) {
      const paused = this.runTable(batch, until, this.state);
      if (batch.isFull) break;
      const index = this.step(batch.end, this.state, paused);
      if (index === UNDECIDED || index === lexemes.length) break;
      batch.add(index, this.end, (lexemes[index] as Entry).skipped);
    }
    return this.state;
  }

  /**
   * Adds what the dense table can read, which runs none of a rule's own code, and sets `state` and
   * `pausedAt`. Gives the table's state there, from which `step` may go on unless the batch is full.
   * It lists the layout's states too, if asked to.
   */
  runTable(
    batch: Batch,
    until: number,
    before: LexState,
    layouts?: LayoutState[],
  ): State | undefined {
    const { lexicon, piece } = this;
    const { end, size } = batch;
    this.state = before;
    this.pausedAt = end;
    if (
      end >= until ||
      end === this.byteOrderMarkAt ||
      this.rereads(end) ||
      !this.isSteady(before)
    ) {
      return undefined;
    }
    const { denseTable } = lexicon.engine;
    let { layout } = before;
    const matches = layout === undefined ? batch : beforeLayout;
    if (matches !== batch) matches.clear(end, batch.keepsTrivia);
    const paused = denseTable.run(
      piece.text,
      until,
      matches,
      this.startAt(end, this.lineupIn(before)),
    );
    this.pausedAt = denseTable.at;
    layout &&= layOut(lexicon, piece.text, matches, batch, layout, layouts);
    if (!lexicon.isStateless) {
      this.state = stateAfterRun(lexicon, before, batch.cells, size, batch.size, layout);
    }
    return paused;
  }

  /** The table must wait behind an empty match, while a token is owed, or while an Indent may yet change the lineup. */
  private isSteady(state: LexState): boolean {
    if (hasEmptyMatches(state)) return false;
    const { layout } = state;
    return (
      layout === undefined ||
      (!layout.owed && (layout.place === "tokens" || !this.lexicon.hasConditions))
    );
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
      ? this.readOn(paused, this.pausedAt, offset, lineup)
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
    this.state = lexState(before, before.modes, last, afterOwed(layout));
    return index;
  }
}
