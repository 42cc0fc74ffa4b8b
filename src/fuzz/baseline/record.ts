// The record of a baseline answers one question exactly: did the lexer get this very input right
// when the baseline was made? It holds a short hash of each such input, which stays true when the
// list of inputs shifts, as a bit for each place in the list would not.
import { type Case, keyOf } from "../inputs/case.js";

/** The inputs that a lexer got right. */
export interface InputRecord {
  /** How many generated inputs the recorded list takes. */
  listed: number;
  /** A hash of each right input. */
  right: readonly string[];
}

/** So many hashes take just under 100 kB in a file. */
export const RECORD_CAPACITY = 14_000;
const HASH_DIGITS = 8;

/** Eight digits of base 36. Baselines store it, so it must never change. */
export function hashOf(next: Case): string {
  const key = keyOf(next);
  let [high, low] = [1, 2];
  for (let at = 0; at < key.length; at++) {
    high = Math.imul(high ^ (high >>> 15) ^ key.charCodeAt(at), 0x9e3779b1);
    low = Math.imul(low ^ (low >>> 13) ^ key.charCodeAt(at), 0x85ebca6b);
  }
  const bits = (high >>> 0) * 2 ** 21 + (low >>> 11);
  return (bits % 36 ** HASH_DIGITS).toString(36).padStart(HASH_DIGITS, "0");
}

/** A row holds the hashes that share two first digits, as `["a0","3k9zq1f07bxw"]`. So diffs stay small. */
export function rowsOf({ right }: InputRecord): string[] {
  const rows = new Map<string, string>();
  for (const hash of right.toSorted()) {
    const head = hash.slice(0, 2);
    rows.set(head, (rows.get(head) ?? "") + hash.slice(2));
  }
  return [...rows].map((row) => JSON.stringify(row));
}

/** The hashes in a row; or nothing, if the row is damaged. */
export function hashesIn(row: string): string[] | undefined {
  const [, head, rests] = /^\["([0-9a-z]{2})", ?"((?:[0-9a-z]{6})+)"]$/.exec(row) ?? [];
  return rests?.match(/.{6}/g)?.map((rest) => head + rest);
}
