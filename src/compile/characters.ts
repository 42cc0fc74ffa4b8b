// Sorts characters into those whose column a module lists, and those that it asks sets about.
import type { CharacterClass } from "../analysis/automaton/classes.js";
import type { Alphabet } from "../core/engine/automaton/alphabet.js";
import { includes } from "../core/grammar/patterns/character-set.js";
import { foldCase } from "../core/unicode.js";
import { Call } from "./call.js";

const ASCII = 0x80;

export function characterColumns(
  { sets, letters, foldedLetters }: Alphabet,
  classes: readonly (CharacterClass & { column: number })[],
): { ascii: number[]; listed: Record<number, number>; rest: number | Call } {
  const isSpelledOut = (codePoint: number): boolean =>
    letters.has(codePoint) ||
    foldedLetters.has(foldCase(codePoint)) ||
    sets.some(({ members }) => !(members instanceof RegExp) && members.has(codePoint));

  const ascii: number[] = [];
  const listed: Record<number, number> = {};
  const others: { sample: number; column: number }[] = [];
  for (const { sample, ranges, column } of classes) {
    const isListed = sample < 0 || isSpelledOut(sample);
    for (const [first, last] of ranges) {
      for (let each = first; each <= last && (isListed || each < ASCII); each++) {
        (each >= 0 && each < ASCII ? ascii : listed)[each] = column;
      }
    }
    if (!isListed && ranges.some(([, last]) => last >= ASCII)) others.push({ sample, column });
  }

  const telling = sets.filter(
    (set) => new Set(others.map(({ sample }) => includes(set, sample))).size > 1,
  );
  const answersOf = (sample: number): string =>
    telling.map((set) => Number(includes(set, sample))).join("");
  const columns = Object.fromEntries(
    others.map(({ sample, column }) => [answersOf(sample), column]),
  );
  const written = telling.map(({ members }) => [
    (members as RegExp).source,
    (members as RegExp).flags,
  ]);
  const isAlike = new Set(Object.values(columns)).size === 1;
  const rest = isAlike ? (others[0]?.column as number) : new Call("bySets", written, columns);
  return { ascii, listed, rest };
}
