// The command on dialects with a layout, empty tokens, a context, and columns in UTF-16 units.
import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { command, folder, jsonLines, root, save, shell, twinlex } from "../cli/run.js";

mkdirSync(join(folder, "node_modules"));
symlinkSync(root, join(folder, "node_modules/twinlex"));
save(
  "blocks.mjs",
  `import { defineDialect, endOfInput, indentation, invalid, runOf, skip, token } from "twinlex";
   export default defineDialect({
     id: "blocks",
     columns: "utf16",
     context: 0,
     layout: indentation({ newline: "Newline", indent: "Indent", dedent: "Dedent" }),
     rules: {
       space: skip(runOf(" ")),
       newline: token("Newline", "\\n"),
       word: token("Word", runOf(/[a😀]/u)),
       open: token("Open", "(", { update: (depth) => depth + 1 }),
       close: token("Close", ")", { when: (_, depth) => depth > 0, update: (depth) => depth - 1 }),
       stray: invalid("stray", ")"),
       missing: invalid("missing", endOfInput, { after: ["Open"], empty: true }),
     },
   });`,
);
const { default: blocks } = await import(join(folder, "blocks.mjs"));
const run = (args, input) => twinlex(`${args} -d blocks.mjs`, { input });

const faulty = "a\n  a(\n    😀😀 ))\n a(";

test("the table has a row for each empty token", () => {
  expect(run("tokenize --modes", faulty).stdout.split("\n").slice(8)).toEqual([
    '3:5      main  Word           "😀😀"',
    '3:10     main  Close          ")"',
    '3:11     main  Invalid        ")"  → stray',
    '3:12     main  Newline        "\\n"',
    '4:2            Dedent         ""',
    '4:2            Invalid        ""  → inconsistent-dedent',
    '4:2      main  Word           "a"',
    '4:3      main  Open           "("',
    '4:4      main  Invalid        ""  → missing',
    '4:4            Newline        ""',
    '4:4            Dedent         ""',
    '4:4            EOF            ""',
    "",
  ]);
});

test("a frame points at its character, whatever a column counts", () => {
  expect(run("check", faulty).stderr).toMatch(
    /^<stdin>:3:11: .*\n {2}3 \| {5}😀😀 \)\)\n {4}\| {11}\^\n/u,
  );
});

test("at a terminal, the last diagnostics begin on a line of their own", () => {
  const { stdout } = shell(`${command} tokenize -d blocks.mjs -f highlight -e 'a(' 2>&1`);
  expect(stdout).toMatch(/^a\(\n<text>:1:3: error\[missing\]/);
});

describe.each([
  ["a short text", faulty],
  ["a text of several chunks", `${faulty}\n`.repeat(3000) + faulty],
])("on %s", (_, input) => {
  const tokens = blocks.tokenize(input);

  test.each([
    ["json", JSON.parse],
    ["jsonl", jsonLines],
    ["jsonl --live", jsonLines],
  ])("tokenize -f %s gives the library's tokens", (format, read) => {
    const { status, stdout } = run(`tokenize -f ${format}`, input);
    expect([status, read(stdout)]).toEqual([1, tokens]);
  });

  test("highlight gives the text back", () => {
    expect(run("tokenize -f highlight", input).stdout).toBe(`${input}\n`);
  });

  test.each(["", " --live"])("check%s gives the library's diagnostics", (flag) => {
    expect(JSON.parse(run(`check -f json${flag}`, input).stdout)).toEqual(
      blocks.diagnose(input).map((each) => ({ file: "<stdin>", ...each })),
    );
  });
});

test.each([
  ["stop", "Invalid"],
  ["throw", "Dedent"],
])("--on-invalid %s ends at an empty Invalid token", (policy, kind) => {
  const { status, stdout, stderr } = run(
    `tokenize -f jsonl --on-invalid ${policy}`,
    "a\n  a\n    a\n a",
  );
  expect([status, jsonLines(stdout).at(-1).kind]).toEqual([1, kind]);
  expect(stderr).toMatch(/^<stdin>:4:2: error\[inconsistent-dedent\]/);
});
