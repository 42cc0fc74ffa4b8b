// twinlex/codemirror as built, in an editor of a user's own.
import { EditorState } from "@codemirror/state";
import { buildSync } from "esbuild";
import fc from "fast-check";
import { dialect } from "twinlex";
import { diagnosticsIn, dialectExtension, tokenTableOf } from "twinlex/codemirror";
import { expect, test } from "vitest";
import python from "../../spec/examples/python.js";
import { root } from "../cli/run.js";
import { page, textOf, visit } from "./browser.js";

const program = `
  import { closeBrackets } from "@codemirror/autocomplete";
  import { defaultKeymap } from "@codemirror/commands";
  import { bracketMatching, HighlightStyle, syntaxHighlighting } from "@codemirror/language";
  import { Compartment, StateEffect, StateField } from "@codemirror/state";
  import { EditorView, highlightSpecialChars, keymap } from "@codemirror/view";
  import { tags } from "@lezer/highlight";
  import { defineDialect, nested, restOfLine, runOf, seq, skip, token, tokenTable } from "twinlex";
  import { dialectExtension } from "twinlex/codemirror";
  import python from "./spec/examples/python.ts";

  const mine = defineDialect({
    id: "mine",
    rules: {
      space: skip(runOf(" \\n")),
      comment: skip(nested("/*", "*/"), { kind: "Comment" }),
      remark: skip(seq("#", restOfLine), { kind: "Comment" }),
      sign: tokenTable({ Open: "(", Close: ")", Comma: "," }),
      word: token("Word", runOf(/[a-z]/)),
      quote: token("Quote", '"', { push: "text" }),
    },
    modes: { text: { end: token("Unquote", '"', { pop: true }), text: token("Text", runOf(/[^"]/)) } },
  });
  const language = new Compartment();
  window.usePython = () => view.dispatch({ effects: language.reconfigure(dialectExtension(python)) });
  const darken = StateEffect.define();
  const isDark = StateField.define({
    create: () => false,
    update: (was, { effects }) => was || effects.some((effect) => effect.is(darken)),
    provide: (field) => EditorView.darkTheme.from(field),
  });
  const theme = new Compartment();
  const themed = (name) => syntaxHighlighting(HighlightStyle.define([{ tag: tags.comment, class: name }]));
  window.view = new EditorView({
    parent: document.body,
    extensions: [
      language.of(dialectExtension(mine)), highlightSpecialChars(), theme.of(themed("remark")),
      bracketMatching(), closeBrackets(), keymap.of(defaultKeymap),
      isDark,
    ],
  });
  const dark = HighlightStyle.define([{ tag: tags.comment, class: "dark" }], { themeType: "dark" });
  window.addDarkStyle = () => view.dispatch({ effects: theme.reconfigure(syntaxHighlighting(dark)) });
  window.darken = () => view.dispatch({ effects: darken.of(null) });
  window.setTheme = (name) => view.dispatch({ effects: theme.reconfigure(name ? themed(name) : []) });`;
const [script] = buildSync({
  stdin: { contents: program, resolveDir: root },
  bundle: true,
  write: false,
}).outputFiles;

const insert = (from, text) =>
  page.evaluate((changes) => view.dispatch({ changes }), { from, insert: text });

async function edit(text) {
  await visit("about:blank");
  await page.addScriptTag({ content: script.text });
  await insert(0, text);
}

test("a comment of several lines takes the theme's colour, as it is opened and closed", async () => {
  await edit("one\ntwo\nthree */ four");
  await textOf(".cm-lintRange-error").toEqual(["*", "/"]);
  await insert(1, "/*");
  await textOf(".remark").toEqual(["/*ne", "two", "three */"]);
  await textOf(".cm-lintRange-error").toEqual([]);
  await insert(7, "*/");
  await textOf(".remark").toEqual(["/*ne", "t*/"]);
  await page.evaluate('setTheme("aside")');
  await textOf(".aside").toEqual(["/*ne", "t*/"]);
  await page.evaluate("setTheme()");
  const colourOf = (span) => getComputedStyle(span).color;
  expect(await page.getByText("/*ne").evaluate(colourOf)).not.toBe("rgb(0, 0, 0)");
});

test("the colours follow darkTheme when a field switches it", async () => {
  await edit("a /*b*/");
  await page.evaluate("addDarkStyle()");
  await textOf(".dark").toEqual([]);
  await page.evaluate("darken()");
  await textOf(".dark").toEqual(["/*b*/"]);
});

async function placeCursor(anchor) {
  await page.evaluate(
    (selection) => [view.focus(), view.dispatch({ selection, scrollIntoView: true })].length,
    { anchor },
  );
}

const documentText = () => page.evaluate("view.state.doc.toString()");

