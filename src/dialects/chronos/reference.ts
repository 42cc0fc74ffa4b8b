// The twin of the Chronos grammars. The rules are in spec/dialects/chronos.md.

import {
  AMPERSAND,
  BACKSLASH,
  BANG,
  BAR,
  COLON,
  COMMA,
  DASH,
  DOT,
  DOUBLE_QUOTE,
  EQUALS,
  GREATER,
  isAsciiDigit,
  isAsciiWord,
  isBlank,
  LEFT_BRACE,
  LEFT_BRACKET,
  LEFT_PAREN,
  LESS,
  PERCENT,
  PLUS,
  RIGHT_BRACE,
  RIGHT_BRACKET,
  RIGHT_PAREN,
  SEMICOLON,
  SLASH,
  STAR,
} from "../reference-characters.js";
import { Cursor, type Lexeme, type TriviaToken } from "../reference-cursor.js";
import type { ChronosKind, ChronosToken } from "./kinds.js";

const MAX_DIGITS = 19;

export function tokenizeChronos(
  source: string,
  trivia: boolean,
  extended: boolean,
): (ChronosToken | TriviaToken)[] {
  const cursor = new Cursor(source, trivia);
  const tokens = cursor.readAll<ChronosToken>(() => lexeme(cursor, extended));
  tokens.push(cursor.token("EOF"));
  return tokens;
}

function lexeme(cursor: Cursor, extended: boolean): Lexeme<ChronosToken> {
  const first = cursor.current;
  if (isBlank(first)) return whitespace(cursor);
  if (isAsciiDigit(first)) return number(cursor);
  if (isAsciiWord(first)) return identifierOrKeyword(cursor);
  if (extended && first === SLASH && cursor.peek() === SLASH) return comment(cursor);
  if (extended && first === DOUBLE_QUOTE) return string(cursor);
  const kind = operatorOrPunctuation(cursor, extended);
  return kind === undefined ? cursor.invalid("invalid-character") : cursor.token(kind);
}

function whitespace(cursor: Cursor): TriviaToken | undefined {
  cursor.advanceWhile(isBlank);
  return cursor.skip("Whitespace");
}

function comment(cursor: Cursor): TriviaToken | undefined {
  cursor.advanceToLineEnd();
  return cursor.skip("Comment");
}

/** A twentieth digit starts the next number. */
function number(cursor: Cursor): ChronosToken {
  const limit = cursor.offset + MAX_DIGITS;
  while (cursor.offset < limit && isAsciiDigit(cursor.current)) cursor.advance();
  return cursor.token("NUMBER");
}

function identifierOrKeyword(cursor: Cursor): ChronosToken {
  cursor.advanceWhile(isAsciiWord);
  const name = cursor.text();
  return cursor.token(kindOfName(name), name);
}

function kindOfName(name: string): ChronosKind {
  switch (name) {
    case "fn":
      return "FN";
    case "let":
      return "LET";
    case "return":
      return "RETURN";
    case "if":
      return "IF";
    case "else":
      return "ELSE";
    case "while":
      return "WHILE";
    case "struct":
      return "STRUCT";
    case "i64":
      return "I64";
    case "i8":
      return "I8";
    default:
      return "IDENT";
  }
}

function string(cursor: Cursor): ChronosToken {
  cursor.advance();
  while (!cursor.isAtEnd()) {
    const character = cursor.advance();
    if (character === DOUBLE_QUOTE) return cursor.token("STRING");
    if (character === BACKSLASH) cursor.advance();
  }
  return cursor.invalid("unterminated-quote");
}

/** Passes the longest one and names it. Where there is none, passes one character. */
function operatorOrPunctuation(cursor: Cursor, extended: boolean): ChronosKind | undefined {
  switch (cursor.advance()) {
    case LEFT_PAREN:
      return "LPAREN";
    case RIGHT_PAREN:
      return "RPAREN";
    case LEFT_BRACE:
      return "LBRACE";
    case RIGHT_BRACE:
      return "RBRACE";
    case LEFT_BRACKET:
      return "LBRACKET";
    case RIGHT_BRACKET:
      return "RBRACKET";
    case SEMICOLON:
      return "SEMICOLON";
    case COLON:
      return "COLON";
    case COMMA:
      return "COMMA";
    case DOT:
      return "DOT";
    case STAR:
      return "STAR";
    case SLASH:
      return "SLASH";
    case EQUALS:
      return cursor.match(EQUALS) ? "EQEQ" : "EQ";
    case LESS:
      return cursor.match(EQUALS) ? "LTEQ" : "LT";
    case GREATER:
      return cursor.match(EQUALS) ? "GTEQ" : "GT";
    case PLUS:
      return extended && cursor.match(EQUALS) ? "PLUSEQ" : "PLUS";
    case DASH:
      if (cursor.match(GREATER)) return "ARROW";
      return extended && cursor.match(EQUALS) ? "MINUSEQ" : "MINUS";
    case BANG:
      if (cursor.match(EQUALS)) return "NEQ";
      return extended ? "BANG" : undefined;
    case AMPERSAND:
      return extended && cursor.match(AMPERSAND) ? "AMPAMP" : "AMPERSAND";
    case BAR:
      return extended && cursor.match(BAR) ? "PIPEPIPE" : undefined;
    case PERCENT:
      return extended ? "PERCENT" : undefined;
    default:
      return undefined;
  }
}
