// The automaton's common transitions in one typed array, and the tight loop that runs on them.
//
// Most lexemes end just before the character that decides them, and that character begins the next
// one. An entry of the table joins those two transitions, so the loop runs on from lexeme to lexeme
// and reads each character once. It stops at anything else, and the scanner sees to that lexeme.

import { codePointAt, unitAt } from "../unicode.js";
import { COLUMNS } from "./alphabet.js";
import type { Automaton } from "./automaton.js";
import { Batch, CELLS } from "./batch.js";
import type { Entry } from "./entry.js";
import { lineupOf } from "./lineups.js";
import { GAVE_UP, HERE, type State } from "./state.js";

// An entry is one integer. From the top: the next state's row, the index of a lexeme, a flag that
// this lexeme is not trivia, and a flag that it has just ended.
const BOUNDARY = 1;
const SIGNIFICANT = 2;
const LEXEME_SHIFT = 2;
const MAX_LEXEME = (1 << 12) - 1;
const ROW_SHIFT = 10;
/** Rows begin at multiples of this, which frees four bits. */
const ALIGNMENT = 16;
const MAX_ENTRIES = 1 << 21;

const STRIDE = 512;
/** The lexemes that end within one stride: the units read by then, above the low bits of the entry. */
const boundaries = new Int32Array(STRIDE + 1);
const READ_SHIFT = 14;
const ENDING = (1 << READ_SHIFT) - 1;

const UNLEARNT = 0;
const STOP = -1;

export class DenseTable {
  /** Where the latest run stopped, within the lexeme that begins at the batch's end. */
  at = 0;
  private entries = new Int32Array(0);
  /** The length of a row. */
  private width = 0;
  /** The states that have a row, in order. A state's `row` is the offset of its first entry. */
  private states: State[] = [];
  private generation = 0;
  private batch: Batch | undefined = undefined;

  constructor(
    private readonly automaton: Automaton,
    private readonly lexemes: readonly Entry[],
  ) {}

  /** For a caller that goes through the results at once. */
  ownBatch(): Batch {
    this.batch ??= new Batch();
    return this.batch;
  }

  /** Adds tokens until the batch is full or a lexeme is not that simple. Gives the state at `at`. */
  run(text: string, limit: number, batch: Batch, from: State): State {
    let state = from;
    this.at = batch.end;
    while (this.at < limit && !batch.isFull) {
      const codePoint = codePointAt(text, this.at);
      const entry = this.entryFor(state, codePoint);
      // An empty match is the scanner's to count.
      if (entry === STOP || (entry & BOUNDARY && this.at === batch.end)) break;
      // The loop counts units, so a pair is a run of its own.
      const isPair = codePoint > 0xffff;
      const row = this.follow(entry, text, isPair ? 0 : limit, batch);
      if (isPair) this.at++;
      state = this.states[((row / this.width) | 0) - 1] as State;
      if (this.at < limit && this.entries[row + this.columnAt(text)] === STOP) break;
    }
    return state;
  }

  private columnAt(text: string): number {
    return this.automaton.alphabet.columns[unitAt(text, this.at)] as number;
  }

  /**
   * Takes one entry, then all that the table knows, for up to STRIDE units. Gives the row in which it
   * stops. A processor cannot guess where lexemes end, so neither loop branches on that: each writes
   * every time, and moves on by a flag.
   */
  private follow(first: number, text: string, limit: number, batch: Batch): number {
    const { entries } = this;
    const { columns } = this.automaton.alphabet;
    const { cells } = batch;
    // `| 0` lets the engine keep these as plain integers.
    const from = this.at | 0;
    const length = Math.min(limit - from, STRIDE, (cells.length - batch.size) / CELLS) | 0;
    let entry = first | 0;
    let count = 0;
    let read = 0;
    let row: number;
    do {
      boundaries[count] = (read << READ_SHIFT) | (entry & ENDING);
      count += entry & BOUNDARY;
      row = (entry >> ROW_SHIFT) & -ALIGNMENT;
      if (++read >= length) break;
      entry = entries[row + (columns[unitAt(text, from + read)] as number)] as number;
    } while (entry > UNLEARNT);

    const keptShift = batch.keepsTrivia ? 0 : 1;
    let size = batch.size | 0;
    let start = batch.end | 0;
    for (let index = 0; index < count; index++) {
      const boundary = boundaries[index] as number;
      cells[size] = start;
      start = from + (boundary >> READ_SHIFT);
      cells[size + 1] = start;
      cells[size + 2] = (boundary >> LEXEME_SHIFT) & MAX_LEXEME;
      size += CELLS * ((boundary >> keptShift) & 1);
    }
    batch.size = size;
    batch.end = start;
    this.at = from + read;
    return row;
  }

  private entryFor(state: State, codePoint: number): number {
    const column = this.automaton.alphabet.classOf(codePoint);
    const isKnown = state.row > 0 && column < COLUMNS && !this.isStale();
    return (isKnown && this.entries[state.row + column]) || this.learn(state, codePoint, column);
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
    if (this.isStale() || (this.states.length + 3) * this.width > MAX_ENTRIES) this.reset();
    const row = this.rowOf(state);
    const entry = transition.target ? (this.rowOf(transition.target) << ROW_SHIFT) | ending : STOP;
    if (column < COLUMNS && transition.end !== GAVE_UP) this.entries[row + column] = entry;
    return entry;
  }

  /** Whether the automaton has dropped its states, or there are more classes than fit in a row. */
  private isStale(): boolean {
    const { alphabet, generation } = this.automaton;
    return generation !== this.generation || alphabet.width > this.width;
  }

  private reset(): void {
    for (const state of this.states) state.row = 0;
    this.states = [];
    this.generation = this.automaton.generation;
    const roomy = 1.25 * this.automaton.alphabet.width;
    this.width = Math.min(COLUMNS, Math.ceil(roomy / ALIGNMENT) * ALIGNMENT);
    this.entries = new Int32Array(ALIGNMENT * this.width);
  }

  private rowOf(state: State): number {
    if (state.row === 0) state.row = this.states.push(state) * this.width;
    if (state.row + this.width > this.entries.length) {
      const larger = new Int32Array(Math.min(2 * this.entries.length, MAX_ENTRIES));
      larger.set(this.entries);
      this.entries = larger;
    }
    return state.row;
  }
}
