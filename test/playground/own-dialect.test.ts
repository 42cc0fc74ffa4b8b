// `twinlex playground -d ./mine.js`, in a project that has twinlex installed.
import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { folder, root, save, twinlex } from "../cli/run.js";
import { page, textOf, visit } from "./browser.js";

mkdirSync(join(folder, "node_modules"));
symlinkSync(root, join(folder, "node_modules/twinlex"));
symlinkSync(join(root, "node_modules/parsimmon"), join(folder, "node_modules/parsimmon"));

save(
  "mine.mjs",
  `import P from "parsimmon";
import { alt, defineDialect, runOf, seq, skip, token } from "twinlex";
import { regex } from "twinlex/regex";

const digits = runOf(/\\d/).desc("digits");

export default defineDialect({
  id: "mine",
  rules: {
    space: skip(runOf(" \\n")),
    float: token("Float", regex(/\\d+\\.\\d+/)),
    int: token("Int", digits, {
      value: (text) => (text === "13" ? JSON.parse("unlucky") : BigInt(text)),
    }),
    tag: token("Tag", alt("</script>", "<!--<script>")),
    flag: token("Flag", P.regexp(/(?<!--)-\\w/)),
    quote: token("Quote", '"', { push: "text" }),
  },
  modes: {
    text: {
      quote: token("Unquote", '"', { pop: true }),
      place: token("Place", seq("$", digits)),
    },
  },
});`,
);

async function open(flags, warnings = /^$/) {
  const { stdout, stderr } = twinlex(`playground ${flags}`);
  expect(stderr).toMatch(warnings);
  await visit(pathToFileURL(stdout.trim()).href);
  await page.waitForSelector("#token-rows tr");
}

async function type(text) {
  await page.focus(".cm-content");
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText(text);
}

test("a module opens with a sample, its rules, their source and explanations", async () => {
  await open("-d ./mine.mjs");
  await textOf(".cm-line").toEqual(expect.arrayContaining(["3.14", "42"]));
  await textOf("#twin").toEqual([expect.stringContaining("There is no twin")]);
  await textOf("#rule-list summary").toEqual(
    "space float int tag flag quote quote place".split(" "),
  );

  await type("-x 12");
  await textOf("#token-rows td:nth-child(2)").toEqual(["Flag", "Int", "EOF"]);
  await textOf("#why li").toEqual([
    expect.stringContaining('float matched "12"'),
    "int is the first rule that matches",
  ]);
  await textOf("#rule-text .source").toEqual([
    expect.stringMatching(/^const digits.*\n\nint: .*\n.*\n}\),$/),
  ]);

  await type('"$1"');
  await page.click("#token-rows tr:has-text('Unquote')");
  await textOf("#rule-text .source").toEqual([expect.stringContaining("Unquote")]);
  await page.waitForURL(/#v1:/);
  await page.click("#copy-command");
  await textOf("#notice code").toEqual([`twinlex tokenize -d ./mine.mjs -e '"$1"'`]);
  await page.reload();
  await textOf(".cm-line").toEqual(['"$1"']);
});

test("tokens show their mode, the menu is grouped by mode, and LF is written one way", async () => {
  await open(`-d ./mine.mjs --sample ${save("sample.txt", '1 \n"$2"')}`);
  await page.check("#show-trivia");
  await textOf("#token-rows td:nth-child(3)").toEqual(["main", "main", "main", "text", "text", ""]);
  await page.click(`#token-rows td:text-is('" ⟨LF⟩"')`);
  await textOf("#fields dd").toContain('" ⟨LF⟩"');
  const groups = await page.$$eval("#example optgroup", (all) => all.map(({ label }) => label));
  expect(groups).toEqual(["Mode main", "Mode text"]);
});

test("a user's page gives the sample, prose and examples, and its HTML stays text", async () => {
  const example = (input) => ["```example", input, "─", `Int ${input} → ${input}`, "```"];
  const prose = "A *whole* number, <b>not bold</b>.";
  save("mine.md", [...example("7"), "### `int`", prose, "", ...example("8")].join("\n"));
  await open("-d ./mine.mjs --page mine.md", /^(.*has no section\n)+$/);
  await textOf(".cm-line").toEqual(["7"]);
  await textOf("#rule-text p").toEqual(["A whole number, <b>not bold</b>."]);
  await page.click("#rule-text button");
  await textOf(".cm-line").toEqual(["8"]);
});

