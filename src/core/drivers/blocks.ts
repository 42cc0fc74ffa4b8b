import type { Grammar } from "../engine/grammar.js";
import { type Edges, Scanner, UNDECIDED } from "../engine/scanner.js";
import type { Lexeme } from "../grammar/lexeme.js";
import type { Position } from "../positions.js";

/**
 * A stretch of the source with its tokens. Its offsets count from its own start, so the tables
 * before and after an edit share every block that the edit leaves alone.
 */
export interface Block {
  readonly text: string;
  /** For each token: START, END and LEXEME. */
  readonly cells: Uint32Array;
  /** The offset just past all that was looked at to read the block. */
  readonly reach: number;
  /** Where the text ends if it begins at 1:1. Worked out on demand. */
  extent: Position | undefined;
}

export const START = 0;
export const END = 1;
export const LEXEME = 2;
export const CELLS = 3;

const BLOCK_TOKENS = 256;

export interface ScanSetup {
  readonly grammar: Grammar;
  readonly trivia: boolean;
}

/**
 * Scans `text` up to `until`; the rest is there to be looked ahead at. Gives `undefined` if that
 * does not suffice, or if a token straddles `until`.
 */
export function scanBlocks(
  { grammar, trivia }: ScanSetup,
  text: string,
  until: number,
  edges: Edges,
): Block[] | undefined {
  const { lexemes } = grammar;
  const scanner = new Scanner(grammar, text, edges);
  const blocks: Block[] = [];
  const cells = new Uint32Array(CELLS * Math.min(2 * BLOCK_TOKENS, until));
  // The last block takes in a short remainder, or each keystroke would split off a tiny block.
  const lastCut = until - BLOCK_TOKENS;

  let offset = 0;
  while (offset < until) {
    const base = offset;
    let filled = 0;
    while (offset < until && (filled < CELLS * BLOCK_TOKENS || offset >= lastCut)) {
      const found = scanner.read(offset);
      if (found === UNDECIDED) return undefined;
      if (trivia || !(lexemes[found] as Lexeme).skipped) {
        cells[filled + START] = offset - base;
        cells[filled + END] = scanner.end - base;
        cells[filled + LEXEME] = found;
        filled += CELLS;
      }
      offset = scanner.end;
    }
    blocks.push({
      text: text.slice(base, offset),
      cells: cells.slice(0, filled),
      // One more, since telling a lone high surrogate from half of a pair looks one unit further.
      reach: Math.max(scanner.reach, offset) + 1 - base,
      extent: undefined,
    });
  }
  return offset === until ? blocks : undefined;
}
