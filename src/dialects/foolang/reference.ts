// The twin of the Foolang grammars. The rules are in spec/dialects/foolang.md.

import {
  BACKSLASH,
  BANG,
  COLON,
  COMMA,
  DASH,
  DOLLAR,
  DOT,
  DOUBLE_QUOTE,
  HASH,
  isAsciiDigit,
  isUnicodeSpace,
  isUnicodeWord,
  LEFT_BRACE,
  LEFT_BRACKET,
  LEFT_PAREN,
  LOWER_B,
  LOWER_E,
  LOWER_F,
  LOWER_X,
  PLUS,
  RIGHT_BRACE,
  RIGHT_BRACKET,
  RIGHT_PAREN,
  SEMICOLON,
  UNDERSCORE,
  UPPER_B,
  UPPER_E,
  UPPER_F,
  UPPER_X,
} from "../reference-characters.js";
import { Cursor, type Lexeme, type TriviaToken } from "../reference-cursor.js";
import type { FoolangKind, FoolangToken } from "./kinds.js";

export function tokenizeFoolang(
  source: string,
  trivia: boolean,
  is2024: boolean,
): (FoolangToken | TriviaToken)[] {
  const cursor = new Cursor(source, trivia);
  const tokens = cursor.readAll<FoolangToken>(() => lexeme(cursor, is2024));
  tokens.push(cursor.token("EOF"));
  return tokens;
}

function lexeme(cursor: Cursor, is2024: boolean): Lexeme<FoolangToken> {
  const first = cursor.current;
  if (isUnicodeSpace(first)) return whitespace(cursor);
  if (isAsciiDigit(first)) return number(cursor, is2024);
  if (isUnicodeWord(first)) return wordOrKeyword(cursor, is2024);
  if (isSpecial(first, is2024)) return special(cursor, is2024);
  if (cursor.matchText("---")) return blockComment(cursor);
  if (cursor.matchText("--")) return comment(cursor);
  if (cursor.matchText('"""')) return string(cursor, "BLOCK_STRING", '"""');
  if (cursor.match(DOUBLE_QUOTE)) return string(cursor, "STRING", '"');
  return sigil(cursor, is2024);
}

function whitespace(cursor: Cursor): TriviaToken | undefined {
  cursor.advanceWhile(isUnicodeSpace);
  return cursor.skip("Whitespace");
}

function special(cursor: Cursor, is2024: boolean): FoolangToken {
  cursor.advance();
  return cursor.token(is2024 ? "SIGIL" : "SPECIAL");
}

/** Every number takes the word characters after it: `0xZZ` and `12px` are the parser's to refuse. */
function number(cursor: Cursor, is2024: boolean): FoolangToken {
  cursor.advance();
  const kind = radixMark(cursor) ?? decimal(cursor, is2024);
  cursor.advanceWhile(isUnicodeWord);
  return cursor.token(kind);
}

function radixMark(cursor: Cursor): FoolangKind | undefined {
  if (cursor.match(LOWER_X) || cursor.match(UPPER_X)) return "HEX_INTEGER";
  if (cursor.match(LOWER_B) || cursor.match(UPPER_B)) return "BIN_INTEGER";
  return undefined;
}

function decimal(cursor: Cursor, is2024: boolean): FoolangKind {
  cursor.advanceWhile(isDigitOrUnderscore);
  // In `x := 1. y` the dot ends a statement.
  const hasDot = cursor.current === DOT && !isUnicodeSpace(cursor.peek());
  if (hasDot) {
    cursor.advance();
    cursor.advanceWhile(isDigitOrUnderscore);
  }
  const kind = exponentMark(cursor, is2024);
  if (kind === undefined) return hasDot ? "DOUBLE_FLOAT" : "DEC_INTEGER";
  if (cursor.current === PLUS || cursor.current === DASH) cursor.advance();
  return kind;
}

function exponentMark(cursor: Cursor, is2024: boolean): FoolangKind | undefined {
  if (cursor.match(LOWER_E) || (is2024 && cursor.match(UPPER_E))) return "DOUBLE_FLOAT";
  if (cursor.match(LOWER_F) || (is2024 && cursor.match(UPPER_F))) return "SINGLE_FLOAT";
  return undefined;
}

/** From after the opening `---`. */
function blockComment(cursor: Cursor): FoolangToken {
  while (!cursor.isAtEnd()) {
    if (cursor.matchText("---")) return cursor.token("BLOCK_COMMENT");
    cursor.advance();
  }
  return cursor.invalid("unterminated-comment");
}

function comment(cursor: Cursor): FoolangToken {
  cursor.advanceToLineEnd();
  return cursor.token("COMMENT");
}

/** From after the opening quotes. */
function string(cursor: Cursor, kind: "STRING" | "BLOCK_STRING", quotes: string): FoolangToken {
  while (!cursor.isAtEnd()) {
    if (cursor.matchText(quotes)) return cursor.token(kind);
    if (cursor.advance() === BACKSLASH) cursor.advance();
  }
  return cursor.invalid("unterminated-quote");
}

/** `lib.list`, `at:` */
function wordOrKeyword(cursor: Cursor, is2024: boolean): FoolangToken {
  cursor.advanceWhile(isUnicodeWord);
  while (cursor.current === DOT && isUnicodeWord(cursor.peek())) {
    cursor.advance();
    cursor.advanceWhile(isUnicodeWord);
  }
  const isKeyword =
    cursor.current === COLON && (is2024 ? cursor.peek() !== COLON : isUnicodeSpace(cursor.peek()));
  if (!isKeyword) return cursor.token("WORD");
  cursor.advance();
  return cursor.token("KEYWORD");
}

/** Inside the run a quote or a dash opens nothing: `+"` and `<--` are single sigils. */
function sigil(cursor: Cursor, is2024: boolean): FoolangToken {
  while (!cursor.isAtEnd() && isSigil(cursor.current, is2024)) cursor.advance();
  return cursor.token("SIGIL");
}

function isSigil(character: number, is2024: boolean): boolean {
  return !isUnicodeSpace(character) && !isUnicodeWord(character) && !isSpecial(character, is2024);
}

function isSpecial(character: number, is2024: boolean): boolean {
  switch (character) {
    case LEFT_PAREN:
    case RIGHT_PAREN:
    case LEFT_BRACE:
    case RIGHT_BRACE:
    case LEFT_BRACKET:
    case RIGHT_BRACKET:
    case COMMA:
    case SEMICOLON:
    case DOLLAR:
    case HASH:
      return true;
    case DOT:
    case BANG:
      return is2024;
    default:
      return false;
  }
}

function isDigitOrUnderscore(character: number): boolean {
  return isAsciiDigit(character) || character === UNDERSCORE;
}
