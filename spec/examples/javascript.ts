// A lexer for JavaScript, as one dialect. It is held to the package js-tokens, on real sources and
// random programs. The two differ in these ways:
//
// - It has no JSX.
// - A literal or comment that is left open is an Invalid token, where js-tokens says `closed:
//   false`.
// - In text that is not JavaScript, such as `if ++` or unbalanced brackets, the two may disagree on
//   a later `/` or `}`.
// - A name that ends in an escape such as `\u{61}` is a name like any other. js-tokens takes its
//   `}` for the end of a block.
//
// Whether `/` begins a regular expression, and `{` an object, depends on the last token. So the kinds
// tell apart what may come next, and a mode remembers what the innermost bracket will close.
import { alt, defineDialect, invalid, longestOf, type Part, seq, skip, token } from "twinlex";
import { regex } from "twinlex/regex";

const namePart = /[$\p{ID_Continue}\p{Join_Control}]/u;
const escaped = regex(/\\u(?:\p{AHex}{4}|\{\p{AHex}+\})/u);
const name = seq(
  alt(regex(/[$_\p{ID_Start}]/u), escaped),
  alt(regex(namePart), escaped).many(),
).desc("name");
const words = (list: string): Part =>
  longestOf(list.split(" "), { wholeWord: namePart }).notFollowedBy(escaped);

const digits = regex(/\d(?:_?\d)*/).desc("digits");
const exponent = seq(regex(/[eE][+-]?/), digits).atMost(1);
const whole = regex(/0\d*[89]\d*|0|[1-9](?:_?\d)*/);
const number = alt(
  regex(/0(?:x[\da-f](?:_?[\da-f])*|o[0-7](?:_?[0-7])*|b[01](?:_?[01])*)/i).skip(regex(/n?/)),
  regex(/(?:0|[1-9](?:_?\d)*)n|0[0-7]+(?!\d)/),
  seq(whole, seq(".", digits.atMost(1)).atMost(1), exponent),
  seq(".", digits, exponent),
);

const inQuotes = (quote: string): Part =>
  seq(quote, regex(new RegExp(String.raw`(?:[^${quote}\\\r\n]|\\\r\n|\\.)*`, "su")));
const templateText = regex(/(?:\\.|(?!\$\{)[^`\\])*/su).desc("template text");
const expressionBody = regex(/\/(?:\\.|\[(?:\\.|(?![\]\\]).)*\]|(?![/[\\]).)*/u);
const lineEnd = regex(/\r\n|[\n\r\u2028\u2029]/);

const signs = longestOf(
  `... ?? ??= && &&= || ||= ** **= << <<= >> >>= >>> >>>= == === != !== <= >= += -= *= /= %= &= |= ^=
   ++ -- + - * / % & | ^ ~ ! ? : , = < > [`.split(/\s+/),
);

const values = [
  "Name",
  "PrivateName",
  "Number",
  "String",
  "Regex",
  "Template",
  "TemplateTail",
  "EndOfValue",
];
const jumps = ["Jump", "Label"];
const beforeOperand = ["Operator", "Prefix", "Result", "TemplateHead", "TemplateMiddle"];
const noRegexAfter = [...values, ...jumps, "Dot", "Conditional"];

const keyword = <Kind extends string>(kind: Kind, list: string) =>
  token(kind, words(list), { notAfter: ["Dot"], category: "keyword" });

const lineBreak = alt(lineEnd, regex(/\/\*(?:(?!\*\/).)*[\n\r\u2028\u2029][\s\S]*?\*\//u));
const stepFollows = regex(/(?=(?:\s|\/\/.*(?!.)|\/\*(?:(?!\*\/)[\s\S])*\*\/)*(?:\+\+|--))/u);

const rules = {
  endOfJump: token("AutomaticSemicolon", lineBreak, {
    after: ["Result", ...jumps],
    category: "comment",
  }),
  beforeStep: token("AutomaticSemicolon", seq(lineBreak, stepFollows), {
    after: values,
    category: "comment",
  }),
  space: skip(alt(regex(/[\t\v\f\ufeff\p{Zs}]+/u), lineEnd)),
  comment: skip(regex(/^#!.*|\/\/.*|\/\*[\s\S]*?\*\//u), { kind: "Comment" }),
  openComment: invalid("unterminated-comment", regex(/\/\*.*/su)),

  expression: token("Regex", seq(expressionBody, "/", regex(namePart).many()), {
    notAfter: noRegexAfter,
    category: "string",
  }),
  openExpression: invalid("unterminated-expression", regex(/\/.*/u), { notAfter: noRegexAfter }),
  number: token("Number", number),
  string: token("String", alt(seq(inQuotes('"'), '"'), seq(inQuotes("'"), "'"))),
  openString: invalid("unterminated-quote", alt(inQuotes('"'), inQuotes("'"))),
  template: token("Template", seq("`", templateText, "`")),
  templateHead: token("TemplateHead", seq("`", templateText, "${"), { push: "template" }),
  openTemplate: invalid("unterminated-template", regex(/`.*/su)),

  condition: token("Operator", "(", { after: ["Conditional"], push: "main" }),
  group: token("Operator", "(", { push: "value" }),
  object: token("Separator", "{", { after: beforeOperand, push: "value" }),
  block: token("Separator", "{", { push: "main" }),
  index: token("EndOfValue", "]"),
  postfix: token("EndOfValue", alt("++", "--"), { after: [...values, ...jumps] }),
  separator: token("Separator", alt(";", "=>")),
  dot: token("Dot", regex(/\?\.(?!\d)|\.(?!\.\.)/)),
  operator: token("Operator", signs),

  label: token("Label", name, { after: jumps }),
  forAwait: token("Conditional", words("await"), { after: ["Conditional"], category: "keyword" }),
  conditional: keyword("Conditional", "if for while with"),
  jump: keyword("Jump", "break continue debugger"),
  result: keyword("Result", "return throw yield"),
  otherwise: keyword("Else", "do else"),
  prefix: keyword("Prefix", "await case default delete in instanceof new typeof void"),
  name: token("Name", name),
  privateName: token("PrivateName", seq("#", name), { category: "name" }),
};

export const javascript = defineDialect({
  id: "javascript",
  end: null,
  lineEnds: "\n\r\u2028\u2029",
  byteOrderMark: false,
  rules: { ...rules, close: token("Separator", alt(")", "}"), { pop: true }) },
  modes: {
    value: { ...rules, close: token("EndOfValue", alt(")", "}"), { pop: true }) },
    template: {
      ...rules,
      middle: token("TemplateMiddle", seq("}", templateText, "${"), { category: "string" }),
      tail: token("TemplateTail", seq("}", templateText, "`"), { pop: true, category: "string" }),
      openTail: invalid("unterminated-template", regex(/\}.*/su)),
    },
  },
});

export default javascript;
