export const isHighSurrogate = (unit: number): boolean => (unit & 0xfc00) === 0xd800;

/** How many UTF-16 units a code point takes. */
export const unitsOf = (codePoint: number): number => (codePoint > 0xffff ? 2 : 1);

/** Whether the offset lies between the halves of a surrogate pair. */
export const splitsPair = (text: string, offset: number): boolean =>
  (text.codePointAt(offset - 1) ?? 0) > 0xffff;

export const startsWithByteOrderMark = (text: string): boolean =>
  text.length > 0 && text.charCodeAt(0) === 0xfeff;

export const codePointsOf = (text: string): number[] =>
  Array.from(text, (character) => character.codePointAt(0) as number);
