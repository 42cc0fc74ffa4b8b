// Keeps track of which lexemes compete, for a dialect with modes, `after` or `empty`.
import type { Action } from "./tables.js";
import type { LineupTracker } from "./tokenizer.js";

export function trackLineups(): LineupTracker {
  const putAside: number[] = [];
  let mode = 0;
  let last = 0;
  /** By mode: the sum of its rules that sit out. See [Note: empty matches]. */
  let spent: Map<number, number> | undefined;
  let emptyPushes = 0;

  function spend({ pop, push, spent: own }: Action): void {
    const leaves = pop && putAside.length > 0;
    const pushes = push !== undefined;
    if (spent === undefined) emptyPushes = 0;
    const movesOn = leaves && emptyPushes === 0;
    if (movesOn || spent === undefined) spent = new Map();
    if (!movesOn || pushes) spent.set(mode, (spent.get(mode) ?? 0) + own);
    emptyPushes = Math.max(0, emptyPushes - Number(leaves)) + Number(pushes);
  }

  return (action, isEmpty) => {
    if (isEmpty) spend(action);
    else spent = undefined;
    if (action.pop) mode = putAside.pop() ?? mode;
    if (action.next !== undefined) mode = action.next;
    if (action.push !== undefined) {
      putAside.push(mode);
      mode = action.push;
    }
    if (!action.skipped) last = action.last;
    return mode + last + (spent?.get(mode) ?? 0);
  };
}
