// The parts of an expression that take one character. JavaScript itself is asked what each takes,
// so case folding, properties and set operations are exactly its own.
import type { CharacterSet } from "../core/grammar/patterns/character-set.js";

export interface Flags {
  readonly ignoreCase: boolean;
  readonly multiline: boolean;
  readonly dotAll: boolean;
  readonly unicode: boolean;
  readonly unicodeSets: boolean;
}

export interface Atom {
  /** The characters that it takes whole. */
  readonly set: CharacterSet;
  /** The one that it takes, if it is just one. */
  readonly text?: string;
  /** Without the flag `u` it reads UTF-16 units. These are the pairs whose halves it takes. */
  readonly byFirstHalf?: CharacterSet | undefined;
  readonly bySecondHalf?: CharacterSet | undefined;
}

const surrogatesFrom = (first: number): string =>
  String.fromCharCode(...Array.from({ length: 0x400 }, (_, index) => first + index));
const [FIRST_HALVES, SECOND_HALVES] = [surrogatesFrom(0xd800), surrogatesFrom(0xdc00)];

const seesPairs = (flags: Flags): boolean => flags.unicode || flags.unicodeSets;

export function atomOf(source: string, flags: Flags): Atom {
  const letters = [
    flags.ignoreCase && "i",
    flags.dotAll && "s",
    flags.unicode && "u",
    flags.unicodeSets && "v",
  ]
    .filter(Boolean)
    .join("");
  const setOf = (whole: string): CharacterSet => ({
    members: new RegExp(`^(?:${whole})$`, letters),
    written: `/${source}/${letters}`,
  });
  const takesAnyOf = (units: string): boolean =>
    !seesPairs(flags) && new RegExp(source, letters).test(units);
  return {
    set: setOf(source),
    byFirstHalf: takesAnyOf(FIRST_HALVES) ? setOf(`(?:${source})[^]`) : undefined,
    bySecondHalf: takesAnyOf(SECOND_HALVES) ? setOf(`[^](?:${source})`) : undefined,
  };
}

export function characterAtom(codePoint: number, flags: Flags): Atom {
  const text = String.fromCodePoint(codePoint);
  const hex = codePoint.toString(16);
  const escaped = seesPairs(flags) ? `\\u{${hex}}` : `\\u${hex.padStart(4, "0")}`;
  const isCased = flags.ignoreCase && (codePoint >= 0x80 || /[a-z]/i.test(text));
  if (isCased || (!seesPairs(flags) && /\p{Cs}/u.test(text))) {
    return atomOf(/\p{L}/u.test(text) ? text : escaped, flags);
  }
  return { set: { members: new Set([codePoint]), written: JSON.stringify(text) }, text };
}
