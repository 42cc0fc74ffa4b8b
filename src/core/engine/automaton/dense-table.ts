// The automaton's common transitions in one typed array, and the tight loop that runs on them.
//
// Most lexemes end just before the character that decides them, and that character begins the next
// one. An entry of the table joins those two transitions, so the loop runs on from lexeme to lexeme
// and reads each character once. It stops at anything else, and the scanner sees to that lexeme.

import { codePointAt, unitAt } from "../../unicode.js";
import { type Batch, CELLS } from "../batch.js";
import type { Entry } from "../entry.js";
import { lineupOf } from "../lineups.js";
import { COLUMNS } from "./alphabet.js";
import type { Automaton } from "./automaton.js";
import { HERE, type State } from "./state.js";

// An entry is one integer. From the top: the next state's row, the index of a lexeme, a flag that
// this lexeme is not trivia, and a flag that it has just ended.
const BOUNDARY = 1;
const SIGNIFICANT = 2;
const LEXEME_SHIFT = 2;
const MAX_LEXEME = (1 << 12) - 1;
const ROW_SHIFT = 10;
/** Rows begin at multiples of this, which frees four bits. */
const ALIGNMENT = 16;

/**
 * The rows of all dialects, in 8 MB that the system provides as they come into use. V8 runs the loop
 * a sixth quicker on an array that it knows to be constant. When it is full, all tables start afresh.
 */
const entries = new Int32Array(1 << 21);
let used = ALIGNMENT;
let wipes = 0;

const STRIDE = 512;
/** The lexemes that end within one stride: the low bits of the offset, above the low bits of the entry. */
const boundaries = new Int32Array(STRIDE + 1);
const OFFSET_SHIFT = 14;
const ENDING = (1 << OFFSET_SHIFT) - 1;

const UNLEARNT = 0;
const STOP = -1;

/** Where a run has stopped, within the lexeme that begins at the batch's end. */
export interface Paused {
  readonly state: State;
  readonly at: number;
}

export class DenseTable {
  /** The offset and the row that a run has come to. */
  private at = 0;
  private row = 0;
  private width = 0;
  /** The states that have a row, by the offset of its first entry. */
  private readonly states = new Map<number, State>();
  private generation = 0;
  private wipes = 0;

  constructor(
    private readonly automaton: Automaton,
    private readonly lexemes: readonly Entry[],
  ) {}

  /** Adds tokens until the batch is full or a lexeme is not that simple. */
  run(text: string, limit: number, batch: Batch, from: State): Paused {
    let state = from;
    this.at = batch.end;
    while (this.at < limit && !batch.isFull) {
      const codePoint = codePointAt(text, this.at);
      const entry = this.entryFor(state, codePoint);
      // The table cannot mark a rule as spent, so it leaves an empty match to the scanner.
      if (entry === STOP || (entry & BOUNDARY && this.at === batch.end)) break;
      // `follow` takes one UTF-16 unit a step, so it gets a character such as an emoji by itself.
      const isPair = codePoint > 0xffff;
      const { at } = this;
      const room = Math.min(STRIDE, (batch.cells.length - batch.size) / CELLS);
      addBoundaries(batch, at, this.follow(entry, text, isPair ? 0 : Math.min(limit, at + room)));
      if (isPair) this.at++;
      state = this.states.get(this.row) as State;
      if (this.at < limit && entries[this.row + this.columnAt(text)] === STOP) break;
    }
    return { state, at: this.at };
  }

  private columnAt(text: string): number {
    return this.automaton.alphabet.columns[unitAt(text, this.at)] as number;
  }

