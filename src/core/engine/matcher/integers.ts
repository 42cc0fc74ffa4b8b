// A list of integers that grows as needed. It lies outside the garbage-collected heap, and takes
// four bytes for each, where an object for each would take a hundred.
import { TokenizeError } from "../../errors.js";

/** 1 GiB. */
const MAX_LENGTH = 1 << 28;

const NOTHING = new Int32Array(0);

export class Integers {
  cells = NOTHING;
  length = 0;

  /** Makes room for so many more, and gives the index of the first. */
  extend(count: number): number {
    const first = this.length;
    this.length += count;
    if (this.length > this.cells.length) this.grow();
    return first;
  }

  private grow(): void {
    if (this.length > MAX_LENGTH) {
      throw new TokenizeError(
        "A rule has read so far ahead that backtracking would take over 1 GiB. Follow it with an `invalid` rule that takes the text where it is left open.",
      );
    }
    const larger = new Int32Array(Math.min(MAX_LENGTH, Math.max(16, 2 * this.length)));
    larger.set(this.cells);
    this.cells = larger;
  }
}
