// What the editor learns from a dialect. test/playground/codemirror.test.ts has it in a browser.
import {
  defineLanguageFacet,
  Language,
  language,
  matchBrackets,
  StreamLanguage,
  syntaxTree,
} from "@codemirror/language";
import { EditorState } from "@codemirror/state";
import { classHighlighter, highlightTree } from "@lezer/highlight";
import { parser as markdown, parseCode } from "@lezer/markdown";
import fc from "fast-check";
import { defineDialect, dialect, nested, runOf, seq, skip, token, until } from "twinlex";
import { dialectExtension, dialectLanguage } from "twinlex/codemirror";
import { regex } from "twinlex/regex";
import { describe, expect, test, vi } from "vitest";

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

describe("nested in Markdown", () => {
  const uexl = dialect("uexl");
  const around = ({ parser }) => markdown.configure(parseCode({ codeParser: () => parser }));
  const prose = (prefix, lines) =>
    `Some 'prose' 1\n\n${["```uexl", ...lines, "```"].map((line) => prefix + line).join("\n")}\n\n2`;

  test.each(["", "> "])("a code block behind %j is coloured, and nothing else", (prefix) => {
    const doc = prose(prefix, ["f(12)", "'a", "b' + null"]);
    const found = [];
    highlightTree(around(dialectLanguage(uexl)).parse(doc), classHighlighter, (from, to, style) => {
      const [, name] = /tok-(variableName|number|string|operator|keyword)/.exec(style) ?? [];
      if (name) found.push(`${name} ${doc.slice(from, to)}`);
    });
    expect(found).toEqual([
      "variableName f",
      "operator (",
      "number 12",
      "operator )",
      ...(prefix ? ["string 'a\n", "string b'"] : ["string 'a\nb'"]),
      "operator +",
      "keyword null",
    ]);
  });

  test("the block has its own tokens, though the editor keeps those of the whole text", () => {
    const extension = dialectExtension(uexl);
    const own = EditorState.create({ extensions: extension }).facet(language);
    const doc = prose("", ["f(12)"]);
    const outer = new Language(defineLanguageFacet(), around(own));
    const state = EditorState.create({ doc, extensions: [outer, extension] });
    const { name, from, to } = syntaxTree(state).resolveInner(doc.indexOf("12"), 1);
    expect([name, doc.slice(from, to)]).toEqual(["Number", "12"]);
  });

  test("any ranges give the nodes of their joined text, each in its place", () => {
    const { parser } = dialectLanguage(uexl);
    const namesIn = (tree, offsets) => offsets.map((at) => tree.resolve(at, 1).name);
    const text = fc.string({ unit: fc.constantFrom(..."a1 '+\n"), maxLength: 60 });
    const property = fc.property(fc.array(fc.tuple(text, text), { minLength: 1 }), (pairs) => {
      let doc = "";
      const ranges = pairs.map(([gap, code]) => {
        doc += gap + code;
        return { from: doc.length - code.length, to: doc.length };
      });
      const code = pairs.map(([, each]) => each).join("");
      const places = ranges.flatMap(({ from, to }) =>
        Array.from({ length: to - from }, (_, at) => from + at - ranges[0].from),
      );
      const tree = parser.parse(`${doc}z`, [], ranges);
      expect(tree.length).toBe(doc.length - ranges[0].from);
      expect(namesIn(tree, places)).toEqual(namesIn(parser.parse(code), [...places.keys()]));
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });
});
