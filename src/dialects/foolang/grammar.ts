// A Smalltalk-like language. A `§` names the rule's section in spec/dialects/foolang.md.
import { defineDialect } from "../../core/define.js";
import type { WithTokens } from "../../core/dialect.js";
import {
  alt,
  anyChar,
  charOf,
  delimited,
  firstOf,
  invalid,
  literal,
  manyOf,
  not,
  optional,
  restOfInput,
  restOfLine,
  runOf,
  seq,
  skip,
  token,
} from "../../core/grammar/index.js";
import type { Parser } from "../../core/parsimmon.js";
import type { FoolangToken } from "./kinds.js";
import { wording } from "./wording.js";

const spaces = /\p{White_Space}/u;
const wordCharacters = /[\p{Alphabetic}\p{N}_]/u;
const space = charOf(spaces);
const wordTail = manyOf(wordCharacters).desc("word tail");
const specials = "(){}[],;$#";

const digit = charOf(/[0-9]/);
const moreDigits = manyOf(/[0-9_]/);
const integer = seq(digit, moreDigits).desc("integer");
const fraction = seq(".", not(space), moreDigits).desc("fraction");

/** `1.5e-3`, and also `123foo`: whatever word follows the marker is the exponent. */
const withExponent = (markers: string): Parser<unknown> =>
  seq(integer, optional(fraction), charOf(markers), optional(charOf("+-")), wordTail);

/** `system.output`: runs of word characters joined by single dots. */
const dottedWord = runOf(wordCharacters).sepBy1(literal(".")).desc("dotted word");

const stringCharacter = alt(seq("\\", anyChar), anyChar).desc("string character");

const sigilsBesides = (specialCharacters: string): Parser<unknown> =>
  seq(not(alt(space, charOf(wordCharacters), charOf(specialCharacters))), anyChar).atLeast(1);

const plain = defineDialect({
  id: "foolang",
  wording,
  rules: {
    // § whitespace
    whitespace: skip(runOf(spaces)),
    // § special
    special: token("SPECIAL", charOf(specials), { category: "symbol" }),
    // § radixInteger: `0xFF`, and also `7b`
    radixInteger: firstOf(
      token("HEX_INTEGER", seq(digit, charOf("xX"), wordTail)),
      token("BIN_INTEGER", seq(digit, charOf("bB"), wordTail)),
    ),
    // § exponentFloat
    exponentFloat: firstOf(
      token("DOUBLE_FLOAT", withExponent("e")),
      token("SINGLE_FLOAT", withExponent("f")),
    ),
    // § pointFloat
    pointFloat: token("DOUBLE_FLOAT", seq(integer, fraction, wordTail)),
    // § decimalInteger
    decimalInteger: token("DEC_INTEGER", seq(integer, wordTail)),
    // § blockComment
    blockComment: token("BLOCK_COMMENT", delimited("---"), { category: "comment" }),
    // § openBlockComment: `--- abc`
    openBlockComment: invalid("unterminated-comment", seq("---", restOfInput)),
    // § comment
    comment: token("COMMENT", seq("--", restOfLine), { category: "comment" }),
    // § blockString
    blockString: token("BLOCK_STRING", delimited('"""', stringCharacter)),
    // § string
    string: token("STRING", seq(not('"""'), delimited('"', stringCharacter))),
    // § openString: `"abc` or `"""abc"`
    openString: invalid("unterminated-quote", seq('"', restOfInput)),
    // § keyword
    keyword: token("KEYWORD", seq(dottedWord, ":").lookahead(space), { category: "keyword" }),
    // § word
    word: token("WORD", dottedWord, { category: "name" }),
    // § sigil
    sigil: token("SIGIL", sigilsBesides(specials), { category: "symbol" }),
  },
});

const specials2024 = `${specials}.!`;

const newer = plain.extend({
  id: "foolang-2024",
  replace: {
    // § special
    special: token("SIGIL", charOf(specials2024), { category: "symbol" }),
    // § exponentFloat
    exponentFloat: firstOf(
      token("DOUBLE_FLOAT", withExponent("eE")),
      token("SINGLE_FLOAT", withExponent("fF")),
    ),
    // § keyword
    keyword: token("KEYWORD", seq(dottedWord, ":", not(":")), { category: "keyword" }),
    // § sigil
    sigil: token("SIGIL", sigilsBesides(specials2024), { category: "symbol" }),
  },
});

// `sigil` takes any character that is left, so none is ever an `invalid-character`.

/** The type of the dialect `foolang`. */
export type Foolang = WithTokens<typeof plain, FoolangToken>;
/** The Smalltalk-like language Foolang. */
export const foolang = plain as Foolang;

/** The type of the dialect `foolang2024`. */
export type Foolang2024 = WithTokens<typeof newer, FoolangToken>;
/** Foolang in which `.` and `!` are special, and a keyword needs no space after it. */
export const foolang2024 = newer as Foolang2024;
