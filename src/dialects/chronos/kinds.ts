// The token types of Chronos, which its grammar and its twin share.
import type { InvalidToken, PlainToken } from "../../core/token.js";

/** The numeric code of each kind. 12 and those from 80 up occur in chronos-extended only. */
export const chronosCodes = {
  EOF: 0,
  Invalid: 1,
  NUMBER: 10,
  IDENT: 11,
  STRING: 12,
  FN: 20,
  LET: 21,
  RETURN: 22,
  IF: 23,
  ELSE: 24,
  WHILE: 25,
  STRUCT: 26,
  I64: 30,
  I8: 31,
  PLUS: 40,
  MINUS: 41,
  STAR: 42,
  SLASH: 43,
  EQ: 44,
  EQEQ: 45,
  NEQ: 46,
  LT: 47,
  GT: 48,
  LTEQ: 49,
  GTEQ: 50,
  LPAREN: 60,
  RPAREN: 61,
  LBRACE: 62,
  RBRACE: 63,
  LBRACKET: 64,
  RBRACKET: 65,
  SEMICOLON: 66,
  COLON: 67,
  COMMA: 68,
  DOT: 69,
  ARROW: 70,
  AMPERSAND: 71,
  PLUSEQ: 80,
  MINUSEQ: 81,
  AMPAMP: 82,
  PIPEPIPE: 83,
  PERCENT: 84,
  BANG: 85,
} as const;

/** The kinds of the valid tokens of both ids. */
export type ChronosKind = Exclude<keyof typeof chronosCodes, "Invalid">;

/** The codes of their Invalid tokens. */
export type ChronosError = "invalid-character" | "unterminated-quote";

/** A token of `chronos` or `chronos-extended`. */
export type ChronosToken = PlainToken<ChronosKind> | InvalidToken<ChronosError>;

type ExtendedKind = "STRING" | "PLUSEQ" | "MINUSEQ" | "AMPAMP" | "PIPEPIPE" | "PERCENT" | "BANG";

/** A token of plain `chronos`. */
export type PlainChronosToken =
  PlainToken<Exclude<ChronosKind, ExtendedKind>> | InvalidToken<"invalid-character">;
