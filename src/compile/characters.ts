// Sorts characters into those whose column a module lists, and those that it asks sets about.
import type { CharacterClass } from "../analysis/automaton/classes.js";
import type { Alphabet } from "../core/engine/automaton/alphabet.js";
import { type CharacterSet, includes } from "../core/grammar/patterns/character-set.js";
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

  const columnsBy = (asked: readonly CharacterSet[]): [answers: string, column: number][] =>
    others.map(({ sample, column }) => [
      asked.map((set) => Number(includes(set, sample))).join(""),
      column,
    ]);
  // Most sets, such as [^"], tell nothing more about these characters than the others do.
  let asked = sets;
  for (const set of sets) {
    const fewer = asked.filter((each) => each !== set);
    const pairs = columnsBy(fewer);
    const columns = new Map(pairs);
    if (pairs.every(([answers, column]) => columns.get(answers) === column)) asked = fewer;
  }
  const columns = Object.fromEntries(columnsBy(asked));
  const written = asked
    .map(({ members }) => members as RegExp)
    .map(({ source, flags }) => [source, flags]);
  return { ascii, listed, rest: columns[""] ?? new Call("bySets", written, columns) };
}
