// The twin of the route grammar. The rules are in spec/dialects/route.md.

import {
  BAR,
  COLON,
  COMMA,
  DASH,
  GREATER,
  isBlank,
  isLetterDecimalOrUnderscore,
  isUnicodeSpace,
  LEFT_BRACE,
  LESS,
  QUESTION,
  RIGHT_BRACE,
  STAR,
} from "../reference-characters.js";
import { Cursor, type Lexeme, type TriviaToken } from "../reference-cursor.js";
import type { RouteToken } from "./kinds.js";

export function tokenizeRoute(source: string, trivia: boolean): (RouteToken | TriviaToken)[] {
  const cursor = new Cursor(source, trivia);
  const tokens = cursor.readAll<RouteToken>(lexeme);
  tokens.push(cursor.token("EndOfInput"));
  return tokens;
}

function lexeme(cursor: Cursor): Lexeme<RouteToken> {
  if (isBlank(cursor.current)) return whitespace(cursor);
  if (isWordCharacter(cursor.current)) return identifier(cursor);
  switch (cursor.advance()) {
    case DASH:
      return dashes(cursor);
    case LEFT_BRACE:
      return cursor.token("LeftBrace");
    case RIGHT_BRACE:
      return cursor.token("RightBrace");
    case COLON:
      return cursor.token("Colon");
    case BAR:
      return cursor.token("Pipe");
    case COMMA:
      return cursor.token("Comma");
    case QUESTION:
      return cursor.token("Question");
    case STAR:
      return cursor.token("Asterisk");
    case LESS:
      return angleBrackets(cursor);
    default:
      return cursor.invalid("invalid-character");
  }
}

function whitespace(cursor: Cursor): TriviaToken | undefined {
  cursor.advanceWhile(isBlank);
  return cursor.skip("Whitespace");
}

/** `dry-run`, or the malformed `test-` and `test--case`. */
function identifier(cursor: Cursor): RouteToken {
  do {
    cursor.advanceWhile(isWordCharacter);
    if (!cursor.match(DASH)) return cursor.token("Identifier");
  } while (isWordCharacter(cursor.current));

  if (cursor.current !== DASH) return cursor.invalid("trailing-dash");
  cursor.advanceWhile(isWordCharacterOrDash);
  return cursor.invalid("double-dash");
}

/** `-` or `--`, from after the first dash. */
function dashes(cursor: Cursor): RouteToken {
  if (!cursor.match(DASH)) return cursor.token("SingleDash");
  const standsAlone = cursor.isAtEnd() || isUnicodeSpace(cursor.current);
  return cursor.token(standsAlone ? "EndOfOptions" : "DoubleDash");
}

/** `<env>`, a common slip for `{env}`, from after the `<`. */
function angleBrackets(cursor: Cursor): RouteToken {
  while (!cursor.isAtEnd() && !cursor.match(GREATER)) cursor.advance();
  return cursor.invalid("angle-brackets");
}

/** The original tests UTF-16 units, so no character above U+FFFF is a letter to it. */
function isWordCharacter(character: number): boolean {
  return character <= 0xffff && isLetterDecimalOrUnderscore(character);
}

function isWordCharacterOrDash(character: number): boolean {
  return character === DASH || isWordCharacter(character);
}
