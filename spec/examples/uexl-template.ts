// uEXL expressions inside a host language of text and `{{ … }}` holes.
import { P, type Parser } from "twinlex";
import { uexl } from "twinlex/uexl";

export type Expression =
  | { type: "literal"; value: number | string | boolean | null }
  | { type: "name"; name: string }
  | { type: "array"; items: Expression[] }
  | { type: "member"; object: Expression; key: Expression; optional: boolean }
  | { type: "call"; callee: Expression; args: Expression[] }
  | { type: "operation"; operator: string; operands: Expression[] }
  | { type: "pipe"; name: string; input: Expression; body: Expression };

const { kind } = uexl;
const operator = (...spellings: string[]): Parser<string> =>
  kind("Operator", spellings).map(({ value }) => value);

const operation = (operator: string, ...operands: Expression[]): Expression => ({
  type: "operation",
  operator,
  operands,
});

/** What extends the expression to its left: `.name`, `(…)`, `+ b`, `|map: …`. */
type Suffix = (left: Expression) => Expression;

const withSuffixes = (first: Parser<Expression>, suffix: Parser<Suffix>): Parser<Expression> =>
  P.seqMap(first, suffix.many(), (left, suffixes) =>
    suffixes.reduce((tree, extend) => extend(tree), left),
  );

const infix = (sign: Parser<string>, operand: Parser<Expression>): Parser<Suffix> =>
  P.seqMap(sign, operand, (spelling, right) => (left) => operation(spelling, left, right));

export const expression: Parser<Expression> = P.lazy(() => pipeline);
const list = expression.sepBy(kind("Comma"));

const primary = P.alt<Expression>(
  kind(["Number", "String", "Boolean", "Null"]).map(({ value }) => ({
    type: "literal",
    value,
  })),
  kind("Identifier").map(({ text }) => ({ type: "name", name: text })),
  list.wrap(kind("LeftBracket"), kind("RightBracket")).map((items) => ({ type: "array", items })),
  expression.wrap(kind("LeftParen"), kind("RightParen")),
);

const field = kind("Identifier").map(({ text }): Expression => ({ type: "literal", value: text }));
const index = expression.skip(kind("RightBracket"));
const member = (
  opener: Parser<unknown>,
  key: Parser<Expression>,
  optional: boolean,
): Parser<Suffix> =>
  opener.then(key).map((key) => (object) => ({ type: "member", object, key, optional }));

const postfix = withSuffixes(
  primary,
  P.alt<Suffix>(
    member(kind("Dot"), field, false),
    member(kind("QuestionDot"), field, true),
    member(kind("LeftBracket"), index, false),
    member(kind("QuestionLeftBracket"), index, true),
    list
      .wrap(kind("LeftParen"), kind("RightParen"))
      .map((args) => (callee) => ({ type: "call", callee, args })),
  ),
);

const unary: Parser<Expression> = P.lazy(() =>
  P.seqMap(operator("-", "!"), unary, operation).or(power),
);

/** `**` groups to the right, and binds more tightly than a sign on its left. */
const power = withSuffixes(postfix, infix(operator("**"), unary));

const tightestFirst = [
  "* / %",
  "+ -",
  "<< >>",
  "< <= > >=",
  "== !=",
  "&",
  "^",
  "|",
  "&&",
  "||",
  "??",
];

const binary = tightestFirst.reduce(
  (operand, level) => withSuffixes(operand, infix(operator(...level.split(" ")), operand)),
  unary,
);

const conditional: Parser<Expression> = P.lazy(() =>
  withSuffixes(
    binary,
    P.seqMap(
      operator("?").then(expression),
      kind("Colon").then(conditional),
      (yes, no): Suffix =>
        (test) =>
          operation("?:", test, yes, no),
    ),
  ),
);

const pipeline = withSuffixes(
  conditional,
  P.seqMap(
    kind("Pipe"),
    conditional,
    (pipe, body): Suffix =>
      (input) => ({ type: "pipe", name: pipe.value, input, body }),
  ),
);

// The host's own parsers know nothing of uEXL, so the trivia before `}}` is skipped by hand.
const hole = expression.skip(uexl.trivia).wrap(P.string("{{"), P.string("}}"));
const text = P.regexp(/[^{]+|\{(?!\{)/)
  .atLeast(1)
  .tie()
  .desc("text");

export const template: Parser<(string | Expression)[]> = text.or(hole).many();
