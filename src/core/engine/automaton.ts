import type { Shape } from "../grammar/shape.js";
import { END, FAR, failed, passed, type Residual, Residuals, unknown } from "./residual.js";

/**
 * A move is one integer. Above zero it is the next state, as the offset of its row in the table.
 * Below zero it is a verdict: which lexeme won, and how many units back it ended. Zero is a move
 * that has not been worked out yet.
 */
export type Move = number;

/** In place of a count of units: only the lexeme's own parser can tell whether it matches. */
export const ASK = FAR + 1;

const verdict = (lexeme: number, back: number): Move => ~((lexeme << 6) | back);
export const winnerOf = (move: Move): number => ~move >> 6;
export const backOf = (move: Move): number => ~move & 63;

/** A row of the table has one move for each ASCII character. */
export const ROW = 128;

/** The table, or a larger copy if it has no row for this state. */
export function withRow(table: Int32Array<ArrayBuffer>, state: Move): Int32Array<ArrayBuffer> {
  if (state < table.length) return table;
  const larger = new Int32Array(2 * state);
  larger.set(table);
  return larger;
}

// Past these, nothing more is remembered: memory stays bounded and results stay right.
const MAX_STATES = 1 << 17;
const MAX_RESIDUALS = 1 << 21;
const MAX_WIDE_MOVES = 1 << 20;

/** A lexeme that is still in the running. */
interface Candidate {
  readonly lexeme: number;
  readonly test: Residual;
  readonly match: Residual;
}

interface State {
  readonly candidates: readonly Candidate[];
  /** Moves for what has no column in the table: other code points, and the end of input. */
  wideMoves: Map<number, Move> | undefined;
}

/**
 * An ordered choice that picks its candidates by the first character, then narrows them by the
 * second, and so on until one is left. Each step is worked out from the patterns' shapes when input
 * first calls for it, and is a table look-up from then on.
 */
export class Automaton {
  table = new Int32Array(16 * ROW);
  private readonly residuals = new Residuals();
  private readonly states: State[] = [{ candidates: [], wideMoves: undefined }];
  private readonly stateByKey = new Map<string, Move>();
  private readonly starts: Move[] = [];
  private wideMoveCount = 0;

  /** The last shape must match any character, so that some lexeme always wins. */
  constructor(private readonly shapes: readonly Shape[]) {}

  /** The move that begins a choice among the lexemes from `first` on. */
  start(first: number): Move {
    this.starts[first] ??= this.moveTo(
      this.shapes.slice(first).map((shape, index) => ({
        lexeme: first + index,
        test: this.residuals.testOf(shape),
        match: this.residuals.matchOf(shape),
      })),
    );
    return this.starts[first];
  }

  move(from: Move, codePoint: number): Move {
    const state = this.states[from / ROW] as State;
    const inTable = codePoint >= 0 && codePoint < ROW;
    const known = inTable ? this.table[from + codePoint] : state.wideMoves?.get(codePoint);
    if (known) return known;

    const move = this.moveTo(this.stepAll(state.candidates, codePoint), codePoint === END);
    if (inTable) {
      this.table[from + codePoint] = move;
    } else if (this.wideMoveCount < MAX_WIDE_MOVES) {
      this.wideMoveCount++;
      state.wideMoves ??= new Map();
      state.wideMoves.set(codePoint, move);
    }
    return move;
  }

  /** The verdict of a state whose lexeme has ended whatever comes next, or else the state. */
  settled(state: Move): Move {
    const { lexeme, match } = (this.states[state / ROW] as State).candidates[0] as Candidate;
    return match.type === "matched" ? verdict(lexeme, 0) : state;
  }

  private stepAll(candidates: readonly Candidate[], codePoint: number): Candidate[] {
    const left: Candidate[] = [];
    for (const { lexeme, test: before, match } of candidates) {
      const test = this.residuals.step(before, codePoint);
      if (test === failed) continue;
      left.push({ lexeme, test, match: this.residuals.step(match, codePoint) });
      // Those behind a sure winner are out; those behind an unknown are started afresh if it fails.
      if (test === passed || test === unknown) break;
    }
    return left;
  }

  private moveTo(candidates: readonly Candidate[], atEnd = false): Move {
    const { lexeme, test, match } = candidates[0] as Candidate;
    // A match that has only just ended stays a state for one more move: strides rely on that.
    if (match.type === "matched" && (match.back > 0 || atEnd)) return verdict(lexeme, match.back);
    if (match === unknown || test === unknown) return verdict(lexeme, ASK);

    const key = candidates.map((each) => `${each.lexeme} ${each.test.id} ${each.match.id}`).join();
    const known = this.stateByKey.get(key);
    if (known !== undefined) return known;
    if (this.states.length >= MAX_STATES || this.residuals.count >= MAX_RESIDUALS) {
      return verdict(lexeme, ASK);
    }

    const row = this.states.length * ROW;
    this.states.push({ candidates, wideMoves: undefined });
    this.stateByKey.set(key, row);
    this.table = withRow(this.table, row);
    return row;
  }
}
