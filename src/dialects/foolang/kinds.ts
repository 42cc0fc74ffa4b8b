// The token types of Foolang, which its grammar and its twin share.
import type { InvalidToken, PlainToken } from "../../core/token.js";

/** The kinds of Foolang's valid tokens. */
export type FoolangKind =
  | "SPECIAL"
  | "HEX_INTEGER"
  | "BIN_INTEGER"
  | "DEC_INTEGER"
  | "SINGLE_FLOAT"
  | "DOUBLE_FLOAT"
  | "BLOCK_COMMENT"
  | "COMMENT"
  | "BLOCK_STRING"
  | "STRING"
  | "KEYWORD"
  | "WORD"
  | "SIGIL"
  | "EOF";

/** The codes of its Invalid tokens. */
export type FoolangError = "unterminated-comment" | "unterminated-quote";

/** A token of `foolang` or `foolang-2024`. */
export type FoolangToken = PlainToken<FoolangKind> | InvalidToken<FoolangError>;
