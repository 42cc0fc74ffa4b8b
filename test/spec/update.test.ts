import { defineDialect, indentation, runOf, skip, token } from "twinlex";
import { expect, test } from "vitest";
import { checkPage } from "../../src/spec/check.js";
import { parsePage } from "../../src/spec/page.js";
import { updatedPage } from "../../src/spec/update.js";

const outline = defineDialect({
  id: "outline",
  layout: indentation({ newline: "Newline", indent: "Indent", dedent: "Dedent" }),
  rules: {
    space: skip(runOf(" ")),
    newline: token("Newline", "\n"),
    number: token("Number", runOf(/\d/), { value: Number }),
  },
});

const update = (markdown) => updatedPage(parsePage(markdown), outline);
const HEADINGS = "### `space`\n### `newline`\n### `number`\n";
const pageWith = (...lines) => `${HEADINGS}${["~~~example", ...lines, "~~~"].join("\n")}`;

test.each([
  [["1"], ["1", "---", "Number  1  -> 1"]],
  [
    ["lead-in 1<SP>", "---", "2"],
    ["lead-in 1<SP>", "---", "2", "---", "Number  2  -> 2"],
  ],
  [
    ["1", "-----"],
    ["1", "-----", "Number  1  -> 1"],
  ],
  [
    ["1 2", "---", "Number 1", "", "A b", "C d"],
    ["1 2", "---", "Number  1  -> 1", "Number  2  -> 2"],
  ],
  [
    ["1⟨LF⟩", "─", "A b"],
    ["1⟨LF⟩", "─", "Number   1  → 1", "Newline  ⟨LF⟩"],
  ],
  [
    ["1", "---", "Newline <empty>"],
    ["1", "---", "Number   1  -> 1", "Newline  <empty>"],
  ],
])("%j becomes %j", (before, after) => {
  expect(update(pageWith(...before)).markdown).toBe(pageWith(...after));
});

test("a true example keeps the form in which it was typed", () => {
  const markdown = pageWith("1000", "----", " Number 1000   ->1e3 ", "");
  expect(update(markdown)).toEqual({ markdown, changes: [] });
});

test("every other line keeps its own line end", () => {
  const around = (rows) => `\ufeff${HEADINGS}Mine. \r\n\r~~~example\r\n1\r\n${rows}~~~\r\nMore.`;
  expect(update(around("")).markdown).toBe(around("---\nNumber  1  -> 1\n"));
});

test.each([
  "",
  "\ufeff### `number`",
  "---\ntitle: Mine\n---",
  "# Mine\r\n\r\n### `newline`\r\n```example\r\n1\r\n2\r\n```\r\nNotes\r\n-----\r\nLast words",
])("%j gets its missing sections in the grammar's order, and loses nothing", async (before) => {
  const { markdown, changes } = update(before);
  const page = parsePage(markdown);
  expect(page.sections.map(({ rule }) => rule)).toEqual(["space", "newline", "number"]);
  expect(await checkPage(page, outline)).toEqual([]);
  expect(update(markdown).changes).toEqual([]);

  const linesOf = (text) => text.replace(/^\ufeff/, "").split(/\r?\n/);
  const lines = linesOf(markdown);
  for (const { line, message } of changes.filter(({ message }) => message.startsWith("added"))) {
    expect(lines[line - 1]).toBe(`### \`${message.split('"')[1]}\``);
  }
  const unseen = lines.reduce(
    (left, line) => left.slice(line === left[0] ? 1 : 0),
    linesOf(before),
  );
  expect(unseen).toEqual([]);
  expect(markdown.lastIndexOf("\ufeff")).toBe(before.indexOf("\ufeff"));
  expect(/(?<!\r)\n/.test(markdown)).toBe(!before.includes("\r"));
});
