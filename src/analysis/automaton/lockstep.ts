// Takes two runs of one automaton through all texts together, shortest first.
import type { Automaton } from "../../core/engine/automaton/automaton.js";
import { NONE } from "../../core/unicode.js";
import type { CharacterClass } from "./classes.js";
import { advance, characterOf, hasVerdict, keyOf, type Progress } from "./run.js";

/** Two runs that have read the same text. */
export interface RunPair {
  readonly runs: readonly [Progress, Progress];
  readonly text: string;
}

/**
 * Yields the pairs at which both runs have a verdict, and follows only those that `matter`. If there
 * are more than `limit` to follow, the last thing yielded is `undefined`.
 */
export function* inLockstep(
  { automaton, classes }: { automaton: Automaton; classes: readonly CharacterClass[] },
  starts: readonly RunPair[],
  limit: number,
  matter: (one: Progress, other: Progress) => boolean,
): Generator<RunPair | undefined> {
  const queue = [...starts];
  const seen = new Set<string>();
  const codePoints = [NONE, ...classes.map(({ sample }) => sample)];
  for (const { runs, text } of queue) {
    for (const codePoint of codePoints) {
      const one = advance(automaton, runs[0], codePoint, text.length);
      const other = advance(automaton, runs[1], codePoint, text.length);
      if (!matter(one, other)) continue;
      const next = { runs: [one, other] as const, text: text + characterOf(codePoint) };
      if (next.runs.every(hasVerdict)) yield next;
      else if (queue.length <= limit && isNew(seen, keyOf(next.runs))) queue.push(next);
    }
  }
  if (queue.length > limit) yield undefined;
}

/** Adds a key to a set, and tells whether it was missing. */
export const isNew = <Key>(seen: Set<Key>, key: Key): boolean => seen.size < seen.add(key).size;
