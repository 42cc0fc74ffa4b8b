import type { InvalidToken, PlainToken } from "../../core/token.js";

export type RouteKind =
  | "Identifier"
  | "EndOfOptions"
  | "DoubleDash"
  | "SingleDash"
  | "LeftBrace"
  | "RightBrace"
  | "Colon"
  | "Pipe"
  | "Comma"
  | "Question"
  | "Asterisk"
  | "EndOfInput";

export type RouteError = "angle-brackets" | "double-dash" | "trailing-dash" | "invalid-character";

export type RouteToken = PlainToken<RouteKind> | InvalidToken<RouteError>;
