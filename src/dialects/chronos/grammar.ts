// A small systems language. A `§` names the rule's section in spec/dialects/chronos.md.
import { defineDialect } from "../../core/define.js";
import type { WithTokens } from "../../core/dialect.js";
import {
  alt,
  anyChar,
  charOf,
  delimited,
  invalid,
  manyOf,
  restOfInput,
  restOfLine,
  runOf,
  seq,
  skip,
  token,
  tokenTable,
} from "../../core/grammar/index.js";
import type { ChronosToken, PlainChronosToken } from "./kinds.js";
import { extendedWording, plainWording } from "./wording.js";

const digit = charOf(/[0-9]/);
const nameStart = /[A-Za-z_]/;
const namePart = /[A-Za-z0-9_]/;

const keywords = {
  FN: "fn",
  LET: "let",
  RETURN: "return",
  IF: "if",
  ELSE: "else",
  WHILE: "while",
  STRUCT: "struct",
  I64: "i64",
  I8: "i8",
};

const symbols = {
  PLUS: "+",
  MINUS: "-",
  STAR: "*",
  SLASH: "/",
  EQ: "=",
  EQEQ: "==",
  NEQ: "!=",
  LT: "<",
  GT: ">",
  LTEQ: "<=",
  GTEQ: ">=",
  LPAREN: "(",
  RPAREN: ")",
  LBRACE: "{",
  RBRACE: "}",
  LBRACKET: "[",
  RBRACKET: "]",
  SEMICOLON: ";",
  COLON: ":",
  COMMA: ",",
  DOT: ".",
  ARROW: "->",
  AMPERSAND: "&",
};

const plain = defineDialect({
  id: "chronos",
  wording: plainWording,
  rules: {
    // § whitespace
    whitespace: skip(runOf(" \t\r\n")),
    // § number: a twentieth digit begins the next token
    number: token("NUMBER", digit.times(1, 19)),
    // § keyword
    keyword: tokenTable(keywords, { wholeWord: namePart }),
    // § identifier
    identifier: token("IDENT", seq(charOf(nameStart), manyOf(namePart))),
    // § symbol
    symbol: tokenTable(symbols),
    // § invalidCharacter: `@`, or a lone `!`
    invalidCharacter: invalid("invalid-character", anyChar),
  },
});

const protectedCharacter = seq("\\", anyChar);

const extended = plain.extend({
  id: "chronos-extended",
  wording: extendedWording,
  add: {
    // § comment
    comment: skip(seq("//", restOfLine), { kind: "Comment" }),
    // § string
    string: token("STRING", delimited('"', alt(protectedCharacter, anyChar))),
    // § openString: `"abc`
    openString: invalid("unterminated-quote", seq('"', restOfInput)),
  },
  replace: {
    // § symbol
    symbol: tokenTable({
      ...symbols,
      PLUSEQ: "+=",
      MINUSEQ: "-=",
      AMPAMP: "&&",
      PIPEPIPE: "||",
      PERCENT: "%",
      BANG: "!",
    }),
  },
});

/** The type of the dialect `chronos`. */
export type Chronos = WithTokens<typeof plain, PlainChronosToken>;
/** The systems language Chronos. */
export const chronos: Chronos = plain;

/** The type of the dialect `chronosExtended`. */
export type ChronosExtended = WithTokens<typeof extended, ChronosToken, "Whitespace" | "Comment">;
/** Chronos with comments, strings and more operators. */
export const chronosExtended: ChronosExtended = extended;
