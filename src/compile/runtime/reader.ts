// Runs the automaton from an offset to its verdict. A quick loop reads nearly all lexemes. Where it
// meets a new character, the end of the text or a verdict with a mark, a careful one starts again.
//
// [Note: reading in vain] With the rule `/* … */` and the text `/* /* /* …`, every `/*` would be
// followed to the end of the text. But what comes of a state at an offset is always the same. So the
// careful loop remembers that for what it has read past a lexeme's end, and the second `/*` soon
// comes upon the track of the first. To spare memory, it does so only at *checkpoints*.
import { moveMarks } from "../../core/engine/automaton/state.js";
import { codePointAt, unitAt, unitsOf } from "../../core/unicode.js";
import type { Machine } from "./machine.js";
import { type Action, verdictFor } from "./tables.js";

/** The first two offsets of each stretch are checkpoints, since a surrogate pair may hide one. */
const STRETCH = 64;
const stretchOf = (offset: number): number => Math.floor(offset / STRETCH);

export class Reader {
  /** Where the lexeme last read ends. */
  end = 0;
  private readonly machine: Machine;
  private readonly text: string;
  /** By stretch, and by the sum of a row and a checkpoint's place in the stretch: the verdict. */
  private readonly verdicts: (Map<number, number> | undefined)[] = [];
  /** The stretches before this one have been left behind. */
  private forgotten = 0;
  /** The furthest checkpoint that has a verdict. */
  private reach = 0;

  constructor(machine: Machine, text: string) {
    this.machine = machine;
    this.text = text;
  }

  /** The action of the lineup's lexeme that wins at an offset. */
  read(start: number, lineup: number): Action {
    const { machine, text } = this;
    const { tables, cells, columns, actions } = machine;
    let first = (tables.starts[lineup] as number) * tables.width;
    if (tables.previous) {
      const previous = tables.previous(text, start, tables.conventions);
      first = cells[first + machine.columnOf(previous)] as number;
    }
    const limit = start < this.reach ? 0 : text.length;
    let cell = first;
    let at = start;
    while (cell > 0 && at < limit) {
      cell = cells[cell + (columns[unitAt(text, at++)] as number)] as number;
    }
    if (cell >= 0 || ~cell >= actions.length) return this.readCarefully(start, first);
    this.end = at - 1;
    return actions[~cell] as Action;
  }

  private readCarefully(start: number, first: number): Action {
    const { text, verdicts } = this;
    const { tables, cells, columnOf, actions } = this.machine;
    const marks: number[] = [];
    const track: { at: number; row: number; marks: number[] }[] = [];
    let cell = first;
    let at = start;
    for (;;) {
      let known: number | undefined;
      if (at % STRETCH < 2) {
        known = verdicts[stretchOf(at)]?.get(cell + (at % STRETCH));
        track.push({ at, row: cell, marks: marks.slice() });
      }
      const codePoint = codePointAt(text, at);
      cell = known ?? (cells[cell + columnOf(codePoint)] as number);
      if (cell < 0) break;
      const move = tables.moves[cell / tables.width];
      if (move) moveMarks(marks, move, at);
      at += unitsOf(codePoint);
    }
    const action = ~cell % actions.length;
    const mark = Math.floor(~cell / actions.length) - 1;
    this.end = mark < 0 ? at : (marks[mark] as number);

    while (this.forgotten < stretchOf(start)) verdicts[this.forgotten++] = undefined;
    for (const point of track) {
      if (point.at <= this.end) continue;
      const stretch = stretchOf(point.at);
      const verdict = verdictFor(action, point.marks.indexOf(this.end), actions.length);
      verdicts[stretch] ??= new Map();
      verdicts[stretch].set(point.row + (point.at % STRETCH), verdict);
      this.reach = Math.max(this.reach, point.at);
    }
    return actions[action] as Action;
  }
}
