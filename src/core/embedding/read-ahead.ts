// Reads tokens before a parser asks for them, as a batch is much quicker than one at a time.
//
// The parser may never come to that text, or may give it to another language. So only the dense table
// reads ahead, which runs none of a rule's own code and throws nothing. And it reads on a credit that
// is earned by the tokens asked for, which keeps the work that may be lost in proportion to them.
import { previousAt } from "../conventions.js";
import { borrowBatch, CELLS, returnBatch } from "../engine/batch.js";
import type { Entry } from "../engine/lexicon.js";
import { type ModeStack, modesAfter, withMode } from "../engine/modes.js";
import type { HostReader, Reading } from "./readings.js";

const FIRST_CREDIT = 256;
const MIN_CREDIT = 64;
/** A dialect that has read fewer tokens since another parser's turn may well be done soon. */
const MIN_STREAK = 6;

export class ReadAhead {
  /** How many units it may read. */
  credit = FIRST_CREDIT;
  /** Where the dialect last stopped reading, and how many tokens it has scanned without a gap. */
  end = 0;
  private streak = 0;
  private readings: Reading[] = [];
  /** The index of the reading after the one last found. */
  private next = 0;

  constructor(private readonly reader: HostReader) {}

  /** The reading from an offset on, if it is at hand. */
  find(from: number, modes: ModeStack): Reading | undefined {
    const at = this.next++;
    if (at < this.readings.length) {
      const reading = this.readings[at] as Reading;
      if (reading.from === from && reading.before === modes) return reading;
    }
    return this.seek(from, modes);
  }

  private seek(from: number, modes: ModeStack): Reading | undefined {
    const { readings } = this;
    let at = Math.min(this.next - 1, readings.length);
    while (at > 0 && (readings[at - 1] as Reading).end > from) at--;
    this.next = at + 1;
    const near = readings[at];
    if (near?.before === modes) {
      if (near.from === from) return near;
      // The parser has skipped the trivia itself.
      if (near.start === from && near.lexeme?.mode === modes.mode) return { ...near, from };
    }
    if (from > this.end) this.streak = 0;
    return this.streak++ < MIN_STREAK || this.credit < MIN_CREDIT
      ? undefined
      : this.fill(from, modes);
  }

  private fill(offset: number, modesThere: ModeStack): Reading | undefined {
    const { reader } = this;
    const { text } = reader;
    const { engine, conventions, lexemes } = reader.lexicon;
    // A byte-order mark is for the scanner.
    if (offset === 0) return undefined;
    const state = engine.automaton.start(modesThere.mode, previousAt(text, offset, conventions));
    const batch = borrowBatch();
    batch.clear(offset, modesThere, false);
    engine.denseTable.run(text, Math.min(text.length, offset + this.credit), batch, state);

    const { cells, size } = batch;
    const readings = new Array<Reading>(size / CELLS);
    for (let at = 0, from = offset, before = modesThere; at < readings.length; at++) {
      const start = cells[CELLS * at] as number;
      const end = cells[CELLS * at + 1] as number;
      const index = cells[CELLS * at + 2] as number;
      const lexeme = lexemes[index] as Entry;
      const modes = modesAfter(lexeme, withMode(before, lexeme.mode), start, end);
      readings[at] = { reader, from, start, end, index, lexeme, before, modes };
      from = end;
      before = modes;
    }
    returnBatch(batch);
    this.readings = readings;
    this.next = 1;
    this.credit = 0;
    return readings[0];
  }
}
