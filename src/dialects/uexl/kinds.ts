import type { InvalidToken, PlainToken, ValueToken } from "../../core/token.js";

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

export type UexlError =
  "invalid-number" | "invalid-string" | "unterminated-quote" | "invalid-character";

export interface UexlString extends ValueToken<"String", string> {
  singleQuoted: boolean;
}

export type UexlToken =
  | ValueToken<"Number", number>
  | UexlString
  | ValueToken<"Boolean", boolean>
  | ValueToken<"Null", null>
  | ValueToken<"Pipe", string>
  | ValueToken<"Operator", string>
  | PlainToken<"As" | "Identifier" | UexlPunctuationKind | "EOF">
  | InvalidToken<UexlError>;
