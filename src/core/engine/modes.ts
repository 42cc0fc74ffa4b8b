// The stack of modes. It is never changed in place, so that remembering one costs a pointer.
import type { Entry } from "./lexicon.js";

export interface ModeStack {
  /** The current mode, as the index of its first lexeme. */
  readonly mode: number;
  /** The push that put the rest of the stack aside. */
  readonly opening: Opening | undefined;
}

export interface Opening {
  readonly below: ModeStack;
  readonly lexeme: Entry;
  /** The span of the lexeme, in the text that was being scanned. */
  readonly start: number;
  readonly end: number;
}

export const IN_MAIN: ModeStack = { mode: 0, opening: undefined };

export const withMode = (stack: ModeStack, mode: number): ModeStack =>
  stack.mode === mode ? stack : { mode, opening: stack.opening };

export function modesAfter(
  lexeme: Entry,
  before: ModeStack,
  start: number,
  end: number,
): ModeStack {
  if (!lexeme.changesMode) return before;
  const { pop, nextMode, pushedMode } = lexeme;
  const popped = pop ? (before.opening?.below ?? before) : before;
  const below = withMode(popped, nextMode ?? popped.mode);
  return pushedMode === undefined
    ? below
    : { mode: pushedMode, opening: { below, lexeme, start, end } };
}

/** Whether the same text would be read alike from both. */
export function haveSameModes(one: ModeStack | undefined, other: ModeStack | undefined): boolean {
  let [a, b] = [one, other];
  while (a !== b && a?.mode === b?.mode) [a, b] = [a?.opening?.below, b?.opening?.below];
  return a === b;
}
