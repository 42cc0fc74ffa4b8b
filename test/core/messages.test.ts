// What a language's own users read.
import {
  alt,
  defineDialect,
  formatDiagnostic,
  indentation,
  infixLeft,
  infixNone,
  invalid,
  lazy,
  memo,
  P,
  parse,
  postfix,
  precedence,
  recover,
  runOf,
  seq,
  skip,
  token,
  tokenTable,
} from "twinlex";
import { chronos } from "twinlex/chronos";
import { regex } from "twinlex/regex";
import { expect, test } from "vitest";

const signs = [..."(),+-*"];
const d = defineDialect({
  id: "toy",
  rules: {
    space: skip(" "),
    sign: tokenTable(Object.fromEntries([...signs, "if"].map((text) => [text, text]))),
    Name: runOf(/\w/),
    a: invalid("a", "?"),
    b: invalid("b", "!"),
  },
  wording: {
    errors: { a: "no questions", b: ({ text }) => `no ${text}` },
    labels: { Name: "a name" },
  },
});
const { kind } = d;

test("a kind that is its own text is said once, and a label stands for a kind", () => {
  expect(parse(kind([",", ")"]), "if").diagnostic).toMatchObject({
    message: 'expected "," or ")", but found "if"',
    expected: [', ","', ') ")"'],
  });
  expect(parse(kind("Name").times(2), "a").diagnostic.message).toBe(
    "expected a name, but found the end of input",
  );
  expect(parse(kind("("), "a").diagnostic.message).toBe('expected "(", but found a name "a"');
});

test("the signs of precedence are an operator, but what is wanted inside one is not", () => {
  const inner = P.lazy(() => sum);
  const call = postfix(seq(kind("("), inner, alt(kind(","), kind(")"))), (a) => a);
  const sum = precedence(alt(kind("Name"), inner.wrap(kind("("), kind(")"))), [
    call,
    [..."+-*"].map((sign) => infixLeft(kind(sign), (a) => a)),
  ]);
  const { message, expected } = parse(sum, "(a + b").diagnostic;
  expect(message).toBe('expected ")" or an operator, but found the end of input');
  expect(expected).toHaveLength(5);
  expect(parse(sum, "f(a if").diagnostic.message).toBe(
    'expected ")", "," or an operator, but found "if"',
  );
  expect(parse(sum, "a +").diagnostic.message).toBe(
    'expected "(" or a name, but found the end of input',
  );
});

test("a wording may be a bare message, or a function that gives one", () => {
  expect(d.diagnose("?!").map(({ message }) => message)).toEqual(["no questions", "no !"]);
  expect(d.wording.errors.a({})).toEqual({ message: "no questions" });
});

test.each([
  [/[^{}]+/, "string", [" Hello ", "Hello ", "42 apples"]],
  [/[rb]?"[^"]*"/, "string", ['"a"', 'r"a"']],
  [/-?\.?\d+|NaN/, "number", ["-1", ".5", "NaN"]],
  [/\w+/, "name", ["a", "1"]],
])("a rule for %s has one colour", (expression, category, texts) => {
  const one = defineDialect({ id: "one", rules: { only: token("Only", regex(expression)) } });
  for (const text of texts) expect(one.categoryOf({ kind: "Only", text })).toBe(category);
});

test("rules of one kind that differ only by `after` keep their own colours", () => {
  const rules = {
    member: token("W", runOf("a"), { after: ["Dot"], category: "string" }),
    word: token("W", runOf("a")),
    Dot: runOf("."),
  };
  const dotted = defineDialect({ id: "dotted", rules });
  const table = dotted.scan("a.a");
  const colourAt = (at) => dotted.categoryOf(table.token(at), table.mode(at), table.rule(at));
  expect([0, 2].map(colourAt)).toEqual(["name", "string"]);
});

test.each([
  [() => token(runOf("a"), "A"), "A kind or an error code is a string"],
  [() => invalid(runOf("a"), "bad"), "A kind or an error code is a string"],
  [() => skip("Comment", runOf("#")), "skip takes an object there"],
  [() => runOf(/[a-z]/, /\d/), "runOf takes one set"],
  [() => chronos.stream().end("a"), "end takes no text"],
  [() => formatDiagnostic(chronos.diagnose("@")), "formatDiagnostic takes one diagnostic"],
])("a caller without types is told what is wrong: %#", (call, message) => {
  expect(call).toThrow(message);
});