  /**
   * Takes one entry, then all that the table knows, up to an offset. Gives the number of lexemes that
   * have ended. A processor cannot guess where they end, so neither this loop nor the next branches
   * on that: each writes every time, and moves on by a flag.
   */
  private follow(first: number, text: string, until: number): number {
    const { columns } = this.automaton.alphabet;
    // `| 0` lets V8 keep these as plain integers.
    const limit = until | 0;
    let at = this.at | 0;
    let entry = first | 0;
    let count = 0;
    let row: number;
    do {
      boundaries[count] = (at << OFFSET_SHIFT) | (entry & ENDING);
      count = (count + (entry & BOUNDARY)) | 0;
      row = (entry >> ROW_SHIFT) & -ALIGNMENT;
      at = (at + 1) | 0;
      if (at >= limit) break;
      entry = entries[(row + (columns[unitAt(text, at)] as number)) | 0] as number;
    } while (entry > UNLEARNT);
    this.at = at;
    this.row = row;
    return count;
  }

  private entryFor(state: State, codePoint: number): number {
    const column = this.automaton.alphabet.classOf(codePoint);
    const isKnown = state.row > 0 && column < COLUMNS && !this.isStale();
    return (isKnown && entries[state.row + column]) || this.learn(state, codePoint, column);
  }

  private learn(state: State, codePoint: number, column: number): number {
    const { automaton } = this;
    let transition = automaton.transition(state, codePoint);
    let ending = 0;
    const lexeme = this.lexemes[transition.lexeme] as Entry;
    if (transition.end === HERE && lexeme.isSimple && transition.lexeme <= MAX_LEXEME) {
      ending = (transition.lexeme << LEXEME_SHIFT) | (lexeme.skipped ? 0 : SIGNIFICANT) | BOUNDARY;
      const last = lexeme.skipped ? state.last : lexeme.last;
      const lineup = lineupOf(this.lexemes, lexeme.nextMode ?? lexeme.mode, last);
      const start = automaton.start(lineup, state.previous);
      transition = automaton.transition(start, codePoint);
    }
    if (used + 2 * COLUMNS > entries.length) wipe();
    if (this.isStale()) this.reset();
    const row = this.rowOf(state);
    const entry = transition.target ? (this.rowOf(transition.target) << ROW_SHIFT) | ending : STOP;
    if (column < COLUMNS && transition.unsure !== "gaveUp") entries[row + column] = entry;
    return entry;
  }

  /** Whether its rows or their states are gone, or there are more classes than fit in a row. */
  private isStale(): boolean {
    const { alphabet, generation } = this.automaton;
    return generation !== this.generation || wipes !== this.wipes || alphabet.width > this.width;
  }

  private reset(): void {
    for (const state of this.states.values()) state.row = 0;
    this.states.clear();
    this.generation = this.automaton.generation;
    this.wipes = wipes;
    const roomy = 1.25 * this.automaton.alphabet.width;
    this.width = Math.min(COLUMNS, Math.ceil(roomy / ALIGNMENT) * ALIGNMENT);
  }

  private rowOf(state: State): number {
    if (state.row === 0) {
      state.row = used;
      used += this.width;
      this.states.set(state.row, state);
    }
    return state.row;
  }
}

/** `from` is where the stride began, which gives the offsets their high bits again. */
function addBoundaries(batch: Batch, from: number, count: number): void {
  const { cells } = batch;
  const keptShift = batch.keepsTrivia ? 0 : 1;
  const base = from << OFFSET_SHIFT;
  let size = batch.size | 0;
  let start = batch.end | 0;
  for (let index = 0; index < count; index++) {
    const boundary = boundaries[index] as number;
    cells[size] = start;
    start = (from + ((boundary - base) >> OFFSET_SHIFT)) | 0;
    cells[(size + 1) | 0] = start;
    cells[(size + 2) | 0] = (boundary >> LEXEME_SHIFT) & MAX_LEXEME;
    size = (size + CELLS * ((boundary >> keptShift) & 1)) | 0;
  }
  batch.size = size;
  batch.end = start;
}

function wipe(): void {
  entries.fill(UNLEARNT);
  used = ALIGNMENT;
  wipes++;
}
