// The token types of uEXL, which its grammar and its twin share.
import type { InvalidToken, PlainToken, ValueToken } from "../../core/token.js";

/** The kinds of uEXL's brackets and separators. */
export type UexlPunctuationKind =
  | "QuestionDot"
  | "QuestionLeftBracket"
  | "LeftParen"
  | "RightParen"
  | "LeftBracket"
  | "RightBracket"
  | "LeftBrace"
  | "RightBrace"
  | "Comma"
  | "Dot"
  | "Colon";

/** The codes of its Invalid tokens. */
export type UexlError =
  "invalid-number" | "invalid-string" | "unterminated-quote" | "invalid-character";

/** A string literal, whose value has its escapes decoded. */
export interface UexlString extends ValueToken<"String", string> {
  /** Whether it is written in single quotes. */
  singleQuoted: boolean;
}

/** A token of `uexl` or `uexl-2026`. */
export type UexlToken =
  | ValueToken<"Number", number>
  | UexlString
  | ValueToken<"Boolean", boolean>
  | ValueToken<"Null", null>
  | ValueToken<"Pipe", string>
  | ValueToken<"Operator", string>
  | PlainToken<"As" | "Identifier" | UexlPunctuationKind | "EOF">
  | InvalidToken<UexlError>;
