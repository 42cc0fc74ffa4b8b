// What the engine asks of a layout: a pass over the tokens that adds empty ones for the shape of
// the lines. `indentation` makes the only one, and a bundle that has no use for it leaves it out.
import type { Wording } from "../../diagnostics/explain.js";
import type { LayoutState } from "../../lexer-state.js";

/** The kinds that a layout reads and makes. */
export interface LayoutKinds<Made extends string = string> {
  /** The kind of the token that ends a line. */
  readonly newline: string;
  /** The kind of the empty token that opens a block. */
  readonly indent: Made;
  /** The kind of the empty token that closes one. */
  readonly dedent: Made;
  /** The kinds of opening brackets, within which lines do not count. */
  readonly open: readonly string[];
  /** The kinds of closing brackets. */
  readonly close: readonly string[];
}

/** What `indentation` gives, for the setting `layout`. Its methods are the engine's. */
export interface Layout<Made extends string = string> extends LayoutKinds<Made> {
  /** A tab moves on to the next multiple of this. */
  readonly tabWidth: number;
  /** The tokens that it may owe. */
  readonly supplies: readonly { readonly kind: string; readonly error?: string }[];
  /** The sentences for their error codes. */
  readonly wording: Wording;
  /** Its state at the start of a source. */
  readonly initial: LayoutState;
  /** The state when a line's first token comes. */
  beginLine(state: LayoutState): LayoutState;
  /** The state when the input ends. */
  endInput(state: LayoutState): LayoutState;
  /** The state after a newline that counts, or after trivia that begins a line. */
  pass(
    state: LayoutState,
    text: string,
    start: number,
    end: number,
    isNewline: boolean,
    lineEnds: string,
  ): LayoutState;
}
