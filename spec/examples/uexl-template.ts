// uEXL expressions inside a host language of text and `{{ … }}` holes.
import { infixLeft, infixRight, lazy, P, type Parser, postfix, precedence, prefix } from "twinlex";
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

export const expression: Parser<Expression> = lazy(() => operations);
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
const member = (opener: Parser<unknown>, key: Parser<Expression>, optional: boolean) =>
  postfix(
    opener.then(key),
    (object: Expression, key): Expression => ({
      type: "member",
      object,
      key,
      optional,
    }),
  );

const binary = (left: Expression, sign: string, right: Expression) => operation(sign, left, right);
const tightestFirst = "* / %, + -, << >>, < <= > >=, == !=, &, ^, |, &&, ||, ??".split(", ");

const operations = precedence(primary, [
  member(kind("Dot"), field, false),
  member(kind("QuestionDot"), field, true),
  member(kind("LeftBracket"), index, false),
  member(kind("QuestionLeftBracket"), index, true),
  postfix(list.wrap(kind("LeftParen"), kind("RightParen")), (callee, args) => ({
    type: "call",
    callee,
    args,
  })),
  infixRight(operator("**"), binary),
  prefix(operator("-", "!"), operation),
  ...tightestFirst.map((level) => infixLeft(operator(...level.split(" ")), binary)),
  // All of `? yes :` is the operator.
  infixRight(expression.wrap(operator("?"), kind("Colon")), (test, yes, no) =>
    operation("?:", test, yes, no),
  ),
  infixLeft(kind("Pipe"), (input, { value }, body) => ({ type: "pipe", name: value, input, body })),
]);

// The host's own parsers know nothing of uEXL, so the trivia before `}}` is skipped by hand.
const hole = expression.skip(uexl.trivia).wrap(P.string("{{"), P.string("}}"));
const text = P.regexp(/[^{]+|\{(?!\{)/)
  .atLeast(1)
  .tie()
  .desc("text");

export const template: Parser<(string | Expression)[]> = text.or(hole).many();
