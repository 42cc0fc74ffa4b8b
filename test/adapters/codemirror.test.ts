// What the editor learns from a dialect. test/playground/codemirror.test.ts has it in a browser.
import { language, matchBrackets, StreamLanguage, syntaxTree } from "@codemirror/language";
import { EditorState } from "@codemirror/state";
import { classHighlighter, highlightTree } from "@lezer/highlight";
import fc from "fast-check";
import { defineDialect, dialect, nested, runOf, seq, skip, token, until } from "twinlex";
import { dialectExtension } from "twinlex/codemirror";
import { regex } from "twinlex/regex";
import { expect, test, vi } from "vitest";

const stateOf = (language, doc = "") =>
  EditorState.create({ doc, extensions: dialectExtension(language) });

const withRules = (rules, modes) =>
  defineDialect({
    id: "own",
    rules: { space: skip(runOf(" \n")), word: token("Word", runOf(/[a-z]/)), ...rules },
    modes,
  });

const block = (open, close) => ({ open, close });

test.each([
  ["chronos", dialect("chronos"), {}],
  ["chronos-extended", dialect("chronos-extended"), { line: "//" }],
  ["foolang", dialect("foolang"), { line: "--", block: block("---", "---") }],
  ["nested", withRules({ c: skip(nested("{-", "-}")) }), { block: block("{-", "-}") }],
  [
    "regex",
    withRules({ c: skip(regex(/[#;].*|<!--[\s\S]*?-->/)) }),
    { line: "#", block: block("<!--", "-->") },
  ],
  [
    "a closer that is not spelt out",
    withRules({ c: skip(regex(/\/\*[^*]*\*+(?:[^/*][^*]*\*+)*\//)) }),
    { block: block("/*", "*/") },
  ],
  [
    "a mode",
    withRules(
      { open: skip("=begin", { push: "c" }) },
      { c: { close: skip("=end", { pop: true }), text: skip(runOf(/[^=]/)) } },
    ),
    { block: block("=begin", "=end") },
  ],
  ["a hashbang", withRules({ c: skip(regex(/^#!.*|%.*/)) }), { line: "%" }],
  ["a shadowed rule", withRules({ hash: token("Hash", "#"), c: skip(seq("#", until("\n"))) }), {}],
])("the comments of %s are found", (_, language, commentTokens) => {
  expect(stateOf(language).languageDataAt("commentTokens", 0)).toEqual([commentTokens]);
});

test.each([
  ["uexl", `([{'"`],
  ["chronos", "([{"],
])("in %s, the editor closes %s", (id, brackets) => {
  expect(stateOf(dialect(id)).languageDataAt("closeBrackets", 0)).toEqual([
    { brackets: [...brackets] },
  ]);
});

test('the bracket of f(")", x) is matched with the last one', () => {
  const { end } = matchBrackets(stateOf(dialect("uexl"), 'f(")", x)'), 1, 1);
  expect(end).toEqual({ from: 8, to: 9 });
});

test("after an edit, the tree has the category of the token at every offset", () => {
  const chronos = dialect("chronos-extended");
  const text = fc.string({ unit: fc.constantFrom(...'/ \n@"a1+('), minLength: 1, maxLength: 40 });
  const property = fc.property(text, fc.nat(400), fc.nat(), text, (unit, times, at, insert) => {
    const doc = unit.repeat(times);
    const { state } = stateOf(chronos, doc).update({
      changes: { from: at % (doc.length + 1), insert },
    });
    const inTree = Array(state.doc.length).fill("space");
    syntaxTree(state).iterate({
      enter({ name, from, to, type }) {
        if (!type.isTop) inTree.fill(name.toLowerCase(), from, to);
      },
    });
    const categories = chronos
      .tokenize(state.doc.toString(), { trivia: true })
      .flatMap((token) => Array(token.text.length).fill(chronos.categoryOf(token)));
    expect(inTree.join()).toBe(categories.join());
  });
  fc.assert(property, { seed: 1, numRuns: 25 });
});

test("highlighting and matching at the end of a long text look at few of its tokens", () => {
  const chronos = dialect("chronos");
  const categoryOf = vi.fn(chronos.categoryOf);
  const state = stateOf({ ...chronos, categoryOf }, "f(a) ".repeat(20_000));
  categoryOf.mockClear();
  highlightTree(syntaxTree(state), classHighlighter, () => {}, 99_900);
  expect(matchBrackets(state, 99_996, 1).end.from).toBe(99_998);
  expect(categoryOf.mock.calls.length).toBeLessThan(1000);
});

test("another language of the editor stays in charge, and so does the user's language data", () => {
  const other = StreamLanguage.define({ token: (stream) => stream.skipToEnd() });
  const extension = dialectExtension(dialect("chronos-extended"));
  expect(EditorState.create({ extensions: [extension, other] }).facet(language)).toBe(other);
  const own = EditorState.languageData.of(() => [{ commentTokens: { line: "///" } }]);
  const state = EditorState.create({ extensions: [extension, own] });
  expect(state.languageDataAt("commentTokens", 0)[0]).toEqual({ line: "///" });
});