test("a false example is marked, and a reference link finds its definition in another section", async () => {
  const example = (row) => ["```example", "7", "---", row, "```"];
  const section = ["### `int`", "See [notes].", ...example("Int 7 -> 7"), ...example("Float 7")];
  save("false.md", [...section, "## Links", "[notes]: https://example.com/"].join("\n"));
  await open(
    "-d ./mine.mjs --page false.md",
    /false.md:11: warning: the page and the grammar differ/,
  );
  await textOf("#rule-text a[href='https://example.com/']").toEqual(["notes"]);
  await textOf("#rule-text .example .token-number").toEqual(["7", "7"]);
  await textOf("#rule-text .untrue .rows").toEqual(["Float  7\n"]);
});

test("each empty token can be picked, and a newline that does not count is trivia", async () => {
  await open(`-d ${root}spec/examples/python.ts --sample ${save("a.py", "a\n b\n\n  c\nd")}`);
  const kinds =
    "Name Newline Indent Name Newline Indent Name Newline Dedent Dedent Name Newline EOF";
  await textOf("#token-rows td:nth-child(2)").toEqual(kinds.split(" "));
  await page.click("#token-rows tr >> nth=8");
  await textOf("#why li").toEqual(["The layout adds it, as a block ends"]);
  await textOf(".token-empty").toHaveLength(1);
  await page.keyboard.press("ArrowDown");
  await textOf("#token-rows :nth-child(10)[aria-selected] td").toEqual([
    "5:1",
    "Dedent",
    "⟨empty⟩",
  ]);
});

test("a rule that throws is named, and the page goes on", async () => {
  await open("-d ./mine.mjs");
  await type("13");
  await textOf("#fault").toEqual([expect.stringMatching(/^The rule int threw .*unlucky/)]);
  await type("14");
  await textOf("#token-rows td:last-child").toEqual(["14", "⟨empty⟩"]);
  await textOf("#fault").toEqual([""]);
});

test("a CommonJS extension of a built-in dialect is compared with its twin, even after a hang", async () => {
  save(
    "more.cjs",
    `const { route } = require("twinlex/route");
     const old = require("twinlex/reference").reference("route");
     exports.more = route.extend({ add: { at: require("twinlex").token("At", "@") } });
     exports.twin = (text) => { while (text === "hang"); return old.tokenize(text); };`,
  );
  await open("-d ./more.cjs#more");
  await type("hang");
  await textOf("#twin").toEqual(["Still comparing…"]);
  await type("a b");
  await textOf("#twin").toEqual(["Grammar and twin agree on 3 tokens"]);
  await type("a @");
  await textOf("#twin button").toEqual(['1:3  At "@" has the kind "At"; the twin gives "Invalid"']);
});

test("TypeScript modules, with the twin in a file of its own", async () => {
  const examples = `${root}spec/examples`;
  await open(`-d ${examples}/ini-grammar.ts#ini --twin ${examples}/ini-twin.ts#iniTwin`);
  await textOf("#twin").toEqual([expect.stringContaining("agree")]);
});

test("a twin may leave out fields and the end token, and one that cannot run is blamed alone", async () => {
  save("terse.mjs", 'export default (text) => [...text].map(() => ({ kind: "Int" }));');
  await open("-d ./mine.mjs --twin ./terse.mjs");
  await type("7");
  await textOf("#twin").toEqual(["Grammar and twin agree on 2 tokens"]);
  save("node-only.mjs", "process.cwd(); export default () => [];");
  await open("-d ./mine.mjs --twin ./node-only.mjs");
  await textOf("#twin button").toEqual([expect.stringContaining("does not run in a browser")]);
});

test("a built-in id chooses the first dialect", async () => {
  await open("-d foolang");
  expect(await page.inputValue("#dialect")).toBe("foolang");
});

test("a module that cannot run in a browser gets a message", async () => {
  save("files.mjs", 'import "node:fs"; export { route as default } from "twinlex/route";');
  expect(twinlex("playground -d ./files.mjs")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(
      /^twinlex: files.mjs:1: cannot be bundled for a browser: .*node:fs"\n$/,
    ),
  });
  save("env.mjs", 'process.cwd(); export { route as default } from "twinlex/route";');
  await open("-d ./env.mjs");
  await textOf("#fault").toEqual([expect.stringContaining("./env.mjs does not run in a browser")]);
});
