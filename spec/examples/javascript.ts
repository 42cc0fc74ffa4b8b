// A lexer for JavaScript, as one dialect. Its kinds are those of the package js-tokens, against
// which it is tested. spec/guides/extending.md lists where the two differ.
//
// Whether `/` begins a regular expression, and `{` an object, depends on what came before. So each
// mode is named after what may come next, and each token says which mode follows it.
import {
  alt,
  defineDialect,
  invalid,
  longestOf,
  type Part,
  type RuleOptions,
  seq,
  skip,
  token,
} from "twinlex";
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
   + - * / % & | ^ ~ ! ? : , = < > [`.split(/\s+/),
);

const contexts = [
  "statement",
  "operand", // after `=` or `(`
  "operator", // after a value
  "nextLine", // after a value and a line end, where `++` is a prefix
  "property", // after a dot, where no name is a keyword
  "condition", // after `if`, whose `)` leads to a statement
  "result", // after `return`, which a line end finishes
  "label", // after `break`, likewise
] as const;
type Context = (typeof contexts)[number];

/** In a template's `${…}`, a `}` goes back to the text. So each context has a second mode for that. */
const modeOf = (context: Context, inTemplate: boolean): string =>
  inTemplate ? `${context}InTemplate` : context === "statement" ? "main" : context;

function rulesOf(context: Context, inTemplate: boolean) {
  const isIn = (...some: Context[]): boolean => some.includes(context);
  const to = (next: Context): RuleOptions => ({ next: modeOf(next, inTemplate) });
  const opening = (inside: string, afterwards: Context): RuleOptions => ({
    ...to(afterwards),
    push: inside,
  });
  const sign = (pattern: Part, options: RuleOptions) => token("Punctuator", pattern, options);
  const keyword = (list: string, next: Context) =>
    token("IdentifierName", words(list), { ...to(next), category: "keyword" });
  const text = <Kind extends string>(kind: Kind, pattern: Part, options = to("operator")) =>
    token(kind, pattern, { ...options, category: "string" });

  const onNewLine = to(
    isIn("result", "label") ? "statement" : isIn("operator") ? "nextLine" : context,
  );
  const isObject = isIn("operand", "result");
  const substitution = modeOf("operand", true);

  return {
    space: skip(regex(/[\t\v\f\ufeff\p{Zs}]+/u), { kind: "WhiteSpace" }),
    lineEnd: skip(lineEnd, { kind: "LineTerminatorSequence", ...onNewLine }),
    comment: skip(regex(/\/\/.*/u), { kind: "SingleLineComment" }),
    shortComment: skip(regex(/\/\*.*?\*\//u), { kind: "MultiLineComment" }),
    longComment: skip(regex(/\/\*.*?\*\//su), { kind: "MultiLineComment", ...onNewLine }),
    openComment: invalid("unterminated-comment", regex(/\/\*.*/su)),

    ...(isIn("statement", "operand", "result") && {
      expression: text(
        "RegularExpressionLiteral",
        seq(expressionBody, "/", regex(namePart).many()),
      ),
      openExpression: invalid("unterminated-expression", regex(/\/.*/u)),
    }),
    number: token("NumericLiteral", number, to("operator")),
    string: text("StringLiteral", alt(seq(inQuotes('"'), '"'), seq(inQuotes("'"), "'"))),
    openString: invalid("unterminated-quote", alt(inQuotes('"'), inQuotes("'"))),

    template: text("NoSubstitutionTemplate", seq("`", templateText, "`")),
    templateHead: text(
      "TemplateHead",
      seq("`", templateText, "${"),
      opening(substitution, "operator"),
    ),
    ...(inTemplate
      ? {
          templateMiddle: text("TemplateMiddle", seq("}", templateText, "${"), {
            next: substitution,
          }),
          templateTail: text("TemplateTail", seq("}", templateText, "`"), { pop: true }),
        }
      : { closeBrace: sign("}", { pop: true }) }),
    openTemplate: invalid("unterminated-template", regex(inTemplate ? /[`}].*/su : /`.*/su)),

    openBrace: sign("{", opening("main", isObject ? "operator" : "statement")),
    openParen: sign(
      "(",
      opening(modeOf("operand", inTemplate), isIn("condition") ? "statement" : "operator"),
    ),
    closeParen: sign(")", { pop: true }),
    closeBracket: sign("]", to("operator")),
    step: sign(alt("++", "--"), to(isIn("operator", "label") ? "operator" : "operand")),
    beforeStatement: sign(alt(";", "=>"), to("statement")),
    dot: sign(regex(/\?\.(?!\d)|\.(?!\.\.)/), to("property")),
    sign: sign(signs, to("operand")),

    ...(!isIn("property", "label") && {
      conditional: keyword(`if for while with${isIn("condition") ? " await" : ""}`, "condition"),
      jump: keyword("break continue debugger", "label"),
      result: keyword("return throw yield", "result"),
      otherwise: keyword("do else", "statement"),
      prefix: keyword("await case default delete in instanceof new typeof void", "operand"),
    }),
    name: token("IdentifierName", name, to(isIn("label") ? "label" : "operator")),
    privateName: token("PrivateIdentifier", seq("#", name), {
      ...to("operator"),
      category: "name",
    }),
  };
}

const { main, ...modes } = Object.fromEntries(
  [false, true].flatMap((inTemplate) =>
    contexts.map((context) => [modeOf(context, inTemplate), rulesOf(context, inTemplate)]),
  ),
);

export const javascript = defineDialect({
  id: "javascript",
  end: null,
  lineEnds: "\n\r\u2028\u2029",
  byteOrderMark: false,
  rules: { hashbang: skip(regex(/^#!.*/u), { kind: "HashbangComment" }), ...main },
  modes,
});

export default javascript;
