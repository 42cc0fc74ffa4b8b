import {
  alt,
  anyChar,
  charOf,
  defineDialect,
  delimited,
  indentation,
  invalid,
  lineStart,
  longestOf,
  manyOf,
  nested,
  restOfInput,
  runOf,
  seq,
  skip,
  token,
  tokenTable,
  until,
} from "twinlex";
import { lint } from "twinlex/analysis";
import { regex } from "twinlex/regex";
import { expect, test } from "vitest";

const define = (rules, modes) => defineDialect({ id: "toy", rules, modes });
const warnings = (rules, modes) => lint(define(rules, modes), { warnings: true });
/** The linter of this file would mend these. */
const written = (source, flags) => regex(new RegExp(source, flags));
const Name = regex(/[a-z]\w*/);

test.each([
  ["range-in-list", /a-z is three characters.*\/\[a-z\]\//, { A: runOf("a-z") }],
  ["range-in-list", /0-9/, { A: longestOf(["a"], { wholeWord: "_0-9" }) }],
  ["source-anchor", /Remove the \^/, { A: regex(/^\d+/) }],
  ["source-anchor", /Remove the \^/, { A: regex(/a|^(b|c)/) }],
  ["source-anchor", /Remove the \$/, { A: regex(/#.*$/) }],
  ["needs-unicode", /Add the flag u/, { A: written("[🍎🍐]") }],
  ["needs-unicode", /Add the flag u/, { A: written("🍎+") }],
  ["needs-unicode", /Add the flag u/, { A: written("\\p{L}+") }],
  ["ignored-group", /the option `groups`/, { A: regex(/(\d+)px/, 1) }],
  ["fixed-item", /write seq\("\[\[", until\("]]"\), "]]"\)\.$/, { A: delimited("[[", "]]") }],
  ["fixed-item", /alt\(seq\("\\\\", anyChar\), anyChar\)/, { A: seq("r", delimited('"', "\\")) }],
  ["fixed-item", /until\("\)"\)/, { A: delimited("(", ")") }],
  ["numbered-kinds", /the kind "0".*Name the kinds/, { A: tokenTable(["if", "else"]) }],
  ["empty-table", /plain object/, { A: tokenTable({}) }],
  ["empty-table", /plain object/, { A: tokenTable(new Map([["If", "if"]])) }],
  ["function-fields", /with `value`/, { A: token("A", "a", { fields: () => ({}) }) }],
  ["duplicate", /"B" has the same pattern as "A"/, { A: nested("(", ")"), B: nested("(", ")") }],
  [
    "cuts-short",
    /"If" cuts "Name" short: it takes "if" out of "if.".*wholeWord/,
    { If: seq("if"), Name },
  ],
  ["cuts-short", /"if" out of "if1"/, { If: longestOf(["if"], { wholeWord: /[a-z]/ }), Name }],
  [
    "cuts-short",
    /"1" out of "1\.1"\. Move "Float" ahead/,
    { Int: regex(/\d+/), Float: regex(/\d*\.\d+/) },
  ],
  ["cuts-short", /"-" out of "-1"\. Move "Int" ahead/, { Minus: seq("-"), Int: regex(/-?\d+/) }],
  ["cuts-short", /"r" out of "r''"\. Move "Text" ahead/, { Name, Text: regex(/r?'[^']*'/) }],
  ["cuts-short", /"\." out of "\.1"/, { Dot: seq("."), Number: regex(/\d*\.\d+|\d+/) }],
])("%s: %s", (code, message, rules) => {
  expect(warnings(rules)).toMatchObject([
    { code, warning: true, mode: "main", message: expect.stringMatching(message) },
  ]);
  expect(lint(define(rules))).toEqual([]);
});

test.each([
  { Sign: charOf("+-*/"), Exponent: charOf("e-E") },
  {
    Bang: regex(/^#!.*/),
    Line: regex(/^=.*$/m),
    First: seq(lineStart, regex(/(?<![^\ufeff])---/)),
    Tag: regex(/(?<=^|\s)@/),
  },
  {
    Fruit: regex(/[🍎🍐]/u),
    Pizza: regex(/🍕/),
    Pair: written("[\\ud800-\\udbff][\\udc00-\\udfff]"),
  },
  Object.fromEntries([/a/, /b/].map(regex).map((each, index) => [`R${index}`, each])),
  { Long: seq("[[", until("]]"), "]]"), Text: delimited('"', alt(seq("\\", anyChar), anyChar)) },
  { Bar: seq("|", manyOf("-"), "|"), Lazy: regex(/"a*?"/), Other: seq("<", until(">", "-"), ">") },
  { digits: tokenTable({ 0: "0", 1: "1" }) },
  { If: longestOf(["if"], { wholeWord: /\w/ }), Name },
  { Text: delimited('"'), open: invalid("open", seq('"', restOfInput)) },
  { Heading: regex(/#+/), Key: regex(/\w+/), Text: regex(/.+/) },
  { space: skip(runOf(" ")), Float: regex(/\d*\.\d+/), Int: regex(/\d+/), Dot: seq(".") },
])("a sound grammar gets no warning: %#", (rules) => expect(warnings(rules)).toEqual([]));

test("a mode that nothing leaves is named, unless it says that it lasts", () => {
  const into = (move) => ({ open: token("Open", "<", move) });
  const text = (move) => ({ text: token("Text", "a", move) });
  const messages = (...grammar) =>
    warnings(...grammar)
      .map(({ code, message }) => `${code}: ${message}`)
      .join();
  expect(messages(into({ push: "tag" }), { tag: text() })).toMatch(
    /^never-left: the mode "tag" is pushed but never popped.*pop: true/,
  );
  expect(messages(into({ push: "tag" }), { tag: text({ next: "main" }) })).toMatch(/never popped/);
  expect(messages(into({ next: "tag" }), { tag: text() })).toMatch(/is never left.*next: "main"/);
  expect(messages(into({ next: "tag" }), { tag: text({ next: "tag" }) })).toBe("");
  expect(
    messages(into({ push: "tag" }), { tag: text({ next: "end" }), end: text({ pop: true }) }),
  ).toBe("");
});

test("a rule of several modes is warned of once, and a misspelt option is refused", () => {
  const rules = { A: runOf("a-z"), go: token("Go", "!", { next: "other" }) };
  expect(warnings(rules, { other: rules })).toHaveLength(1);
  expect(() => lint(define(rules, { other: rules }), { warning: true })).toThrow(
    /no option "warning"/,
  );
});

test("a misspelt code or kind in the wording is named", () => {
  const wording = {
    errors: { "invalid-caracter": "?", "unclosed-mode": "?" },
    labels: { A: "an a", B: "a b" },
  };
  const d = defineDialect({ id: "toy", rules: { a: token("A", "a") }, wording });
  expect(lint(d, { warnings: true }).map(({ message }) => message)).toEqual([
    expect.stringMatching(/errors name "invalid-caracter".*one of: invalid-character/),
    expect.stringMatching(/labels name "B"/),
  ]);
});

test.each(["first", "longest"])(
  "a rule that hides newlines from a layout is named, matching %s",
  (match) => {
    const layout = indentation({ newline: "N", indent: "In", dedent: "Out" });
    const d = defineDialect({
      id: "toy",
      match,
      layout,
      rules: { n: token("N", "\n"), space: skip(runOf(/\s/)) },
    });
    expect(lint(d, { warnings: true })).toMatchObject([{ code: "skips-newline", rule: "space" }]);
  },
);
