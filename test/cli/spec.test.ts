import { chmodSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { dialect } from "twinlex";
import { expect, test } from "vitest";
import { asRow } from "../conformance/cases.js";
import { folder, jsonLines, root, save, twinlex } from "./run.js";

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

const stale =
  "### `space`\r\n### `number`\r\nCafé\r\n```example\r\n1\r\n---\r\nNumber 1 -> 2\r\n```";

test("a false page is published only with a warning, a mark and status 1", () => {
  const { status, stdout, stderr } = twinlex(
    `spec ./mine.cjs --page ${save("stale.md", stale)} -f html`,
  );
  expect(status).toBe(1);
  expect(stderr).toMatch(/^twinlex: stale.md:7: warning: the page and the grammar differ on "1"\n/);
  expect(stdout).toContain('<pre class="example untrue">');
});

test("a page that only lacks a section is published with a warning", () => {
  expect(twinlex(`spec ./mine.cjs --page ${save("part.md", "### `space`")} -f html`)).toMatchObject(
    {
      status: 0,
      stderr: 'twinlex: part.md: warning: the rule "number" has no section\n',
    },
  );
});

test.each([
  ["utf8", (text) => Buffer.from(text)],
  ["utf8-bom", (text) => Buffer.from(`\ufeff${text}`)],
  ["utf16le", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
  ["utf16be", (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
])("--update keeps a page's encoding (%s), its permissions and a link to it", (name, encode) => {
  const path = join(folder, save(`${name}-target.md`, encode(stale)));
  chmodSync(path, 0o640);
  symlinkSync(path, join(folder, `${name}.md`));
  expect(twinlex(`spec ./mine.cjs --page ${name}.md --update`)).toMatchObject({
    status: 0,
    stdout: `${name}.md:7: rewrote the tokens of "1"
  was:     Number  1  -> 2
  now:     Number  1  -> 1
Every rule has a section, and no example fails. Checked 1 example on the grammar; there is no twin.
`,
  });
  expect(readFileSync(path)).toEqual(encode(stale.replace("Number 1 -> 2", "Number  1  -> 1")));
  expect(statSync(path).mode & 0o777).toBe(0o640);
});

test("--update leaves a page alone whose other bytes it could not keep", () => {
  const bytes = Buffer.from(stale, "latin1");
  expect(twinlex(`spec ./mine.cjs --page ${save("latin.md", bytes)} --update`)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("latin.md: left as it is"),
  });
  expect(readFileSync(join(folder, "latin.md"))).toEqual(bytes);
});

test("--update for a newer built-in id leaves the page true of the older one", () => {
  const whole = readFileSync(`${root}spec/dialects/uexl.md`, "utf8");
  save("uexl.md", whole.replace("### `diamond` in", "### Once in"));
  expect(twinlex("spec uexl-2026 --page uexl.md --update").stdout).toMatch(
    /^uexl.md:\d+: added a section for the rule "diamond"\nEvery rule has a section/,
  );
  expect(twinlex("spec uexl --page uexl.md --check").status).toBe(0);
});

test("--update reports what it cannot mend", () => {
  save("miss.md", stale.replace("example", "near-miss"));
  expect(twinlex("spec ./mine.cjs --page miss.md --update")).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('miss.md:4: the rule "number" takes part of this near miss'),
  });
});

test.each([
  ["--update", "--update needs --page"],
  ["--page - --update", "--update needs a file"],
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
