// An expression language. A `§` names the rule's section in spec/dialects/uexl.md.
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
  longestOf,
  manyOf,
  not,
  optional,
  type Part,
  type Rule,
  restOfInput,
  runOf,
  seq,
  skip,
  token,
  tokenTable,
} from "../../core/grammar/index.js";
import type { Parser } from "../../core/parsimmon.js";
import type { ValueToken } from "../../core/token.js";
import { byteEscape, decode, type EscapeTable, escapesWith } from "./escapes.js";
import type { UexlString, UexlToken } from "./kinds.js";
import { wording } from "./wording.js";

const spaces = /\p{White_Space}/u;
const letterOrDigit = charOf(/[\p{L}_0-9]/u);
const nameStart = /[\p{L}_$]/u;
const namePart = /[\p{L}_$0-9]/u;
const signs = "+-*/%<>=!&|^?";

const digits = runOf(/[0-9]/).desc("digits");
const fraction = seq(".", digits).desc("fraction");
const exponent = seq(charOf("eE"), optional(charOf("+-")), digits).desc("exponent");
const number = seq(digits, optional(fraction), optional(exponent));

/** A word that no longer name begins with here: `true`, but not in `trueish`. */
export const keyword = (...words: string[]): Parser<string> =>
  longestOf(words, { wholeWord: namePart });

// A rest parameter, for webpack. See [Note: webpack and wrappers].
/** A rule for Operator tokens, whose value is their spelling. */
export const operator = (...[pattern]: [pattern: Part]): Rule<ValueToken<"Operator", string>> =>
  token("Operator", pattern, { value: (text) => text });

/** `--10` is two negations, while `i--` keeps its operator. */
const operatorOf = (signSet: string): Parser<unknown> =>
  alt(
    longestOf(["??", "&&", "||", "++", "**", "==", "!=", "<=", ">=", "<<", ">>"]),
    literal("--").notFollowedBy(alt(letterOrDigit, charOf(signSet))),
    charOf(signSet),
  );

const pipeName = runOf(/[A-Za-z]/).desc("name");
const nameOfPipe = (text: string): string => /[A-Za-z]+/.exec(text)?.[0] ?? ":";

const anyEscape = seq("\\", anyChar);
const unescaped = charOf(/[^\\]/);

function rawString(quote: string): Rule<UexlString> {
  const doubled = quote + quote;
  return token("String", seq("r", quote, alt(doubled, seq(not(quote), anyChar)).many(), quote), {
    value: (text) => text.slice(2, -1).replaceAll(doubled, quote),
    fields: { singleQuoted: quote === "'" },
    category: "string",
  });
}

/** The rules for strings with escapes. To add some: `extend({ replace: escapedStrings({ e: "\x1b" }) })`. */
export function escapedStrings(
  extra: EscapeTable = {},
): Record<"singleQuotedString" | "doubleQuotedString", Rule<UexlString>> {
  const single = escapesWith({ "'": "'", ...extra });
  const double = escapesWith(extra);
  const withoutBytes = alt(double.pattern, unescaped);
  const withBytes = seq(not(alt("\\/", "\n")), alt(withoutBytes, byteEscape));
  return {
    // § singleQuotedString
    singleQuotedString: token("String", delimited("'", alt(anyEscape, unescaped)), {
      value: (text) => decode(text.slice(1, -1), single, false),
      fields: { singleQuoted: true },
    }),
    // § doubleQuotedString
    doubleQuotedString: token(
      "String",
      alt(delimited('"', withoutBytes), delimited('"', withBytes)),
      {
        value: (text) => decode(text.slice(1, -1), double, true),
        fields: { singleQuoted: false },
      },
    ),
  };
}

const plain = defineDialect({
  id: "uexl",
  wording,
  rules: {
    // § whitespace
    whitespace: skip(runOf(spaces)),
    // § number
    number: token("Number", number, { value: Number, when: (text) => Number(text) < Infinity }),
    // § overflow: `1e999`
    overflow: invalid("invalid-number", number),
    // § rawString
    rawString: firstOf(rawString('"'), rawString("'")),
    ...escapedStrings(),
    // § badEscape: `"\q"`
    badEscape: invalid("invalid-string", delimited('"', alt(anyEscape, unescaped))),
    // § openString: `"abc`
    openString: invalid("unterminated-quote", seq(optional("r"), charOf(`"'`), restOfInput)),
    // § keyword
    keyword: firstOf(
      token("Boolean", keyword("true", "false"), { value: (text) => text === "true" }),
      token("Null", keyword("null"), { value: () => null }),
      token("As", keyword("as")),
    ),
    // § identifier
    identifier: token("Identifier", seq(charOf(nameStart), manyOf(namePart))),
    // § punctuation
    punctuation: tokenTable({
      QuestionDot: "?.",
      QuestionLeftBracket: "?[",
      LeftParen: "(",
      RightParen: ")",
      LeftBracket: "[",
      RightBracket: "]",
      LeftBrace: "{",
      RightBrace: "}",
      Comma: ",",
      Dot: ".",
      Colon: ":",
    }),
    // § pipe: `|map:` or `|:`
    pipe: token("Pipe", seq("|", optional(pipeName), ":"), {
      value: nameOfPipe,
      category: "keyword",
    }),
    // § operator
    operator: operator(operatorOf(signs)),
    // § invalidCharacter
    invalidCharacter: invalid("invalid-character", anyChar),
  },
});

const gap = manyOf(spaces).desc("gap");
const namedPipe = seq(pipeName, gap).lookahead(charOf(":("));

const newer = plain.extend({
  id: "uexl-2026",
  add: {
    // § namedNumber
    namedNumber: token("Number", keyword("NaN", "Inf"), {
      value: (text) => (text === "NaN" ? NaN : Infinity),
      category: "number",
    }),
    // § diamond
    diamond: token("Operator", "<>", { value: (): string => "!=" }),
  },
  replace: {
    // § pipe: `|window(3):` leaves `(3):` to the next tokens
    pipe: token("Pipe", seq("|", gap, alt(":", namedPipe)), {
      value: nameOfPipe,
      category: "keyword",
    }),
    // § operator
    operator: operator(operatorOf(`${signs}~`)),
  },
});

/** The type of the dialect `uexl`. */
export type Uexl = WithTokens<typeof plain, UexlToken>;
/** The expressions of uEXL. */
export const uexl: Uexl = plain;

/** The type of the dialect `uexl2026`. */
export type Uexl2026 = WithTokens<typeof newer, UexlToken>;
/** uEXL with `NaN`, `Inf`, `~`, `<>` and pipes with arguments. */
export const uexl2026: Uexl2026 = newer;
