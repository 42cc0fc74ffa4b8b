// A lexeme in its place in a dialect, with all that the scanner would otherwise look up.
import type { Lexeme } from "../grammar/rules/lexeme.js";

export interface Entry extends Lexeme {
  readonly index: number;
  /** A mode goes by the index of its first lexeme. */
  readonly mode: number;
  readonly modeName: string;
  readonly changesMode: boolean;
  readonly nextMode: number | undefined;
  readonly pushedMode: number | undefined;
  /** What the state's `last` is after its token. */
  readonly last: number;
  /** To the layout: 1 if it opens a bracket, and -1 if it closes one. */
  readonly bracket: number;
  /** For a newline of the layout: the index of its *double*, a copy that is trivia, as on a blank line. */
  readonly asTrivia: number | undefined;
  /** Its own index; but for the double of a newline, the index of that newline. */
  readonly original: number;
  /** Whether the dense table can go on from it to the next lexeme. */
  readonly isSimple: boolean;
  /** The character that it must begin with, in its folded case; or NONE if that is not so plain. */
  readonly initial: number;
}

/** The lexeme that ends each mode's list, so that some lexeme always matches. */
export const isStray = ({ rule }: Lexeme): boolean => rule === undefined;
