// Runs the automaton over a piece of text, one lexeme at a time, and keeps count of what that costs.
import { type Conventions, previousAt } from "../../conventions.js";
import { codePointAt, NONE, unitAt, unitsOf } from "../../unicode.js";
import type { Piece } from "../piece.js";
import type { Automaton } from "./automaton.js";
import { HERE, moveMarks, OPEN, type State, type Transition, type Unsure } from "./state.js";

/** The lexeme with this index matches, up to `end`. */
export interface Matched {
  readonly type: "matched";
  readonly index: number;
  readonly end: number;
}

/** The automaton cannot tell whether the lexeme with this index matches. */
interface Referral {
  readonly type: Unsure;
  readonly index: number;
}

/** The answer hangs on text that has not come yet, as after `1e` in a stream. */
export interface Undecided {
  readonly type: "undecided";
  /** The state from which the automaton can go on. None if it was the matcher that ran out of text. */
  readonly openState: State | undefined;
  /** The matcher's steps, which it will have to take again. */
  readonly steps: number;
}

export type Verdict = Matched | Referral | Undecided;

/**
 * The automaton may read far past a token before it knows where that ended, and reads that text again
 * for the next token. Once it has reread the text MAX_REREADING times over, the matcher takes over: see
 * [Note: linear time]. If the rules look only a bounded way ahead, the matcher may be no quicker, so
 * each of its steps then forgives the automaton REREADING_PER_STEP units.
 */
const MAX_REREADING = 16;
const REREADING_PER_STEP = 16;
const SHORT_LOOKAHEAD = 64;
const BOUNDED_LOOKAHEAD = 1024;

export class Runner {
  /** The offset just past all that it or the matcher has looked at. The end of input counts as a unit. */
  reach = 0;
  /** The offsets of the current state's marks. */
  private readonly marks: number[] = [];
  /** How much the automaton has read in vain, less what the matcher's steps allow it. */
  private reread = 0;
  /** The furthest end of a lexeme for which the matcher was needed. */
  private matched = 0;

  constructor(
    readonly automaton: Automaton,
    private readonly piece: Piece,
    private readonly conventions: Conventions,
  ) {}

  startAt(offset: number, lineup: number): State {
    const { automaton, piece } = this;
    const { looksBehind } = automaton.alphabet;
    const previous = looksBehind
      ? previousAt(piece.text, offset, this.conventions, piece.previous)
      : NONE;
    return automaton.start(lineup, previous);
  }

  /** Follows transitions from a state at an offset, up to a verdict. */
  run(from: State, offset: number): Verdict {
    const { automaton, marks } = this;
    const { text, isLast } = this.piece;
    const { columns } = automaton.alphabet;
    let state = from;
    let transition: Transition | undefined;
    let at = offset;
    let units = 1;
    for (; ; at += units) {
      units = 1;
      if (at === text.length) {
        transition = isLast ? automaton.transition(state, NONE) : automaton.settled(state);
        break;
      }
      const column = columns[unitAt(text, at)] as number;
      transition = column === 0 ? undefined : state.transitions?.[column];
      if (transition === undefined) {
        const codePoint = codePointAt(text, at);
        units = unitsOf(codePoint);
        transition = automaton.transition(state, codePoint);
      }
      if (transition.target === undefined) break;
      if (transition.marks !== undefined) moveMarks(marks, transition.marks, at);
      state = transition.target;
    }
    const mark = transition?.end ?? OPEN;
    const end = mark === HERE ? at : mark === OPEN ? offset : (marks[mark] as number);
    if (at - end > SHORT_LOOKAHEAD) this.reread += at - end;
    if (at + units > this.reach) this.reach = at + units;
    if (transition === undefined) return { type: "undecided", openState: state, steps: 0 };
    const { lexeme: index, unsure } = transition;
    return unsure === undefined ? { type: "matched", index, end } : { type: unsure, index };
  }

  /** Whether the automaton has read too much in vain, so that the matcher must do without it here. */
  rereads(offset: number): boolean {
    return (
      this.reread > MAX_REREADING * this.piece.text.length && offset + SHORT_LOOKAHEAD < this.reach
    );
  }

  /** Counts the matcher's work on one match. See [Note: credit]. */
  countMatch(
    start: number,
    end: number,
    { reach, steps }: Record<"reach" | "steps", number>,
  ): void {
    this.reach = Math.max(this.reach, reach);
    const lookahead = this.reach - start;
    if (lookahead < BOUNDED_LOOKAHEAD && steps > lookahead) {
      this.reread = Math.max(0, this.reread - REREADING_PER_STEP * steps);
    }
    this.automaton.earn(start - this.matched, steps);
    this.matched = Math.max(this.matched, start, end);
  }
}
