// The token types of Route, which its grammar and its twin share.
import type { InvalidToken, PlainToken } from "../../core/token.js";

/** The kinds of Route's valid tokens. */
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

/** The codes of its Invalid tokens. */
export type RouteError = "angle-brackets" | "double-dash" | "trailing-dash" | "invalid-character";

/** A token of `route`. */
export type RouteToken = PlainToken<RouteKind> | InvalidToken<RouteError>;
