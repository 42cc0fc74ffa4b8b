// Chronos functions, structs and statements to a tree. One pass reports every mistake.
import {
  alt,
  infixLeft,
  lazy,
  type Parser,
  postfix,
  precedence,
  prefix,
  recover,
  seq,
} from "twinlex";
import { type ChronosKind, chronosExtended as chronos } from "twinlex/chronos";

/** A node is its label and its children, as in `["+", "a", 1n]`. */
export type Tree = string | bigint | null | Tree[];

const { kind } = chronos;
const anyOf = (...kinds: ChronosKind[]): Parser<string> => kind(kinds).map(({ text }) => text);
const label = (opener: ChronosKind, text: string): Parser<string> => kind(opener).result(text);
const after = (opener: ChronosKind, part: Parser<Tree>) => kind(opener).then(part).fallback(null);
const commaList = (item: Parser<Tree>, open: ChronosKind, close: ChronosKind): Parser<Tree[]> =>
  item
    .sepBy1(kind("COMMA"))
    .skip(kind("COMMA").atMost(1))
    .fallback([])
    .wrap(kind(open), kind(close));

const name = anyOf("IDENT");
const number = kind("NUMBER").map(({ text }) => BigInt(text));
const type: Parser<Tree> = lazy(() =>
  alt(
    anyOf("I64", "I8", "IDENT"),
    seq(anyOf("AMPERSAND", "STAR").result("pointer"), type),
    seq(label("LBRACKET", "array"), type, kind("SEMICOLON").then(number)).skip(kind("RBRACKET")),
  ),
);
const field = seq(name, kind("COLON").then(type));

const binary = (...kinds: ChronosKind[]) =>
  infixLeft(anyOf(...kinds), (left: Tree, sign, right) => [sign, left, right]);
const suffix = (parser: Parser<[string, Tree]>) =>
  postfix(parser, (left: Tree, [sign, right]) => [sign, left, right]);

const expression: Parser<Tree> = lazy(() => operations);
const operations = precedence<Tree>(
  alt(number, anyOf("IDENT", "STRING"), expression.wrap(kind("LPAREN"), kind("RPAREN"))),
  [
    suffix(seq(anyOf("DOT"), name)),
    suffix(seq(label("LBRACKET", "index"), expression).skip(kind("RBRACKET"))),
    suffix(commaList(expression, "LPAREN", "RPAREN").map((values) => ["call", values])),
    prefix(anyOf("MINUS", "BANG", "AMPERSAND", "STAR"), (sign, operand) => [sign, operand]),
    binary("STAR", "SLASH", "PERCENT"),
    binary("PLUS", "MINUS"),
    binary("EQEQ", "NEQ", "LT", "GT", "LTEQ", "GTEQ"),
    binary("AMPAMP"),
    binary("PIPEPIPE"),
  ],
);

const block: Parser<Tree> = lazy(() => statement.many().wrap(kind("LBRACE"), kind("RBRACE")));
const conditional: Parser<Tree> = lazy(() =>
  seq(anyOf("IF"), expression, block, after("ELSE", alt(conditional, block))),
);
const simpleStatement = alt(
  seq(anyOf("LET"), name, after("COLON", type), after("EQ", expression)),
  seq(anyOf("RETURN"), expression.fallback(null)),
  seq(expression, seq(anyOf("EQ", "PLUSEQ", "MINUSEQ"), expression).fallback(null)).map(
    ([left, assigned]) => (assigned ? [assigned[0], left, assigned[1]] : left),
  ),
).skip(kind("SEMICOLON"));

const placeholder = (): Tree => ["error"];

/** A faulty statement ends at its `;` or with its own block, and at the latest with the one it is in. */
const statement = recover(
  chronos,
  alt(conditional, seq(anyOf("WHILE"), expression, block), simpleStatement),
  {
    past: ["SEMICOLON", "RBRACE"],
    before: ["RBRACE", "FN", "STRUCT"],
    brackets: ["LBRACE", "RBRACE"],
    placeholder,
  },
);

const item = alt(
  seq(anyOf("STRUCT"), name, commaList(field, "LBRACE", "RBRACE")),
  seq(anyOf("FN"), name, commaList(field, "LPAREN", "RPAREN"), after("ARROW", type), block),
);

export const program: Parser<Tree[]> = recover(chronos, item, {
  before: ["FN", "STRUCT"],
  placeholder,
})
  .many()
  .skip(kind("EOF"));
