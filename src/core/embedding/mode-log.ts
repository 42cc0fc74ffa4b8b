// Parsimmon passes on an offset but no state, so a dialect's modes are looked up by offset: they are
// those after the last lexeme that was taken before it. A parser that backtracks shows it by taking
// earlier text again, and then all that was logged beyond that text is forgotten.
import { IN_MAIN, type ModeStack } from "../engine/modes.js";
import { firstIndex } from "../search.js";

export class ModeLog {
  /** Each offset at which the modes change, in order. */
  private readonly changes: { offset: number; modes: ModeStack }[] = [];

  at(offset: number): ModeStack {
    const count = this.changes.length && this.countUpTo(offset);
    return count === 0 ? IN_MAIN : (this.changes[count - 1]?.modes as ModeStack);
  }

  /** The offset must lie beyond all that are logged. */
  add(offset: number, modes: ModeStack): void {
    this.changes.push({ offset, modes });
  }

  forgetBeyond(offset: number): void {
    this.changes.length = this.countUpTo(offset);
  }

  private countUpTo(offset: number): number {
    const { changes } = this;
    if ((changes.at(-1)?.offset ?? 0) <= offset) return changes.length;
    return firstIndex(changes.length, (index) => (changes[index]?.offset as number) > offset);
  }
}
