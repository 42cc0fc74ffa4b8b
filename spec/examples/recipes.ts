// Four things that parsers often need, in a language of lines such as `let a: List<Set<B>> = "x ${y}";`.
import {
  alt,
  defineDialect,
  lazy,
  literal,
  lookahead,
  not,
  type Parser,
  recover,
  restOfLine,
  runOf,
  seq,
  skip,
  token,
  tokenTable,
} from "twinlex";
import { regex } from "twinlex/regex";

// Recipe 1: an unclosed `${` gives one error. The string's closing quote would open another, and all
// the rest of the source would be read inside out. So the end of a line leaves each mode that is open.
const cut = token("Cut", lookahead("\n"), { pop: true, empty: true });
const quote = token("Quote", '"', { push: "text" });
const Name = runOf(/\w/);

export const lets = defineDialect({
  id: "lets",
  rules: {
    space: skip(runOf(" \n")),
    comment: skip(seq("//", restOfLine), { kind: "Comment" }),
    keyword: tokenTable({ let: "let", note: "note" }, { wholeWord: /\w/ }),
    sign: tokenTable({ "=": "=", ":": ":", ";": ";", "<": "<", ">": ">", ">>": ">>" }),
    quote,
    Name,
  },
  modes: {
    text: {
      cut,
      unquote: token("Quote", '"', { pop: true }),
      open: token("${", "${", { push: "hole" }),
      Text: regex(/[^"$\n]+|\$/),
    },
    hole: { cut, space: skip(" "), close: token("}", "}", { pop: true }), quote, Name },
  },
});
const { kind } = lets;
const name = kind("Name").map(({ text }) => text);

// Recipe 2: `>>` as two closers. A literal takes one character, whatever token the lexer sees there.
const closer = lets.trivia.then(literal(">")).desc('">"');
const type: Parser<string> = lazy(() =>
  seq(name, type.wrap(kind("<"), closer).fallback(undefined)).map(([outer, inner]) =>
    inner ? `${outer} of ${inner}` : outer,
  ),
);

// Recipe 3: the text up to a token. It goes token by token, so a `;` in a string does not end it.
const verbatim = seq(lets.trivia, lets.token).map(([gap, { text }]) => gap + text);
const upTo = (stop: Parser<unknown>): Parser<string> =>
  lets.trivia.then(not(stop).then(verbatim).many().tie());

// Recipe 4: a trailing comment belongs to its statement. It is trivia before the next token, on this line.
const end = seq(kind(";"), lets.leadingTrivia).map(
  ([{ line }, trivia]) =>
    trivia.find((each) => each.kind === "Comment" && each.line === line)?.text,
);

const value: Parser<unknown> = lazy(() => alt(name, string));
const string = alt(kind("Text"), value.wrap(kind("${"), kind("}")))
  .many()
  .wrap(kind("Quote"), kind("Quote"));

const statement = seq(
  alt(
    seq(kind("let"), name, kind(":")).then(type).skip(kind("=").then(value)),
    kind("note").then(upTo(kind(";"))),
  ),
  end,
);

/** For each statement: its type or its note, and its comment. A faulty statement is `null`. */
export const program = recover(lets, statement, {
  past: alt(kind(";"), kind("Cut").atLeast(1)),
  placeholder: () => null,
})
  .many()
  .skip(kind("EOF"));
