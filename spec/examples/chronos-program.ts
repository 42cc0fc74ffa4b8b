// Chronos functions, structs and statements to a tree, with Parsimmon's `createLanguage`.
import { P, type Parser } from "twinlex";
import { type ChronosKind, chronosExtended } from "twinlex/chronos";

/** A node is its label and its children, as in `["+", "a", 1n]`. */
export type Tree = string | bigint | null | Tree[];

const { kind } = chronosExtended;
const anyOf = (...kinds: ChronosKind[]): Parser<string> => kind(kinds).map(({ text }) => text);
const node = (label: string, ...children: Parser<Tree>[]): Parser<Tree> =>
  P.seq(...children).map((found) => [label, ...found]);

const name = anyOf("IDENT");
const number = kind("NUMBER").map(({ text }) => BigInt(text));
const commaList = (item: Parser<Tree>, open: ChronosKind, close: ChronosKind): Parser<Tree[]> =>
  item
    .sepBy1(kind("COMMA"))
    .skip(kind("COMMA").atMost(1))
    .fallback([])
    .wrap(kind(open), kind(close));

/** Folds `a`, `["+", b]`, `["-", c]` into `["-", ["+", a, b], c]`. */
const foldLeft = (first: Parser<Tree>, step: Parser<[string, Tree]>): Parser<Tree> =>
  P.seqMap(first, step.many(), (start, steps) =>
    steps.reduce<Tree>((left, [label, right]) => [label, left, right], start),
  );

const tightestFirst: ChronosKind[][] = [
  ["STAR", "SLASH", "PERCENT"],
  ["PLUS", "MINUS"],
  ["EQEQ", "NEQ", "LT", "GT", "LTEQ", "GTEQ"],
  ["AMPAMP"],
  ["PIPEPIPE"],
];

type Rule =
  "type" | "field" | "postfix" | "unary" | "expression" | "block" | "if" | "statement" | "item";

const language = P.createLanguage<Record<Rule, Tree>>({
  type: (r) =>
    P.alt(
      anyOf("I64", "I8", "IDENT"),
      node("pointer", anyOf("AMPERSAND", "STAR").then(r.type)),
      node("array", r.type, kind("SEMICOLON").then(number)).wrap(
        kind("LBRACKET"),
        kind("RBRACKET"),
      ),
    ),
  field: (r) => P.seq(name, kind("COLON").then(r.type)),

  postfix: (r) =>
    foldLeft(
      P.alt<Tree>(number, name, anyOf("STRING"), r.expression.wrap(kind("LPAREN"), kind("RPAREN"))),
      P.alt<[string, Tree]>(
        P.seq(anyOf("DOT"), name),
        P.seq(P.succeed("index"), r.expression.wrap(kind("LBRACKET"), kind("RBRACKET"))),
        P.seq(P.succeed("call"), commaList(r.expression, "LPAREN", "RPAREN")),
      ),
    ),
  unary: (r) => P.seq(anyOf("MINUS", "BANG", "AMPERSAND", "STAR"), r.unary).or(r.postfix),
  expression: (r) =>
    tightestFirst.reduce(
      (operand, level) => foldLeft(operand, P.seq(anyOf(...level), operand)),
      r.unary,
    ),

  block: (r) => r.statement.many().wrap(kind("LBRACE"), kind("RBRACE")),
  if: (r) =>
    node(
      "if",
      kind("IF").then(r.expression),
      r.block,
      kind("ELSE").then(r.if.or(r.block)).fallback(null),
    ),
  statement: (r) =>
    P.alt(
      r.if,
      node("while", kind("WHILE").then(r.expression), r.block),
      P.alt(
        node(
          "let",
          kind("LET").then(name),
          kind("COLON").then(r.type).fallback(null),
          kind("EQ").then(r.expression).fallback(null),
        ),
        node("return", kind("RETURN").then(r.expression.fallback(null))),
        P.seqMap(
          r.expression,
          P.seq(anyOf("EQ", "PLUSEQ", "MINUSEQ"), r.expression).fallback(null),
          (left, assigned) => (assigned ? [assigned[0], left, assigned[1]] : left),
        ),
      ).skip(kind("SEMICOLON")),
    ),

  item: (r) =>
    P.alt(
      node("struct", kind("STRUCT").then(name), commaList(r.field, "LBRACE", "RBRACE")),
      node(
        "fn",
        kind("FN").then(name),
        commaList(r.field, "LPAREN", "RPAREN"),
        kind("ARROW").then(r.type).fallback(null),
        r.block,
      ),
    ),
});

export const program: Parser<Tree[]> = language.item.many().skip(kind("EOF"));