test.each([
  ["a short text", ""],
  ["a long one", 'g("a", b)\n'.repeat(100_000)],
])("in %s, a bracket is not matched with one in a string or a comment", async (_, before) => {
  const call = 'f(")", /*)*/ x)';
  await edit(before + call);
  await placeCursor(before.length + 1);
  const marked = () =>
    page.$$eval(".cm-matchingBracket", (marks) => marks.map((mark) => view.posAtDOM(mark)));
  await expect.poll(marked).toEqual([before.length + 1, before.length + call.length - 1]);
});

test.each([
  ["closes brackets and quotes, and steps over them", "", 'f("ab")x', 'f("ab")x'],
  ["closes what is opened", "", 'f("a', 'f("a")'],
  ["ends an open string with one quote", '"a ', '"', '"a "'],
  ["leaves alone a quote that opens no string", "", "'", "'"],
  ["keeps the indentation", "  a", "\nb", "  a\n  b"],
])("typing %s", async (_, before, keys, after) => {
  await edit(before);
  await placeCursor(before.length);
  await page.keyboard.type(keys);
  expect(await documentText()).toBe(after);
});

test.each([
  ["Control+/", "# a b"],
  ["Shift+Alt+A", "/* a b */"],
])("%s toggles a comment", async (keys, commented) => {
  await edit("a b");
  await placeCursor(0);
  await page.keyboard.press("Control+a");
  await page.keyboard.press(keys);
  expect(await documentText()).toBe(commented);
  await page.keyboard.press(keys);
  expect(await documentText()).toBe("a b");
});

test("a mode left open is underlined where it opens, until it is closed", async () => {
  await edit('"a" b "c\nd');
  await textOf(".cm-lintRange-error").toEqual(['"']);
  await page.hover(".cm-lintRange-error");
  await textOf(".cm-diagnosticSource").toEqual(["unclosed-mode"]);
  await insert(10, '"');
  await textOf(".cm-lintRange-error").toEqual([]);
});

test("empty tokens take no colour, and an empty Invalid token is marked as a point", async () => {
  await edit("if a:\n    if b: # c\n        d\n  e");
  await page.evaluate("usePython()");
  await textOf(".remark").toEqual(["# c"]);
  await textOf(".cm-line:has(.cm-lintPoint-error)").toEqual(["  e"]);
  await insert(30, "  ");
  await textOf(".cm-lintPoint-error").toEqual([]);
});

test("in a long text, underlines follow the screen", async () => {
  await edit(`${"word\n".repeat(20_000)}@`);
  await page.evaluate("view.dispatch({ selection: { anchor: 100000 }, scrollIntoView: true })");
  await textOf(".cm-lintRange-error").toEqual(["@"]);
});

test.each(["200b", "2060", "feff", "fe0f", "301", "e0001", "1"])(
  "the invisible Invalid character U+%s gets a mark that can be seen",
  async (hex) => {
    await edit(`a ${String.fromCodePoint(Number.parseInt(hex, 16))} b`);
    const mark = page.locator(".cm-lintRange-error").first();
    expect((await mark.boundingBox({ timeout: 8000 })).width).toBeGreaterThan(5);
  },
);

test.each([
  ["chronos", dialect("chronos"), [...'/ \n@"a19+=']],
  ["python", python, ["\n", "\n ", "\n   ", "\n\t", ...'a()#"?']],
])(
  "in %s, after any changes, the tokens and diagnostics are those of the whole text",
  (_, own, units) => {
    const text = fc.string({ unit: fc.constantFrom(...units) });
    const changes = fc.array(fc.tuple(fc.nat(), fc.nat(3), text), { maxLength: 3 });
    const property = fc.property(text, changes, (doc, edits) => {
      const { state } = EditorState.create({ doc, extensions: dialectExtension(own) }).update({
        changes: edits.map(([at, length, insert]) => {
          const from = at % (doc.length + 1);
          return { from, to: Math.min(from + length, doc.length), insert };
        }),
      });
      const source = state.doc.toString();
      expect([...tokenTableOf(state)]).toEqual(own.tokenize(source, { trivia: true }));
      const listed = (...range) =>
        diagnosticsIn(state, ...range).map(({ from, to, source }) => [from, to, source]);
      const all = own.diagnose(source).map(({ start, end, code }) => [start, end, code]);
      expect(listed()).toEqual(all);
      for (const [from, to] of all)
        expect(listed(from, to)).toContainEqual([from, to, expect.any(String)]);
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  },
);

test("wrong use gets a clear error", () => {
  expect(() => dialectExtension("uexl")).toThrow("takes a dialect");
  expect(() => tokenTableOf(EditorState.create())).toThrow("has no dialectExtension");
});