test("a string that trivia keeps from matching gets a hint", () => {
  const sum = precedence(chronos.kind("NUMBER"), [infixLeft("+", () => 0)]);
  expect(parse(sum, "1 + 2").diagnostic.hint).toMatch(/a string skips no trivia/);
  expect(parse(sum, "1 - 2").diagnostic).not.toHaveProperty("hint");
});

test("a missing closer gets a hint at its opener", () => {
  const list = lazy(() => alt(kind("Name"), list).many().wrap(kind("("), kind(")")));
  expect(parse(list, " (a (b c) ").diagnostic).toMatchObject({
    start: 10,
    hint: 'the "(" at 1:2 is still open',
  });
  expect(parse(list, "(a (b ,").diagnostic.hint).toBe('the "(" at 1:4 is still open');
  expect(parse(seq("a").wrap(seq("<<"), seq(">>")), "<<a").diagnostic.hint).toBe(
    'the "<<" at 1:1 is still open',
  );
  expect(parse(list.then(kind("if")), "(a) ,").diagnostic).not.toHaveProperty("hint");
  const pair = seq(kind("Name"), kind("Name")).wrap(kind("("), kind(")"));
  expect(parse(pair, "(a ,").diagnostic).not.toHaveProperty("hint");
});

test("a second sign that does not chain is blamed, and not the bracket around it", () => {
  const inner = precedence(kind("Name"), [infixNone(kind("+"), (a) => a)]);
  const { diagnostic } = parse(inner.wrap(kind("("), kind(")")), "(a + b + c)");
  expect(diagnostic).toMatchObject({ start: 7, hint: expect.stringContaining("does not chain") });
});

test("a bracket that a layout leaves open is reported where it was opened", () => {
  const blocks = d.extend({
    add: { NL: runOf("\n") },
    layout: indentation({ newline: "NL", indent: "In", dedent: "Out", open: ["("], close: [")"] }),
  });
  expect(blocks.diagnose(") (a)\n b (c (), ?\nd (")).toMatchObject([
    { code: "unclosed-bracket", line: 2, column: 4, message: 'this "(" is never closed' },
    { code: "a" },
    { code: "unclosed-bracket", line: 3, column: 3 },
  ]);
  expect(blocks.diagnose(") (a\n)")).toEqual([]);
});

const PREAMBLE = "if ".repeat(100);

test.each([
  ["lazy", lazy, { alt, seq }, PREAMBLE],
  ["P.lazy", P.lazy, { alt, seq }, PREAMBLE],
  ["memo", (make) => memo(lazy(make)), { alt, seq }, PREAMBLE],
  ["Parsimmon alone", P.lazy, P, ""],
])("left recursion through %s is called so", (_, defer, c, preamble) => {
  const sum = defer(() => c.alt(c.seq(sum, kind("+"), kind("Name")), kind("Name")));
  expect(parse(kind("if").many().then(sum), `${preamble}a + b`).diagnostic).toMatchObject({
    code: "left-recursion",
    start: preamble.length,
    hint: expect.stringContaining("precedence"),
  });
});

test.each([lazy, (make) => memo(P.lazy(make))])(
  "too-deep keeps the mistakes before it: %#",
  (defer) => {
    const group = defer(() => alt(kind("Name"), group.wrap(kind("("), kind(")"))));
    const item = recover(d, group.skip(kind(",")), { past: ",", placeholder: () => null });
    const deep = `${"(".repeat(20_000)}a${")".repeat(20_000)},`;
    const parser = alt(item.many().then(kind("if")), group.many());
    const codes = (source, each) => parse(each, source).diagnostics.map(({ code }) => code);
    expect(codes(`+, ?, ${deep}`, item.many())).toEqual(["unexpected-token", "a", "too-deep"]);
    for (const stop of [{ before: group }, { past: kind(",").lookahead(group) }]) {
      const stopping = recover(d, group.skip(kind(",")), { ...stop, placeholder: () => null });
      expect(codes(`+, ${deep}`, stopping.many())).toEqual(["unexpected-token", "too-deep"]);
    }
    expect(codes(`+, ${deep}`, parser)).toEqual(["unexpected-token", "too-deep"]);
  },
);
