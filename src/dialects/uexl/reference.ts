// The twin of the uEXL grammars. The rules are in spec/dialects/uexl.md.

import {
  AMPERSAND,
  BACKSLASH,
  BANG,
  BAR,
  CARET,
  COLON,
  COMMA,
  DASH,
  DOLLAR,
  DOT,
  DOUBLE_QUOTE,
  EQUALS,
  GREATER,
  isAsciiDigit,
  isAsciiLetter,
  isLetterOrUnderscore,
  isUnicodeSpace,
  LEFT_BRACE,
  LEFT_BRACKET,
  LEFT_PAREN,
  LESS,
  LOWER_E,
  LOWER_R,
  PERCENT,
  PLUS,
  QUESTION,
  RIGHT_BRACE,
  RIGHT_BRACKET,
  RIGHT_PAREN,
  SINGLE_QUOTE,
  SLASH,
  STAR,
  TILDE,
  UPPER_E,
} from "../reference-characters.js";
import { Cursor, type Lexeme, type TriviaToken } from "../reference-cursor.js";
import type { UexlPunctuationKind, UexlString, UexlToken } from "./kinds.js";
import { decodeDoubleQuoted, decodeSingleQuoted } from "./reference-escapes.js";

export function tokenizeUexl(
  source: string,
  trivia: boolean,
  is2026: boolean,
): (UexlToken | TriviaToken)[] {
  const cursor = new Cursor(source, trivia);
  const tokens = cursor.readAll<UexlToken>(() => lexeme(cursor, is2026));
  tokens.push(cursor.token("EOF"));
  return tokens;
}

function lexeme(cursor: Cursor, is2026: boolean): Lexeme<UexlToken> {
  const first = cursor.current;
  if (isUnicodeSpace(first)) return whitespace(cursor);
  if (isAsciiDigit(first)) return number(cursor);
  if (isQuote(first)) return string(cursor);
  if (first === LOWER_R && isQuote(cursor.peek())) return rawString(cursor);
  if (first === DOLLAR || isLetterOrUnderscore(first)) return identifierOrKeyword(cursor, is2026);
  if (first === BAR) return pipe(cursor, is2026) ?? operator(cursor, is2026);
  if (first === QUESTION && cursor.matchText("?.")) return cursor.token("QuestionDot");
  if (first === QUESTION && cursor.matchText("?[")) return cursor.token("QuestionLeftBracket");
  if (isSign(first, is2026)) return operator(cursor, is2026);
  const kind = punctuation(cursor.advance());
  return kind === undefined ? cursor.invalid("invalid-character") : cursor.token(kind);
}

function whitespace(cursor: Cursor): TriviaToken | undefined {
  cursor.advanceWhile(isUnicodeSpace);
  return cursor.skip("Whitespace");
}

/** In `1.x` and `1e+x` the number is just `1`. */
function number(cursor: Cursor): UexlToken {
  cursor.advanceWhile(isAsciiDigit);
  if (cursor.current === DOT) digitsAfter(cursor, 1);
  if (cursor.current === LOWER_E || cursor.current === UPPER_E) {
    const isSigned = cursor.peek() === PLUS || cursor.peek() === DASH;
    digitsAfter(cursor, isSigned ? 2 : 1);
  }
  const value = Number(cursor.text());
  return Number.isFinite(value)
    ? cursor.valueToken("Number", value)
    : cursor.invalid("invalid-number");
}

/** Passes a mark such as `.` or `e+` and the digits after it, unless there are none. */
function digitsAfter(cursor: Cursor, markLength: number): void {
  if (!isAsciiDigit(cursor.peek(markLength))) return;
  cursor.advanceTo(cursor.offset + markLength);
  cursor.advanceWhile(isAsciiDigit);
}

/** Finds the end before decoding, so that a bad escape as in `"\q"` spoils one token only. */
function string(cursor: Cursor): UexlToken {
  const quote = cursor.advance();
  while (!cursor.match(quote)) {
    if (cursor.isAtEnd()) return cursor.invalid("unterminated-quote");
    if (cursor.advance() === BACKSLASH) cursor.advance();
  }
  const body = cursor.text().slice(1, -1);
  const value = quote === SINGLE_QUOTE ? decodeSingleQuoted(body) : decodeDoubleQuoted(body);
  return value === undefined ? cursor.invalid("invalid-string") : stringToken(cursor, value, quote);
}

/** `r'it''s'` */
function rawString(cursor: Cursor): UexlToken {
  cursor.advance();
  const quote = cursor.advance();
  do {
    while (!cursor.match(quote)) {
      if (cursor.isAtEnd()) return cursor.invalid("unterminated-quote");
      cursor.advance();
    }
  } while (cursor.match(quote));
  const mark = String.fromCharCode(quote);
  const body = cursor.text().slice(2, -1);
  return stringToken(cursor, body.replaceAll(mark + mark, mark), quote);
}

