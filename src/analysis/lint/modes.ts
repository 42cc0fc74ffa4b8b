// Follows the ways between modes, to find those that are never entered and those that are never left.
import type { Lexeme } from "../../core/grammar/lexeme.js";
import { MAIN } from "../../core/grammar/rule-set.js";

/** By mode: the lexemes that may win there. */
export type Winners = ReadonlyMap<string, readonly Lexeme[]>;

/** The modes that some steps lead to from a mode, and that mode itself. */
function reachable(
  winners: Winners,
  from: string,
  stepsOf: (lexeme: Lexeme) => (string | undefined)[],
): Set<string> {
  const modes = new Set([from]);
  for (const mode of modes) {
    for (const next of winners.get(mode)?.flatMap(stepsOf) ?? []) modes.add(next ?? from);
  }
  return modes;
}

export const enteredModes = (winners: Winners): Set<string> =>
  reachable(winners, MAIN, ({ next, push }) => [next, push]);

/** Why a mode that is entered looks like a dead end, with the fix; or nothing. */
export function whyNeverLeft(winners: Winners, mode: string): string | undefined {
  const inModes = (modes: Set<string>): Lexeme[] =>
    [...modes].flatMap((each) => winners.get(each) ?? []);
  const onward = inModes(reachable(winners, mode, ({ next }) => [next]));
  if (onward.some(({ pop }) => pop)) return undefined;
  if (inModes(enteredModes(winners)).some(({ push }) => push === mode)) {
    return "is pushed but never popped, so every text that enters it has an error. Give the rule that ends it { pop: true }.";
  }
  if (mode === MAIN || onward.some(({ next }) => next !== undefined)) return undefined;
  return `is never left. Give the rule that ends it { next: "${MAIN}" }; or, if it is to last to the end of the source, give any of its rules { next: "${mode}" }.`;
}
