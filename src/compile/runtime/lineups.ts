// Keeps track of which lexemes compete, for a dialect with modes, `after` or `empty`.
import type { LineupTracker } from "./tokenizer.js";

export function trackLineups(): LineupTracker {
  const putAside: number[] = [];
  let mode = 0;
  let last = 0;
  /** By mode: the sum of its rules that sit out. See [Note: empty matches]. */
  let spent: Map<number, number> | undefined;
  let emptyPushes = 0;

  return (action, isEmpty) => {
    const leaves = action.pop && putAside.length > 0;
    const pushes = action.push !== undefined;
    if (isEmpty) {
      const movesOn = leaves && emptyPushes === 0;
      if (movesOn || spent === undefined) spent = new Map();
      if (!movesOn || pushes) spent.set(mode, (spent.get(mode) ?? 0) + action.spent);
      emptyPushes = Math.max(0, emptyPushes - Number(leaves)) + Number(pushes);
    } else {
      spent = undefined;
      emptyPushes = 0;
    }
    if (leaves) mode = putAside.pop() as number;
    mode = action.next ?? mode;
    if (pushes) putAside.push(mode);
    mode = action.push ?? mode;
    if (!action.skipped) last = action.last;
    return mode + last + (spent?.get(mode) ?? 0);
  };
}
