// All of Unicode, sorted into the classes that some automata tell apart. One character of each
// class then stands for the rest, which is what makes a walk of a whole automaton finite.
import type { Alphabet } from "../../core/engine/automaton/alphabet.js";
import { foldCase } from "../../core/unicode.js";
import { type CodePointRange, joined, LAST_CODE_POINT, rangesOf } from "./ranges.js";

export interface CharacterClass {
  /** Its plainest member. */
  readonly sample: number;
  readonly ranges: readonly CodePointRange[];
}

/** No letter above this has another case. */
const LAST_CASED = 0x1e943;

let knownFoldable: number[] | undefined;

/** The code points that `foldCase` changes. */
function foldable(): number[] {
  knownFoldable ??= [...Array(LAST_CASED + 1).keys()].filter((each) => foldCase(each) !== each);
  return knownFoldable;
}

/** The plainest class comes first. */
export function classesOf(...alphabets: Alphabet[]): CharacterClass[] {
  const starts = new Set([0]);
  const cutAround = ([first, last]: CodePointRange): void => void starts.add(first).add(last + 1);
  for (const { sets, letters, foldedLetters } of alphabets) {
    for (const set of sets) rangesOf(set).forEach(cutAround);
    for (const letter of [...letters, ...foldedLetters]) cutAround([letter, letter]);
    for (const each of foldedLetters.size > 0 ? foldable() : []) {
      if (foldedLetters.has(foldCase(each))) cutAround([each, each]);
    }
  }
  const sorted = [...starts.add(LAST_CODE_POINT + 1)].sort((a, b) => a - b);
  const bySignature = new Map<string, CodePointRange[]>();
  for (const [index, first] of sorted.slice(0, -1).entries()) {
    const signature = alphabets.map((alphabet) => alphabet.classOf(first)).join();
    const ranges = bySignature.get(signature) ?? [];
    ranges.push([first, (sorted[index + 1] as number) - 1]);
    bySignature.set(signature, ranges);
  }
  return [...bySignature.values()]
    .map((ranges) => ({ sample: plainestIn(ranges), ranges: joined(ranges) }))
    .sort((a, b) => oddness(a.sample) - oddness(b.sample));
}

const plainFirst = [/[a-z]/, /[1-9]/, /[!-~]/, /[ \n]/, /[\p{L}\p{N}\p{P}\p{S}]/u, /\P{Cs}/u];

function oddness(codePoint: number): number {
  const rank = plainFirst.findIndex((sort) => sort.test(String.fromCodePoint(codePoint)));
  return (rank < 0 ? plainFirst.length : rank) * (LAST_CODE_POINT + 1) + codePoint;
}

function plainestIn(ranges: readonly CodePointRange[]): number {
  const candidates = ranges
    .slice(0, 40)
    .flatMap(([first, last]) =>
      Array.from(
        { length: Math.min(last - first + 1, first < 0x100 ? 0x100 : 4) },
        (_, index) => first + index,
      ),
    );
  return candidates.reduce((best, each) => (oddness(each) < oddness(best) ? each : best));
}
