import {
  closedBy,
  defineDialect,
  fromContext,
  indentation,
  lineStart,
  literal,
  nested,
  P,
  runOf,
  seq,
  skip,
  token,
} from "twinlex";
import { route } from "twinlex/route";
import { expect, test } from "vitest";
import { compile, verify } from "../../src/compile/index.js";
import { bySets } from "../../src/compile/runtime/sets.js";
import { brief } from "../support.js";
import { compiled, expectedOf, scriptOf } from "./modules.js";

const dialectOf = (rules, more = {}) => defineDialect({ id: "own", rules, ...more });

test("a module gives tokens with their places, and trivia if asked to", async () => {
  const tokenize = await compiled(
    dialectOf({
      space: skip(runOf(" \n")),
      name: token("Name", runOf(/\p{L}/u), { value: String }),
    }),
  );
  expect(tokenize("\ufeff𐐀é\n 😀a")).toStrictEqual([
    { kind: "Name", text: "𐐀é", start: 1, end: 4, line: 1, column: 1 },
    {
      kind: "Invalid",
      text: "😀",
      start: 6,
      end: 8,
      line: 2,
      column: 2,
      error: "invalid-character",
    },
    { kind: "Name", text: "a", start: 8, end: 9, line: 2, column: 3 },
    { kind: "EOF", text: "", start: 9, end: 9, line: 2, column: 4 },
  ]);
  expect(brief(tokenize("\ufeffa ", { trivia: true }))).toBe(
    "ByteOrderMark:\ufeff Name:a Whitespace:  EOF:",
  );
  expect(() => tokenize(Buffer.from("a"))).toThrow("must be a string, not bytes");
  expect(() => tokenize("a", { onInvalid: "throw" })).toThrow('no option "onInvalid"');
});

test("a module carries only what its dialect uses", () => {
  const rules = { a: token("A", "a"), newline: token("N", "\n") };
  const carried = (dialect) =>
    ["trackLineups", "beginLine", "bySets", "previousAt"].filter((name) =>
      scriptOf(dialect).includes(name),
    );
  const layout = indentation({ newline: "N", indent: "In", dedent: "De" });
  expect(
    [
      dialectOf(rules),
      dialectOf({ ...rules, b: token("B", "b", { after: ["A"] }) }),
      dialectOf(rules, { layout }),
      dialectOf({ ...rules, B: runOf(/\s/) }),
      dialectOf({ ...rules, B: seq(lineStart, "b") }),
    ].map(carried),
  ).toEqual([[], ["trackLineups"], ["beginLine"], ["bySets"], ["previousAt"]]);
});

test("kinds, texts, sets and fields stay data", async () => {
  // biome-ignore lint/suspicious/noTemplateCurlyInString: it must not be taken for code
  const odd = '"`${1}*/\\\n\u2028</script>\ud800';
  const fields = JSON.parse(`{ "n": [{ "__proto__": { "a": null } }], "a\\"__proto__": 1 }`);
  const dialect = dialectOf(
    { a: token(odd, literal(odd), { fields }), b: token("__proto__", runOf(/[/`é\u2029]/u)) },
    { id: odd, end: `${odd}!` },
  );
  const source = `${odd}/é\u2029`;
  expect(JSON.stringify((await compiled(dialect))(source))).toBe(expectedOf(dialect, source));
  expect(scriptOf(dialect)).not.toMatch(/[^\n -~]|<\/script/);
});

test.each([
  ["`when` cannot", token("A", "a", { when: () => true })],
  ["a context cannot", token("A", "a", { update: (count) => count + 1 }), 0],
  ["a context cannot", seq("a", fromContext(String)), 0],
  ["`closedBy` cannot", closedBy("a", (opening) => opening)],
  ["`nested` cannot", seq("#", nested("(", ")"))],
  ["a plain parser", seq(P.regexp(/a/))],
  ["a plain parser", token("A", P.regexp(/a/), { within: runOf("a") })],
  ...[() => 1, new Map(), 1n, NaN, -0, undefined].map((n) => [
    "its `fields` cannot",
    token("A", "a", { fields: { n } }),
  ]),
])("the refusal names the rule: %s", (problem, odd, context) => {
  const rules = { open: token("Open", "<", { push: "inner" }) };
  expect(() => compile(dialectOf(rules, { modes: { inner: { odd } }, context }))).toThrow(
    `Dialect "own", mode "inner", rule "odd": ${problem}`,
  );
});

test("a context is refused even if no rule changes it", () => {
  expect(() => compile(dialectOf({ A: literal("a") }, { context: 0 }))).toThrow("a context cannot");
});

test("the check finds a module that differs, and passes over a `value` that throws", async () => {
  const tokenize = await compiled(route);
  const offByOne = (source, options) =>
    tokenize(source, options).map((each) => (each.text === "?" ? { ...each, line: 0 } : each));
  expect(verify(route, offByOne).differing).toContain("?");

  const dialect = dialectOf({ a: token("A", runOf("a"), { value: JSON.parse }), B: literal("b") });
  expect(verify(dialect, await compiled(dialect))).toEqual({ agreed: expect.any(Number) });
});

test("a character unlike any that the compiler's Unicode had is an error, not a guess", () => {
  const columnOf = bySets([["\\p{L}", "u"]], { 0: 7 });
  expect(columnOf(0xd7)).toBe(7);
  expect(() => columnOf(0xe9)).toThrow("Compile this lexer again");
});
