// Follows the ways between modes, to find those that are never entered or never left, and what
// may come before a token in each.
import { type Lexeme, mayFollow } from "../../core/grammar/rules/lexeme.js";
import { MAIN } from "../../core/grammar/rules/rule-set.js";
import type { Model } from "../automaton/model.js";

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

/** A kind of each class that may come last before a token of a mode, however the rules compete. */
export function kindsBefore(
  { declared, supplied, lexicon }: Model,
  wanted: string,
): (string | undefined)[] {
  const { lastKinds } = lexicon.lineups;
  if (lastKinds.length === 1) return [...lastKinds];
  const reached = new Map<string, [mode: string, last: number]>();
  const reach = (mode: string, last: number): unknown =>
    reached.set(`${last} ${mode}`, [mode, last]);
  const putAside = declared.flatMap(({ push, next, modeName }) =>
    push === undefined ? [] : (next ?? modeName),
  );
  reach(MAIN, 0);
  for (const [mode, last] of reached.values()) {
    for (const each of supplied) reach(mode, each.last);
    for (const each of declared) {
      if (each.modeName !== mode || !mayFollow(each, lastKinds[last])) continue;
      for (const below of new Set([mode, ...(each.pop ? putAside : [])])) {
        const next = each.push ?? each.next ?? below;
        if (!each.skipped) reach(next, each.last);
        if (each.skipped || each.asTrivia !== undefined) reach(next, last);
      }
    }
  }
  const found = [...reached.values()].filter(([mode]) => mode === wanted);
  // A mode that is never entered has a finding of its own.
  return found.length === 0 ? [...lastKinds] : found.map(([, last]) => lastKinds[last]);
}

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
