// Lists the members of a character set. A class is listed by asking it about all of Unicode.
import { type CharacterSet, SECOND_HALF } from "../../core/grammar/patterns/character-set.js";

/** The code points from `first` through `last`. */
export type CodePointRange = readonly [first: number, last: number];

export const LAST_CODE_POINT = 0x10ffff;

const listed = new Map<string, readonly CodePointRange[]>();

/** In rising order, and none next to another. Two sets are equal if their ranges are. */
export function rangesOf({ members }: CharacterSet): readonly CodePointRange[] {
  if (!(members instanceof RegExp)) {
    return joined([...members].sort((a, b) => a - b).map((each) => [each, each]));
  }
  const known = listed.get(String(members)) ?? joined(membersOf(members));
  listed.set(String(members), known);
  return known;
}

/** Only a property or a surrogate can tell apart the million characters above U+FFFF. */
const tellsPairsApart = /\\[pP]|\\u\{|\\u[dD][89a-fA-F]|[\ud800-\udfff]/;

function* membersOf(expression: RegExp): Generator<CodePointRange> {
  const source = expression.source.replace(SECOND_HALF, "");
  const last = tellsPairsApart.test(source) ? LAST_CODE_POINT : 0x10000;
  for (let codePoint = 0; codePoint <= last; codePoint++) {
    if (expression.test(String.fromCodePoint(codePoint))) {
      yield [codePoint, codePoint === last ? LAST_CODE_POINT : codePoint];
    }
  }
}

/** Joins the neighbours among ranges that are in order. */
export function joined(pieces: Iterable<CodePointRange>): CodePointRange[] {
  const ranges: [number, number][] = [];
  for (const [first, last] of pieces) {
    const latest = ranges.at(-1);
    if (latest?.[1] === first - 1) latest[1] = last;
    else ranges.push([first, last]);
  }
  return ranges;
}
