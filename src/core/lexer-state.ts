// All that a lexer remembers between two tokens. A state is never changed in place, so saving one
// costs a pointer, and going back to one is all that backtracking and `rescan` have to do.
import { isSameData } from "./plain-data.js";

export interface LexState {
  readonly modes: ModeStack;
  /** The kind of the last token, as far as `after` and `notAfter` tell kinds apart. */
  readonly last: number;
  /** The lexemes that have just matched nothing. See [Note: empty matches]. */
  readonly spent: readonly number[];
  /** How many of the open modes were pushed by those lexemes. */
  readonly emptyPushes: number;
  /** How often a rule with `empty: "repeat"` has just matched nothing, and changed the context. */
  readonly repeats: number;
  readonly layout: LayoutState | undefined;
  /** The user's own value. */
  readonly context: unknown;
}

export interface ModeStack {
  /** The current mode, as the index of its first lexeme. */
  readonly mode: number;
  /** The push that put the rest of the stack aside. */
  readonly opening: Opening | undefined;
}

export interface Opening {
  readonly below: ModeStack;
  /** The index of the lexeme that pushed, and its span in the text that was being scanned. */
  readonly lexeme: number;
  readonly start: number;
  readonly end: number;
}

export interface LayoutState {
  /** The blocks that are open, from the innermost to the source itself. */
  readonly blocks: IndentLevel;
  readonly brackets: number;
  /** Where the lexer is in a line: in its leading blanks, in other trivia, or past its first token. */
  readonly place: "margin" | "trivia" | "tokens";
  /** The line's indentation so far. */
  readonly margin: Margin;
  /** The tokens that the layout has yet to give at this offset. */
  readonly owed: Owed | undefined;
}

export interface Margin {
  readonly width: number;
  /** The width if a tab took one column. Where the two disagree, tabs are mixed ambiguously. */
  readonly characters: number;
}

export interface IndentLevel extends Margin {
  /** The width of a faulty dedent into this block. More lines of that width are not new mistakes. */
  readonly tolerated: number | undefined;
  readonly outer: IndentLevel | undefined;
}

export interface Owed {
  /** The index of the token among those that the layout supplies. */
  readonly token: number;
  readonly next: Owed | undefined;
}

/** What a state says of empty matches once some text has been taken. */
export const NO_EMPTY_MATCHES = { spent: [] as readonly number[], emptyPushes: 0, repeats: 0 };

export const hasEmptyMatches = ({ spent, repeats }: LexState): boolean =>
  spent.length > 0 || repeats > 0;

// States are made here alone, so that the JavaScript engine meets objects of one form.

export const lexState = (
  { spent, emptyPushes, repeats, context }: Omit<LexState, "modes" | "last" | "layout">,
  modes: ModeStack,
  last: number,
  layout: LayoutState | undefined,
): LexState => ({ modes, last, spent, emptyPushes, repeats, layout, context });

export const layoutState = (
  blocks: IndentLevel,
  brackets: number,
  place: LayoutState["place"],
  margin: Margin,
  owed?: Owed,
): LayoutState => ({ blocks, brackets, place, margin, owed });

/** A stray closing bracket closes nothing. */
export const afterBracket = (
  { blocks, brackets, place, margin }: LayoutState,
  change: number,
): LayoutState => layoutState(blocks, Math.max(0, brackets + change), place, margin);

/** The state once the first of the owed tokens has been given. */
export const afterOwed = ({ blocks, brackets, place, margin, owed }: LayoutState): LayoutState =>
  layoutState(blocks, brackets, place, margin, owed?.next);

/** The state once some text has been taken, after which every rule may match again. */
export const movedOn = (state: LexState): LexState =>
  hasEmptyMatches(state) ? { ...state, ...NO_EMPTY_MATCHES } : state;

/** Whether any text would be read alike from both. */
export function isSameState(one: LexState, other: LexState): boolean {
  let [a, b]: (ModeStack | undefined)[] = [one.modes, other.modes];
  while (a !== b && a?.mode === b?.mode) [a, b] = [a?.opening?.below, b?.opening?.below];
  return a === b && isSameData({ ...one, modes: null }, { ...other, modes: null });
}
