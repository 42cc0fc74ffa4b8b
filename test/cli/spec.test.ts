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

test("a user's dialect gets a page from its rules, in which its texts stay text", () => {
  save(
    "mine.cjs",
    `const { defineDialect, invalid, token } = require(${JSON.stringify(`${root}dist/cjs`)});
     module.exports = defineDialect({
       id: "<u>",
       rules: { "<u>": token("<u>", "<u>", { push: "</u>" }), lone: invalid("lone-<u>", "<"), dead: token("Dead", "<u>") },
       modes: { "</u>": { close: token("Close", "&", { pop: true, value: JSON.parse }) } },
     });`,
  );
  const html = twinlex("spec ./mine.cjs --format html").stdout;
  expect(html).not.toMatch(/<\/?u>/);
  const sections = html
    .split("<h3")
    .slice(1)
    .map((section) =>
      section
        .replace(/^.*?>|<svg.*?<\/svg>|<.*?>|─/gs, " ")
        .replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code))
        .replace(/\s+/g, " "),
    );
  expect(sections).toEqual([
    expect.stringMatching(
      /^ <u> Kinds: <u> Examples <u> <u> <u> Near misses <u Invalid < → lone-<u>/,
    ),
    expect.stringMatching(/^ lone Kinds: Invalid Error codes: lone-<u> Examples </),
    expect.stringMatching(/^ dead Kinds: Dead No example was found.*Rules of the mode <\/u>/),
    expect.stringMatching(/^ close Kinds: Close Examples <u>& <u> <u> Close &/),
  ]);
  expect(twinlex("spec ./mine.cjs")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("use --format html"),
  });
});

test.each(["spec ./old.cjs -f html", "playground -d ./old.cjs"])(
  "%s refuses a dialect from a twinlex without modes, in one line",
  (args) => {
    save(
      "old.cjs",
      'module.exports = { id: "old", kinds: [], rules: {}, tokenize() {}, stream() {} };',
    );
    expect(twinlex(args)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^twinlex: .*Update that copy.\n$/),
    });
  },
);