function stringToken(cursor: Cursor, value: string, quote: number): UexlString {
  const { kind, text, start, end, line, column } = cursor.token("String");
  return { kind, text, start, end, line, column, value, singleQuoted: quote === SINGLE_QUOTE };
}

function identifierOrKeyword(cursor: Cursor, is2026: boolean): UexlToken {
  cursor.advanceWhile(isNameCharacter);
  const name = cursor.text();
  if (name === "true") return cursor.valueToken("Boolean", true);
  if (name === "false") return cursor.valueToken("Boolean", false);
  if (name === "null") return cursor.valueToken("Null", null);
  if (is2026 && name === "NaN") return cursor.valueToken("Number", Number.NaN);
  if (is2026 && name === "Inf") return cursor.valueToken("Number", Number.POSITIVE_INFINITY);
  return cursor.token(name === "as" ? "As" : "Identifier", name);
}

/** `|map:` or `|:`. Looks before it moves, since `|map` alone is an operator and a name. */
function pipe(cursor: Cursor, is2026: boolean): UexlToken | undefined {
  const toName = is2026 ? distancePast(cursor, 1, isUnicodeSpace) : 1;
  if (cursor.peek(toName) === COLON) {
    cursor.advanceTo(cursor.offset + toName + 1);
    return cursor.valueToken("Pipe", ":");
  }

  const pastName = distancePast(cursor, toName, isAsciiLetter);
  if (pastName === toName) return undefined;
  const toCloser = is2026 ? distancePast(cursor, pastName, isUnicodeSpace) : pastName;
  const closer = cursor.peek(toCloser);
  if (closer !== COLON && !(is2026 && closer === LEFT_PAREN)) return undefined;

  // uexl-2026 leaves the closer for the next token.
  cursor.advanceTo(cursor.offset + (is2026 ? toCloser : toCloser + 1));
  return cursor.valueToken("Pipe", cursor.text().slice(toName, pastName));
}

/** How far ahead a run that starts `from` units ahead ends. For characters of one unit only. */
function distancePast(
  cursor: Cursor,
  from: number,
  accepts: (character: number) => boolean,
): number {
  let distance = from;
  while (accepts(cursor.peek(distance))) distance++;
  return distance;
}

function operator(cursor: Cursor, is2026: boolean): UexlToken {
  const first = cursor.advance();
  if (is2026 && first === LESS && cursor.match(GREATER)) return cursor.valueToken("Operator", "!=");
  if (continuesOperator(cursor, first, is2026)) cursor.advance();
  return cursor.valueToken("Operator", cursor.text());
}

/** Whether the current character makes one operator with the sign before it. */
function continuesOperator(cursor: Cursor, first: number, is2026: boolean): boolean {
  const second = cursor.current;
  switch (first) {
    case QUESTION:
    case AMPERSAND:
    case BAR:
    case PLUS:
    case STAR:
      return second === first;
    case EQUALS:
    case BANG:
      return second === EQUALS;
    case LESS:
    case GREATER:
      return second === EQUALS || second === first;
    case DASH:
      // `--10` is two negations, while `i--` keeps its operator.
      return second === DASH && !isLetterDigitOrSign(cursor.peek(), is2026);
    default:
      return false;
  }
}

function punctuation(character: number): UexlPunctuationKind | undefined {
  switch (character) {
    case LEFT_PAREN:
      return "LeftParen";
    case RIGHT_PAREN:
      return "RightParen";
    case LEFT_BRACKET:
      return "LeftBracket";
    case RIGHT_BRACKET:
      return "RightBracket";
    case LEFT_BRACE:
      return "LeftBrace";
    case RIGHT_BRACE:
      return "RightBrace";
    case COMMA:
      return "Comma";
    case DOT:
      return "Dot";
    case COLON:
      return "Colon";
    default:
      return undefined;
  }
}

function isQuote(character: number): boolean {
  return character === DOUBLE_QUOTE || character === SINGLE_QUOTE;
}

function isNameCharacter(character: number): boolean {
  return isLetterOrUnderscore(character) || isAsciiDigit(character) || character === DOLLAR;
}

function isLetterDigitOrSign(character: number, is2026: boolean): boolean {
  return isLetterOrUnderscore(character) || isAsciiDigit(character) || isSign(character, is2026);
}

function isSign(character: number, is2026: boolean): boolean {
  switch (character) {
    case PLUS:
    case DASH:
    case STAR:
    case SLASH:
    case PERCENT:
    case LESS:
    case GREATER:
    case EQUALS:
    case BANG:
    case AMPERSAND:
    case BAR:
    case CARET:
    case QUESTION:
      return true;
    case TILDE:
      return is2026;
    default:
      return false;
  }
}
