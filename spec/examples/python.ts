// A lexer for Python 3.11, as one dialect. It is held to CPython's own `tokenize` on the standard
// library. The two differ in these ways:
//
// - An Indent is empty, where CPython's holds the line's leading blanks. The last Dedents lie at
//   the end of the text.
// - Brackets have kinds of their own, and comments and newlines that do not count are trivia.
// - Names follow the language's definition, so `a·b` is one name. CPython's module takes only what
//   `\w` does.
// - Tabs that are mixed ambiguously with spaces are an error, as they are to the interpreter.
// - A line that holds only a `\` gives its indentation to the next line in CPython, but not here. A
//   `\` on the last line is no error.
import {
  alt,
  defineDialect,
  indentation,
  invalid,
  longestOf,
  seq,
  skip,
  token,
  tokenTable,
} from "twinlex";
import { regex } from "twinlex/regex";

const digits = regex(/\d(?:_?\d)*/).desc("digits");
const exponent = seq(regex(/e[+-]?/i), digits);
const float = alt(
  seq(alt(seq(digits, ".", digits.atMost(1)), seq(".", digits)), exponent.atMost(1)),
  seq(digits, exponent),
);
const number = alt(
  seq(alt(float, digits), regex(/j/i)),
  float,
  regex(/0(?:x(?:_?[\da-f])+|o(?:_?[0-7])+|b(?:_?[01])+)/i),
  regex(/0(?:_?0)*|[1-9](?:_?\d)*/),
);

// Even in a raw string, a backslash keeps the next character from ending it.
const prefix = regex(/(?:[bf]r?|r[bf]?|u)?/i).desc("prefix");
const longString = regex(/'''(?:\\.|[^\\])*?'''|"""(?:\\.|[^\\])*?"""/s);
const shortString = regex(/'(?:\\\r\n|\\.|[^\\\n'])*'|"(?:\\\r\n|\\.|[^\\\n"])*"/s);

const operators = longestOf(
  `+ - * / // % ** @ & | ^ << >> += -= *= /= //= %= **= @= &= |= ^= <<= >>=
   ~ < > <= >= == != = := -> , : ; . ...`.split(/\s+/),
);

export const python = defineDialect({
  id: "python",
  layout: indentation({
    newline: "Newline",
    indent: "Indent",
    dedent: "Dedent",
    open: ["Open"],
    close: ["Close"],
  }),
  rules: {
    space: skip(regex(/[ \t\f]+/)),
    comment: skip(regex(/#[^\r\n]*/), { kind: "Comment" }),
    continuation: skip(regex(/\\\r?\n/), { category: "space" }),
    newline: token("Newline", regex(/\r?\n/)),

    longString: token("String", seq(prefix, longString)),
    openLongString: invalid("unterminated-string", seq(prefix, regex(/(?:'''|""").*/s))),
    string: token("String", seq(prefix, shortString)),
    openString: invalid("unterminated-string", seq(prefix, regex(/['"](?:\\\r?\n|[^\r\n])*/))),

    number: token("Number", number),
    name: token("Name", regex(/[_\p{XID_Start}]\p{XID_Continue}*/u)),
    bracket: tokenTable({ Open: ["(", "[", "{"], Close: [")", "]", "}"] }),
    operator: token("Operator", operators),
  },
  wording: { errors: { "unterminated-string": "this string is never closed" } },
});

export default python;
