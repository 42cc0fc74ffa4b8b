import { readFileSync } from "node:fs";
import fc from "fast-check";
import {
  alt,
  charOf,
  closedBy,
  defineDialect,
  dialect,
  dialectIds,
  lineStart,
  literal,
  manyOf,
  nested,
  optional,
  P,
  runOf,
  seq,
  skip,
  token,
  tokenTable,
} from "twinlex";
import {
  compare,
  derivedInputs,
  diff,
  examplesOf,
  explain,
  explainToken,
  lint,
} from "twinlex/analysis";
import { allStrings } from "twinlex/fuzz";
import { regex } from "twinlex/regex";
import { uexl } from "twinlex/uexl";
import { describe, expect, test } from "vitest";
import { languageOf } from "../../src/dialects/ids.js";
import { parsePage } from "../../src/spec/page.js";
import { definitions } from "../core/random-patterns.js";
import { seeded } from "../support.js";

const define = (rules, more) =>
  defineDialect({ id: "toy", rules: { space: skip(" "), ...rules }, ...more });
const between = (x, y) => compare(define({ A: x }), define({ A: y }));
const equal = { verdict: "equal" };
const different = (input) => ({ verdict: "different", input });
const digits = runOf(/\d/);

test("a rule for the start of the source does not keep two modes from being alike", () => {
  const leadingTo = (next) =>
    defineDialect({
      id: "toy",
      rules: { Bang: regex(/^!/), a: token("A", "a", { next }) },
      modes: { later: { a: token("A", "a") } },
    });
  expect(compare(leadingTo("main"), leadingTo("later"))).toEqual({ verdict: "equal" });
});

test("a refactoring is proved to change nothing", () => {
  expect(between(regex(/\d+(\.\d+)?/), seq(digits, optional(".", digits)))).toEqual(equal);
  expect(between(runOf(/[\p{Lu}\p{Ll}\p{Lt}\p{Lm}\p{Lo}]/u), runOf(/\p{L}/u))).toEqual(equal);
  expect(between(literal("k", { ignoreCase: true }), charOf("kK\u212a"))).toEqual(equal);
  expect(
    compare(uexl, uexl.extend({ replace: { whitespace: skip(regex(/\p{White_Space}+/u)) } })),
  ).toEqual(equal);
});

test.each([
  [charOf("a").times(1, 19), charOf("a").times(1, 20), "a".repeat(20)],
  [runOf(/\p{L}/u), runOf(/[\p{L}\u{10ffff}]/u), "\u{10ffff}"],
  [alt("=", "=="), alt("==", "="), "=="],
  [literal("a").lookahead(seq(manyOf("b"), "c")), seq("a", manyOf("b")).lookahead("c"), "abc"],
  [seq(lineStart, "#"), literal("#"), "a#"],
  [nested("(", ")"), regex(/\([^()]*\)/), "(())"],
])("a difference comes with a shortest input: %#", (x, y, input) =>
  expect(between(x, y)).toEqual(different(input)),
);

test("the end token, trivia and the conventions count too", () => {
  const plain = define({});
  expect(compare(plain, define({}, { end: null }))).toEqual(different(""));
  expect(compare(plain, define({ space: skip(runOf(" ")) }))).toEqual(different("  "));
  expect(compare(plain, plain.extend({ byteOrderMark: false }))).toEqual(different("\ufeff"));
  expect(compare(plain, plain.extend({ lineEnds: "\n\r" }))).toEqual(different("\r"));
});

test("a character without case counts in a table that ignores case", () => {
  const table = (Yes) => define({ yes: tokenTable({ Yes }, { ignoreCase: true }) });
  expect(compare(table(["yes", "👍"]), table(["yes"]))).toEqual(different("👍"));
  expect(lint(table(["yes", "👍"]))).toEqual([]);
});

test("without line ends, only the start of the source starts a line", () => {
  const [x, y] = [seq(lineStart, "#"), literal("#")].map((A) => define({ A }, { lineEnds: "" }));
  expect(compare(x, y)).toEqual(different("a#"));
  expect(lint(y.extend({ add: { First: seq(lineStart, "#") } }))).toEqual([]);
});

const cyclic = () => {
  const list = [];
  return { list: Object.assign(list, [list]) };
};

