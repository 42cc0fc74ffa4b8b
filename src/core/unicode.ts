// Code points in UTF-16 strings.

/** In place of a code point: there is none, as before the start of a source or after its end. */
export const NONE = -1;

export const BYTE_ORDER_MARK = 0xfeff;

// For hot loops: V8 looks `text.slice` up on every call once it has seen many sorts of string there.
const { charCodeAt, codePointAt: codePointIn, slice } = String.prototype;
export const unitAt = (text: string, offset: number): number => charCodeAt.call(text, offset);
export const codePointAt = (text: string, offset: number): number =>
  codePointIn.call(text, offset) ?? NONE;
export const sliceOf = (text: string, start: number, end: number): string =>
  slice.call(text, start, end);

export const isHighSurrogate = (unit: number): boolean => (unit & 0xfc00) === 0xd800;

/** How many UTF-16 units a code point takes. */
export const unitsOf = (codePoint: number): number => (codePoint > 0xffff ? 2 : 1);

/** Whether the offset lies between the halves of a surrogate pair. */
export const splitsPair = (text: string, offset: number): boolean =>
  (text.codePointAt(offset - 1) ?? 0) > 0xffff;

export const codePointBefore = (text: string, offset: number): number =>
  codePointAt(text, offset - (splitsPair(text, offset - 1) ? 2 : 1));

export const codePointsOf = (text: string): number[] =>
  Array.from(text, (character) => character.codePointAt(0) as number);

const DOTLESS_I = 0x131;

/** One code point for all the cases of a letter. As under the flags `iu`, `ı` is no case of `i`. */
export function foldCase(codePoint: number): number {
  if (codePoint < 0x80) return codePoint >= 0x41 && codePoint <= 0x5a ? codePoint + 32 : codePoint;
  if (codePoint === DOTLESS_I) return codePoint;
  const ifSingle = (mapped: string, original: string): string =>
    mapped.length === original.length ? mapped : original;
  const character = String.fromCodePoint(codePoint);
  const upper = ifSingle(character.toUpperCase(), character);
  return ifSingle(upper.toLowerCase(), upper).codePointAt(0) as number;
}
