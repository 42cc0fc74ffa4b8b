// How a lexeme changes the stack of modes.
import type { ModeStack } from "../lexer-state.js";
import type { Entry } from "./entry.js";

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
  const { index, pop, nextMode, pushedMode } = lexeme;
  const popped = pop ? (before.opening?.below ?? before) : before;
  const below = withMode(popped, nextMode ?? popped.mode);
  return pushedMode === undefined
    ? below
    : { mode: pushedMode, opening: { below, lexeme: index, start, end } };
}
