// Takes the lexer one step on, from an offset and a state to the next lexeme and the state after it.
// Every driver is a loop around this. Runs of simple lexemes go through the dense table instead.

import { type ContextArgument, NO_CONTEXT } from "../../combinators/scope.js";
import { startsWithByteOrderMark } from "../../conventions.js";
import {
  afterOwed,
  hasEmptyMatches,
  type LayoutState,
  type LexState,
  lexState,
} from "../../lexer-state.js";
import { NONE } from "../../unicode.js";
import type { Paused } from "../automaton/dense-table.js";
import { type Matched, Runner, type Undecided } from "../automaton/runner.js";
import { Batch } from "../batch.js";
import { type Entry, isStray } from "../entry.js";
import type { Lexicon } from "../lexicon.js";
import { lineupOf } from "../lineups.js";
import type { Piece } from "../piece.js";
import { type Choice, Chooser, type PieceOrigin } from "./chooser.js";
import { layOut } from "./lay-out.js";
import { layoutBefore, stateAfter, stateAfterRun, underLayout } from "./next-state.js";

/** The dense table's matches, on their way to the layout. */
const beforeLayout = new Batch();

/** A lexeme that has been read, and the lexer's state after it. */
export interface Advance {
  readonly type: "advance";
  /** When the source has no more, this is one past the index of the last lexeme. */
  readonly index: number;
  readonly end: number;
  readonly state: LexState;
}

/** The lexer's state at the end of a batch, and why it could not go on, if the text has run out. */
interface Filled {
  readonly state: LexState;
  readonly undecided: Undecided | undefined;
}

/** The lexer's state at the end of a batch, and where the dense table has stopped, if it could run. */
interface TableRun {
  readonly state: LexState;
  readonly paused: Paused | undefined;
}

const AT_END_OF_PIECE: Undecided = { type: "undecided", openState: undefined, steps: 0 };

export class Scanner {
  private readonly runner: Runner;
  private readonly chooser: Chooser;
  private readonly byteOrderMarkAt: number;
  /** The latest context, in the form that the rules' own code is given. */
  private context = NO_CONTEXT;

  constructor(
    readonly lexicon: Lexicon,
    readonly piece: Piece,
    place?: PieceOrigin,
  ) {
    const { engine, conventions } = lexicon;
    this.runner = new Runner(engine.automaton, piece, conventions);
    this.chooser = new Chooser(lexicon, piece, this.runner, place);
    this.byteOrderMarkAt =
      piece.previous === NONE && startsWithByteOrderMark(piece.text, conventions) ? 0 : -1;
  }

  /** The offset just past all that single steps have looked at. */
  get reach(): number {
    return this.runner.reach;
  }

  /** Reads the next lexeme. The piece must be the last of its source. */
  step(offset: number, before: LexState): Advance {
    return this.tryStep(offset, before) as Advance;
  }

  tryStep(offset: number, before: LexState, paused?: Paused): Advance | Undecided {
    if (before.layout?.owed) return this.supply(offset, before, before.layout);
    const choice = this.choose(offset, before, paused);
    if (choice?.type === "undecided") return choice;
    return choice !== undefined && this.lexicon.isStateless
      ? advance(choice.index, choice.end, before)
      : this.accept(choice, offset, before);
  }

  /** The winner at an offset; or none, if the source has no more. */
  private choose(offset: number, state: LexState, paused?: Paused): Choice | undefined {
    const { lexicon, piece, chooser } = this;
    if (offset === this.byteOrderMarkAt)
      return { type: "matched", index: lexicon.lexemes.length - 1, end: 1 };
    if (offset < piece.text.length)
      return chooser.choose(offset, this.lineupIn(state), this.contextIn(state), paused);
    if (!piece.isLast) return AT_END_OF_PIECE;
    if (lexicon.hasOnlyModes) return undefined;
    return chooser.chooseAtEnd(this.lineupIn(state), this.contextIn(state));
  }

