// Lists the members of a character set. A class is listed by asking it about all of Unicode.
import type { CharacterSet } from "../core/grammar/character-set.js";

/** The code points from `first` through `last`. */
export type Range = readonly [first: number, last: number];

export const LAST_CODE_POINT = 0x10ffff;

const listed = new Map<string, readonly Range[]>();

/** In rising order, and none next to another. Two sets are equal if their ranges are. */
export function rangesOf({ members }: CharacterSet): readonly Range[] {
  if (!(members instanceof RegExp)) return joined([...members].sort((a, b) => a - b));
  const known = listed.get(String(members)) ?? joined(membersOf(members));
  listed.set(String(members), known);
  return known;
}

let characters: string[] | undefined;

function membersOf(expression: RegExp): number[] {
  characters ??= Array.from({ length: LAST_CODE_POINT + 1 }, (_, each) =>
    String.fromCodePoint(each),
  );
  const found: number[] = [];
  for (let codePoint = 0; codePoint <= LAST_CODE_POINT; codePoint++) {
    if (expression.test(characters[codePoint] as string)) found.push(codePoint);
  }
  return found;
}

function joined(codePoints: readonly number[]): Range[] {
  const ranges: [number, number][] = [];
  for (const codePoint of codePoints) {
    const last = ranges.at(-1);
    if (last?.[1] === codePoint - 1) last[1] = codePoint;
    else ranges.push([codePoint, codePoint]);
  }
  return ranges;
}
