// A lexer for Go, as one dialect. It is held to Go's own `go/scanner` on the standard library.
// The two differ in these ways:
//
// - An inserted semicolon is the line end itself, or the comment of several lines that stands for
//   one. `go/scanner` puts it in front of any comments that end the line.
// - A faulty literal is an Invalid token, and a token's text keeps its CRs.
// - NUL and a byte-order mark are allowed in strings and comments, and `//line` comments mean
//   nothing.
import {
  alt,
  charOf,
  defineDialect,
  delimited,
  endOfInput,
  invalid,
  optional,
  seq,
  skip,
  token,
  tokenTable,
  until,
} from "twinlex";
import { regex } from "twinlex/regex";

const words = (list: string): string[] => list.split(/\s+/);

const decimal = regex(/\d(?:_?\d)*/).desc("digits");
const hex = regex(/[\da-f](?:_?[\da-f])*/i).desc("hex digits");
const hexWhole = seq(regex(/0x_?/i), hex);
const hexMantissa = alt(seq(hexWhole, optional(".", optional(hex))), seq(regex(/0x\./i), hex));
const exponent = seq(regex(/e[+-]?/i), decimal);
const float = alt(
  seq(hexMantissa, regex(/p[+-]?/i), decimal),
  seq(alt(seq(decimal, ".", optional(decimal)), seq(".", decimal)), optional(exponent)),
  seq(decimal, exponent),
);
const prefixed = alt(hexWhole, regex(/0b(?:_?[01])+|0o(?:_?[0-7])+/i));
const numberLike = regex(
  /(?:0x[\da-f_]*(?:\.[\da-f_]*)?|(?:0[bo]|\d)[\d_]*(?:\.[\d_]*)?|\.\d[\d_]*)(?:[ep][+-]?[\d_]*)?/i,
);

const escaped = alt(
  regex(/\\(?:[abfnrtv\\]|[0-3][0-7]{2}|x\p{AHex}{2})/u),
  regex(/\\(?:(?:u|U0000)(?![dD][89a-fA-F])|U000[1-9a-fA-F]|U0010)\p{AHex}{4}/u),
).desc("escape");

/** A line that ends behind one of these ends its statement too. */
const after = words("Name Jump Int Float Imaginary Rune String Step Close");
const lineEnd = alt("\n", endOfInput, regex(/\/\*(?:(?!\*\/)[^\n])*\n.*?\*\//s));

// The longest rule wins, so `iffy` is a name, and `0b12` one faulty number.
export const go = defineDialect({
  id: "go",
  match: "longest",
  rules: {
    lineEnd: token("Semicolon", lineEnd, { after, empty: true, category: "comment" }),
    space: skip(regex(/[ \t\r]+|\n/)),
    comment: skip(regex(/\/\/[^\n]*|\/\*.*?\*\//s), { kind: "Comment" }),
    openComment: invalid("unterminated-comment", seq("/*", until("*/"))),

    keyword: tokenTable({
      Jump: words("break continue fallthrough return"),
      Keyword: words(`case chan const default defer else for func go goto if import interface map
        package range select struct switch type var`),
    }),
    name: token("Name", regex(/[\p{L}_][\p{L}\p{Nd}_]*/u)),

    integer: token("Int", alt(prefixed, regex(/0(?:_?[0-7])*/), decimal)),
    float: token("Float", float),
    imaginary: token("Imaginary", seq(alt(float, prefixed, decimal), "i")),
    badNumber: invalid("invalid-number", seq(numberLike, optional("i"))),

    rune: token("Rune", seq("'", alt(escaped, "\\'", charOf(/[^'\\\n]/)), "'")),
    string: token("String", delimited('"', alt(escaped, '\\"', charOf(/[^\\\n]/)))),
    rawString: token("String", delimited("`")),
    badQuote: invalid("invalid-literal", regex(/'(?:\\.|[^'\n])*'?|"(?:\\.|[^"\n])*"?|`[^`]*/)),

    sign: tokenTable({
      Semicolon: ";",
      Step: ["++", "--"],
      Open: ["(", "[", "{"],
      Close: [")", "]", "}"],
      Operator: words(`+ - * / % & | ^ << >> &^ += -= *= /= %= &= |= ^= <<= >>= &^=
        && || <- == != < <= > >= = := ! ~ , : . ...`),
    }),
  },
});

export default go;