  /** The rest of a step, once a lexeme has won. The layout may put a token of its own before it. */
  private accept(winner: Matched | undefined, offset: number, before: LexState): Advance {
    const { lexicon, piece } = this;
    let state = before;
    let lexeme = winner && lexicon.lexemes[winner.index];
    if (lexicon.layout && before.layout) {
      lexeme &&= underLayout(lexicon.lexemes, lexeme, before.layout);
      const isAtEnd = offset === piece.text.length;
      const layout = layoutBefore(lexicon.layout, before.layout, lexeme, isAtEnd);
      if (layout.owed) return this.supply(offset, before, layout);
      if (layout !== before.layout) state = lexState(before, before.modes, before.last, layout);
    }
    if (!winner || !lexeme) return advance(lexicon.lexemes.length, offset, before);
    const { end } = winner;
    try {
      return advance(
        lexeme.index,
        end,
        stateAfter(lexicon, lexeme, state, piece.text, offset, end),
      );
    } catch (error) {
      throw this.chooser.blamed(error, lexeme, offset);
    }
  }

  /** Adds the lexemes that begin before `until`, up to an undecided one or a full batch. */
  fill(batch: Batch, until: number, from: LexState): Filled {
    const { lexemes, hasOnlyModes } = this.lexicon;
    // Empty tokens may still come at the very end.
    const limit = until === this.piece.text.length && !hasOnlyModes ? until + 1 : until;
    let state = from;
    while (batch.end < limit && !batch.isFull) {
      const run = this.runTable(batch, until, state);
      state = run.state;
      if (batch.isFull) break;
      const next = this.tryStep(batch.end, state, run.paused);
      if (next.type === "undecided") return { state, undecided: next };
      state = next.state;
      if (next.index === lexemes.length) break;
      batch.add(next.index, next.end, (lexemes[next.index] as Entry).skipped);
    }
    return { state, undecided: undefined };
  }

  /**
   * Adds what the dense table can read, which runs none of a rule's own code. It lists the layout's
   * states too, if asked to.
   */
  runTable(batch: Batch, until: number, before: LexState, layouts?: LayoutState[]): TableRun {
    const { lexicon, piece, runner } = this;
    const { end, size } = batch;
    if (
      end >= until ||
      end === this.byteOrderMarkAt ||
      runner.rereads(end) ||
      !this.isSteady(before)
    ) {
      return { state: before, paused: undefined };
    }
    let { layout } = before;
    const matches = layout === undefined ? batch : beforeLayout;
    if (matches !== batch) matches.clear(end, batch.keepsTrivia);
    const start = runner.startAt(end, this.lineupIn(before));
    const paused = lexicon.engine.denseTable.run(piece.text, until, matches, start);
    layout &&= layOut(lexicon, piece.text, matches, batch, layout, layouts);
    const state = lexicon.isStateless
      ? before
      : stateAfterRun(lexicon, before, batch.cells, size, batch.size, layout);
    return { state, paused };
  }

  /**
   * The table must wait behind an empty match, while a token is owed, or while an Indent may yet
   * change the lineup.
   */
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
    const trivia = lineups.triviaOf(this.lineupIn(state));
    const choice = this.chooser.choose(offset, trivia, this.contextIn(state));
    return choice.type === "undecided" || !isStray(lexemes[choice.index] as Entry);
  }

  private lineupIn({ modes, last, spent }: LexState): number {
    const { lexemes, lineups } = this.lexicon;
    let lineup = lineupOf(lexemes, modes.mode, last);
    for (let at = 0; at < spent.length; at++) lineup = lineups.without(lineup, spent[at] as number);
    return lineup;
  }

  /** Gives the same array until the context changes: a new one makes the matcher drop results. */
  private contextIn({ context }: LexState): ContextArgument {
    if (this.lexicon.hasContext && !Object.is(this.context[0], context)) this.context = [context];
    return this.context;
  }

  /** Gives the first of the tokens that the layout owes. */
  private supply(offset: number, before: LexState, layout: LayoutState): Advance {
    const { lexemes, supplied } = this.lexicon;
    const index = supplied + (layout.owed?.token as number);
    const { last } = lexemes[index] as Entry;
    return advance(index, offset, lexState(before, before.modes, last, afterOwed(layout)));
  }
}

const advance = (index: number, end: number, state: LexState): Advance => ({
  type: "advance",
  index,
  end,
  state,
});
