// The text that the engine reads. A stream or an edit gives it only a part of the source.
import { NONE } from "../unicode.js";

/** Some of a source, or all of it. */
export interface Piece {
  readonly text: string;
  /** The code point before it; NONE at the start of the source. */
  readonly previous: number;
  /** Whether the source ends with it. */
  readonly isLast: boolean;
}

export const whole = (text: string): Piece => ({ text, previous: NONE, isLast: true });
