import { readFileSync } from "node:fs";
import { dialect } from "twinlex";
import { expect, test } from "vitest";
import { asRow } from "../conformance/cases.js";
import { jsonLines, root, save, twinlex } from "./run.js";

test("spec prints the page of an id's language", () => {
  expect(twinlex("spec uexl-2026").stdout).toBe(
    readFileSync(`${root}spec/dialects/uexl.md`, "utf8"),
  );
});

test.each(["uexl-2026", "segment"])("the examples of %s export as conformance cases", (id) => {
  const cases = JSON.parse(twinlex(`spec ${id} --format json`).stdout);
  expect(cases.length).toBeGreaterThanOrEqual(8);
  expect(jsonLines(twinlex(`spec ${id} --format jsonl`).stdout)).toEqual(cases);
  for (const { input, options, tokens } of cases) {
    expect(dialect(id, options).tokenize(input).map(asRow)).toEqual(tokens);
  }
});

test("the HTML page of an id has a diagram for each section, and needs nothing else", () => {
  const html = twinlex("spec uexl-2026 -f html").stdout;
  expect(html.match(/<svg /g)).toHaveLength(html.match(/<h3 /g).length);
  expect(html).not.toMatch(/<script|<img|href="(?!#|https:|data:)/);
  const lost = html.match(/(?<=href="#)[^"]+/g).filter((id) => !html.includes(`id="${id}"`));
  expect(lost).toEqual([]);
});

save(
  "mine.cjs",
  `const { defineDialect, runOf, skip, token } = require(${JSON.stringify(`${root}dist/cjs`)});
   module.exports = defineDialect({
     id: "mine",
     rules: { space: skip(" "), number: token("Number", runOf(/\\d/), { value: Number }) },
   });`,
);

test("a user's dialect gets a starter page, which passes its check and gives cases", () => {
  save("mine.md", twinlex("spec -d ./mine.cjs").stdout.replace("# mine", "# Mine\n\nMy *prose*."));
  expect(twinlex("spec ./mine.cjs --page mine.md --check")).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/Checked \d+ examples on the grammar; there is no twin.\n$/),
  });
  expect(twinlex("spec ./mine.cjs --page mine.md -f html").stdout).toContain("My <em>prose</em>.");
  expect(JSON.parse(twinlex("spec ./mine.cjs --page mine.md -f json").stdout)).toContainEqual({
    input: "42",
    tokens: [
      ["Number", 0, 2, 42],
      ["EOF", 2, 2],
    ],
  });
});

test("a wrong page fails its check, with lines and tokens, and gives no cases", () => {
  const example = (...rows) => ["```example", "1 2", "─", ...rows, "```"];
  const [one, two] = ["Number 1 → 1", "Number 2 → 2"];
  save(
    "bad.md",
    ["### `number`", ...example(one, "Number 2 → 3"), ...example(one, two)].join("\n"),
  );
  save("twin.cjs", 'module.exports = () => [{ kind: "Number" }];');
  expect(twinlex("spec ./mine.cjs --page bad.md --check --twin ./twin.cjs")).toMatchObject({
    status: 1,
    stdout: `bad.md: the rule "space" has no section
bad.md:6: the page and the grammar differ on "1 2"
  page:    Number  2  → 3
  grammar: Number  2  → 2
bad.md:8: the grammar and the twin differ on "1 2"
  grammar: kind "Number"
  twin:    (no token)
3 failures. Checked 2 examples on the grammar and its twin.
`,
  });
  expect(twinlex("spec ./mine.cjs --page bad.md -f json")).toMatchObject({ status: 1, stdout: "" });
});

test.each([
  ["--check", "--check needs --page"],
  ["--page none.md", "none.md: no such file"],
  ["--page open.md -f html", "open.md:2: this block is never closed"],
])("spec ./mine.cjs %s is refused", (flags, message) => {
  save("open.md", "\n```example");
  expect(twinlex(`spec ./mine.cjs ${flags}`)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});

test.each(["spec ./old.cjs -f html", "playground -d ./old.cjs"])(
  "%s refuses a dialect from a twinlex without modes, in one line",
  (args) => {
    save(
      "old.cjs",
      'module.exports = { id: "old", kinds: [], rules: {}, tokenize() {}, stream() {}, lexer: () => ({ switchTo() {} }) };',
    );
    expect(twinlex(args)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^twinlex: .*update that copy\n$/),
    });
  },
);
