// Characters as the twins see them: code points. Each test answers for ASCII by comparison, and
// asks the engine's Unicode tables only beyond it.

/** Stands for the character after the last. It passes none of the tests below. */
export const END = -1;

export const TAB = 0x09;
export const LF = 0x0a;
export const CR = 0x0d;
const SPACE = 0x20;
export const BANG = 0x21;
export const DOUBLE_QUOTE = 0x22;
export const HASH = 0x23;
export const DOLLAR = 0x24;
export const PERCENT = 0x25;
export const AMPERSAND = 0x26;
export const SINGLE_QUOTE = 0x27;
export const LEFT_PAREN = 0x28;
export const RIGHT_PAREN = 0x29;
export const STAR = 0x2a;
export const PLUS = 0x2b;
export const COMMA = 0x2c;
export const DASH = 0x2d;
export const DOT = 0x2e;
export const SLASH = 0x2f;
export const COLON = 0x3a;
export const SEMICOLON = 0x3b;
export const LESS = 0x3c;
export const EQUALS = 0x3d;
export const GREATER = 0x3e;
export const QUESTION = 0x3f;
export const UPPER_B = 0x42;
export const UPPER_E = 0x45;
export const UPPER_F = 0x46;
export const UPPER_X = 0x58;
export const LEFT_BRACKET = 0x5b;
export const BACKSLASH = 0x5c;
export const RIGHT_BRACKET = 0x5d;
export const CARET = 0x5e;
export const UNDERSCORE = 0x5f;
export const LOWER_B = 0x62;
export const LOWER_E = 0x65;
export const LOWER_F = 0x66;
export const LOWER_R = 0x72;
export const LOWER_X = 0x78;
export const LEFT_BRACE = 0x7b;
export const BAR = 0x7c;
export const RIGHT_BRACE = 0x7d;
export const TILDE = 0x7e;
export const BYTE_ORDER_MARK = 0xfeff;

const FIRST_NON_ASCII = 0x80;
const FIRST_SURROGATE = 0xd800;

const WHITE_SPACE = /\p{White_Space}/u;
const LETTER = /\p{L}/u;
const LETTER_OR_DECIMAL = /[\p{L}\p{Nd}]/u;
const ALPHABETIC_OR_NUMERIC = /[\p{Alphabetic}\p{N}]/u;

/** The code point at an offset, or `END`. A lone surrogate is a character of its own. */
export function characterAt(text: string, offset: number): number {
  if (offset >= text.length) return END;
  const unit = text.charCodeAt(offset);
  return unit < FIRST_SURROGATE ? unit : (text.codePointAt(offset) as number);
}

/** In UTF-16 units. */
export function widthOf(character: number): number {
  return character > 0xffff ? 2 : 1;
}

export function isAsciiDigit(character: number): boolean {
  return character >= 0x30 && character <= 0x39;
}

export function isAsciiLetter(character: number): boolean {
  return (character >= 0x61 && character <= 0x7a) || (character >= 0x41 && character <= 0x5a);
}

/** `\w` */
export function isAsciiWord(character: number): boolean {
  return isAsciiLetter(character) || isAsciiDigit(character) || character === UNDERSCORE;
}

/** Space, tab, CR or LF. */
export function isBlank(character: number): boolean {
  return character === SPACE || character === LF || character === TAB || character === CR;
}

/** `White_Space`, which unlike `\s` has U+0085 and lacks U+FEFF. */
export function isUnicodeSpace(character: number): boolean {
  if (character >= FIRST_NON_ASCII) return isIn(WHITE_SPACE, character);
  return character === SPACE || (character >= TAB && character <= CR);
}

/** `L` or `_`. */
export function isLetterOrUnderscore(character: number): boolean {
  if (character >= FIRST_NON_ASCII) return isIn(LETTER, character);
  return isAsciiLetter(character) || character === UNDERSCORE;
}

/** `L`, `Nd` or `_`. */
export function isLetterDecimalOrUnderscore(character: number): boolean {
  if (character >= FIRST_NON_ASCII) return isIn(LETTER_OR_DECIMAL, character);
  return isAsciiWord(character);
}

/** `Alphabetic`, `N` or `_`. */
export function isUnicodeWord(character: number): boolean {
  if (character >= FIRST_NON_ASCII) return isIn(ALPHABETIC_OR_NUMERIC, character);
  return isAsciiWord(character);
}

function isIn(characterClass: RegExp, character: number): boolean {
  return characterClass.test(String.fromCodePoint(character));
}
