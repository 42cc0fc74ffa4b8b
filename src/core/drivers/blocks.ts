// The blocks of which a table of tokens is made.
import { BATCH_TOKENS, borrowBatch, returnBatch } from "../engine/batch.js";
import type { Lexicon } from "../engine/lexicon.js";
import type { Scanner } from "../engine/scanner/scanner.js";
import type { LexState } from "../lexer-state.js";
import type { Position } from "../positions.js";

/**
 * A stretch of the source with its tokens. It does not know its place in the source, so the tables
 * before and after an edit share every block that the edit leaves alone. A block of empty tokens
 * has no text.
 */
export interface Block {
  readonly text: string;
  /** The cells of a batch. */
  readonly cells: Int32Array;
  /** The offset that the cells give to the start of `text`. */
  readonly base: number;
  /** How many units, from the start of `text`, were looked at to read the block. */
  readonly reach: number;
  /** The state after its last lexeme. */
  readonly state: LexState;
  /** Where the text ends if it begins at 1:1. Worked out on demand. */
  extent: Position | undefined;
}

export interface ScanSetup {
  readonly lexicon: Lexicon;
  readonly trivia: boolean;
}

/**
 * Scans a piece up to `until`; the rest is there to be looked ahead at. Gives `undefined` if that
 * does not suffice, or if a token straddles `until`.
 */
export function scanBlocks(
  scanner: Scanner,
  until: number,
  from: LexState,
  trivia: boolean,
): Block[] | undefined {
  const { text } = scanner.piece;
  const batch = borrowBatch();
  const blocks: Block[] = [];
  let base = 0;
  do {
    const before = blocks.at(-1)?.state ?? from;
    batch.clear(base, trivia);
    let { state } = scanner.fill(batch, until, before);
    // A short remainder joins in, or each keystroke would split off a tiny block.
    if (until - batch.end <= BATCH_TOKENS) {
      batch.stretch();
      state = scanner.fill(batch, until, state).state;
    }
    const { cells, size, end } = batch;
    if (end === base && state === before) break;
    // The `+ 1` is a unit that `reach` may miss: the dense table reads the space to end `ab `, and a
    // high surrogate is known to be alone only by the unit after it.
    const reach = Math.max(scanner.reach, end) + 1 - base;
    blocks.push({
      text: text.slice(base, end),
      cells: cells.slice(0, size),
      base,
      reach,
      state,
      extent: undefined,
    });
    base = end;
  } while (batch.isFull);
  returnBatch(batch);
  return base === until ? blocks : undefined;
}
