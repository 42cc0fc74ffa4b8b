import type { InvalidToken, PlainToken } from "../../core/token.js";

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

export type FoolangError = "unterminated-comment" | "unterminated-quote";

export type FoolangToken = PlainToken<FoolangKind> | InvalidToken<FoolangError>;