test.each([
  [{ written: "a", level: 1 }, { written: "a", level: 2 }, "unknown"],
  [{ canBeEmpty: true, name: "a" }, { canBeEmpty: true, name: "b" }, "unknown"],
  [{ level: undefined }, {}, "unknown"],
  [{ level: 0 }, { level: -0 }, "unknown"],
  [{ tags: [] }, { tags: {} }, "unknown"],
  [{ tags: { [Symbol.iterator]: 1 } }, { tags: {} }, "unknown"],
  [cyclic(), cyclic(), "equal"],
  [{ written: "a", tags: [NaN, { b: 1 }] }, { tags: [NaN, { b: 1 }], written: "a" }, "equal"],
])("fields are compared by all their content: %#", (x, y, verdict) => {
  const [a, b] = [x, y].map((fields) => token("A", "a", { fields }));
  expect(between(a, b).verdict).toBe(verdict);
});

test.each([
  (d) => compare(uexl, d),
  (d) => diff(d, uexl),
  (d) => explain(d, ""),
  (d) => explainToken(d, uexl.scan(""), 0),
  (d) => [...derivedInputs(d)],
  examplesOf,
  lint,
])("an altered copy of a dialect is refused: %#", (analyse) => {
  expect(() => analyse({ ...uexl, tokenize: () => [] })).toThrow(
    /"uexl" is no dialect but a copy of one with another tokenize/,
  );
});

test("modes are followed, whatever they are called", () => {
  const quoting = (mode, text) =>
    define(
      { open: token("Open", "<", { push: mode }) },
      { modes: { [mode]: { close: token("Close", ">", { pop: true }), Text: text } } },
    );
  expect(compare(quoting("a", runOf("xy")), quoting("b", regex(/[xy]+/)))).toEqual(equal);
  expect(compare(quoting("a", runOf("xy")), quoting("a", runOf("x")))).toEqual(different("<y"));
});

describe("code of the dialect's own", () => {
  const when = (text) => text !== "1234567";
  const letter = P.letter;
  const closerOf = () => ">";
  test.each([
    [
      "when",
      (same) =>
        token("A", digits, { when: same ? when : (text) => text.length < 1e9 && when(text) }),
      /"A" has `when`/,
    ],
    ["value", (same) => token("A", digits, { value: same ? Number : BigInt }), /`value`/],
    [
      "a plain parser",
      (same) => seq("#", same ? letter : P.regexp(/[a-z]/i)),
      /"A" has a plain parser/,
    ],
    ["closedBy", (same) => closedBy("<", same ? closerOf : () => ">"), /`closedBy`/],
    ["nested", (same) => nested(same ? "(" : charOf("("), ")"), /`nested`/],
  ])("%s is no obstacle if it is the same, and is named if not", (_, rule, reason) => {
    expect(between(rule(true), rule(true))).toEqual(equal);
    expect(between(rule(true), rule(false))).toEqual({
      verdict: "unknown",
      reason: expect.stringMatching(reason),
    });
  });

  test("what follows a refusal is compared as well", () => {
    const withFallback = (kind) =>
      define({ a: token("A", digits, { when }), b: token(kind, digits) });
    expect(compare(withFallback("B"), withFallback("C")).verdict).not.toBe("equal");
  });
});

test.each(dialectIds.filter((id) => id.includes("-")))(
  "%s differs from its plain id only in the rules that its page lists",
  (id) => {
    const language = languageOf(id);
    const page = parsePage(
      readFileSync(new URL(`../../spec/dialects/${language}.md`, import.meta.url), "utf8"),
    );
    const listed = page.sections.filter((section) => section.id === id).map(({ rule }) => rule);
    const { differences, unproved } = diff(dialect(language), dialect(id));
    expect(unproved).toBeUndefined();
    expect(differences.filter(({ rules }) => !rules.some((rule) => listed.includes(rule)))).toEqual(
      [],
    );
    expect(listed.filter((rule) => !differences.some(({ rules }) => rules.includes(rule)))).toEqual(
      [],
    );
  },
);

test("on random grammars, a verdict agrees with trying every short text", () => {
  const short = [...allStrings([..."abAé😀\n\r"], 3)];
  const verdicts = new Set();
  const property = fc.property(
    definitions(),
    definitions(),
    fc.boolean(),
    (definition, other, swaps) => {
      const a = defineDialect(definition);
      const rules = swaps
        ? Object.fromEntries(Object.entries(definition.rules).reverse())
        : { ...definition.rules, Last: other.rules.R0 };
      const b = defineDialect({ ...definition, rules });
      const differsOn = (text) =>
        JSON.stringify(a.tokenize(text, { trivia: true })) !==
        JSON.stringify(b.tokenize(text, { trivia: true }));
      const { verdict, input } = compare(a, b);
      verdicts.add(verdict);
      if (verdict === "equal") expect(short.filter(differsOn)).toEqual([]);
      if (verdict === "different") expect(differsOn(input)).toBe(true);
    },
  );
  fc.assert(property, seeded(40));
  expect([...verdicts]).toEqual(expect.arrayContaining(["equal", "different"]));
});
