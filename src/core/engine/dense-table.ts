// The automaton's common transitions in one typed array, and the tight loop that runs on them.
//
// Most lexemes end just before the character that decides them, and that character begins the next
// one. An entry of the table joins those two transitions, so the loop runs on from lexeme to lexeme
// and reads each character once. It stops at anything else, and the scanner sees to that lexeme.
import { needsNoConfirming } from "../grammar/lexeme.js";
import { unitsOf } from "../unicode.js";
import { COLUMNS } from "./alphabet.js";
import { type Automaton, bestLexeme, GAVE_UP, HERE, type State } from "./automaton.js";
import type { Batch } from "./batch.js";
import type { Entry } from "./lexicon.js";
import { withMode } from "./modes.js";

// An entry is one integer. From the top: the next state's row, the index of a lexeme, a flag that
// this lexeme is not trivia, and a flag that it has just ended.
const ENDED = 1;
const SIGNIFICANT = 2;
const LEXEME_SHIFT = 2;
const MAX_LEXEME = (1 << 12) - 1;
const ROW_SHIFT = 10;
/** Rows begin at multiples of this, which frees four bits. */
const ALIGNMENT = 16;
const MAX_ENTRIES = 1 << 21;

const CELLS = 3;
const UNLEARNT = 0;
const STOP = -1;

// Called directly: a site that has met many string layouts would look the method up each time.
const { charCodeAt } = String.prototype;

export class DenseTable {
  private entries = new Int32Array(0);
  /** The length of a row. */
  private width = 0;
  /** The states that have a row, in order. A state's `row` is the offset of its first entry. */
  private states: State[] = [];
  private generation = 0;
  /** The row at which `follow` stopped. */
  private row = 0;

  constructor(
    private readonly automaton: Automaton,
    private readonly lexemes: readonly Entry[],
  ) {}

  /** Adds tokens to the batch until it is full, or the next lexeme is not that simple. */
  run(text: string, limit: number, batch: Batch, from: State): void {
    let state = from;
    for (let at = batch.end; at < limit && !batch.isFull; ) {
      const codePoint = text.codePointAt(at) as number;
      const entry = this.entryFor(state, codePoint);
      if (entry === STOP) break;
      at = this.follow(entry, text, at, unitsOf(codePoint), limit, batch);
      state = this.states[this.row / this.width - 1] as State;
    }
    batch.modes = withMode(batch.modes, (this.lexemes[bestLexeme(state)] as Entry).mode);
  }

  /** Takes one entry, then all that the table knows. Gives the offset of the first it does not. */
  private follow(
    first: number,
    text: string,
    from: number,
    units: number,
    limit: number,
    batch: Batch,
  ): number {
    const { entries } = this;
    const { columns } = this.automaton.alphabet;
    const { cells, capacity } = batch;
    const keptShift = batch.keepsTrivia ? 0 : 1;
    // `| 0` lets the engine keep these as plain integers.
    let size = batch.size | 0;
    let start = batch.end | 0;
    let entry = first | 0;
    let at = from | 0;
    let next = (from + units) | 0;
    let row: number;
    do {
      // Where a token ends cannot be predicted, so this takes no branch: it writes one every time,
      // and moves on only if there was one.
      cells[size] = start;
      cells[size + 1] = at;
      cells[size + 2] = (entry >> LEXEME_SHIFT) & MAX_LEXEME;
      size += CELLS * ((entry >> keptShift) & 1);
      start += (at - start) & -(entry & ENDED);
      row = (entry >> ROW_SHIFT) & -ALIGNMENT;
      at = next++;
      if (at >= limit || size >= capacity) break;
      entry = entries[row + (columns[charCodeAt.call(text, at)] as number)] as number;
    } while (entry > UNLEARNT);
    batch.size = size;
    batch.end = start;
    this.row = row;
    return at;
  }

  private entryFor(state: State, codePoint: number): number {
    const { automaton } = this;
    const column = automaton.alphabet.classOf(codePoint);
    const known =
      this.isStale() || state.row === 0 || column >= COLUMNS
        ? UNLEARNT
        : this.entries[state.row + column];
    if (known) return known;

    let step = automaton.transition(state, codePoint);
    let ending = 0;
    if (step.end === HERE && this.isSimple(step.lexeme)) {
      const { skipped, nextMode, mode } = this.lexemes[step.lexeme] as Entry;
      ending = (step.lexeme << LEXEME_SHIFT) | (skipped ? 0 : SIGNIFICANT) | ENDED;
      step = automaton.transition(automaton.start(nextMode ?? mode, state.previous), codePoint);
    }
    if (this.isStale()) this.reset();
    const row = this.rowOf(state);
    const entry = step.target ? (this.rowOf(step.target) << ROW_SHIFT) | ending : STOP;
    if (column < COLUMNS && step.end !== GAVE_UP) this.entries[row + column] = entry;
    return entry;
  }

  private isSimple(index: number): boolean {
    const lexeme = this.lexemes[index] as Entry;
    return (
      needsNoConfirming(lexeme) && !lexeme.pop && lexeme.push === undefined && index <= MAX_LEXEME
    );
  }

  /** Whether the automaton has dropped its states, a row is too short, or two more do not fit. */
  private isStale(): boolean {
    const { alphabet, generation } = this.automaton;
    const isFull = (this.states.length + 3) * this.width > MAX_ENTRIES;
    return generation !== this.generation || alphabet.width > this.width || isFull;
  }

  private reset(): void {
    for (const state of this.states) state.row = 0;
    this.states = [];
    this.generation = this.automaton.generation;
    this.width = Math.min(
      COLUMNS,
      Math.ceil((1.25 * this.automaton.alphabet.width) / ALIGNMENT) * ALIGNMENT,
    );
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
