import { dialect, dialectIds } from "twinlex";
import { describe, expect, test } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import { brief } from "../support.js";
import { jsonLines, root, save, twinlex } from "./run.js";

const tokensOf = (args, options) =>
  jsonLines(twinlex([...args, "--format", "jsonl"], options).stdout);

test("the default format is a table", () => {
  expect(twinlex(["tokenize", "-d", "uexl", "-e", "xs\n|map: 1e3"])).toMatchObject({
    status: 0,
    stderr: "",
    stdout: [
      "line:col kind                 text",
      '1:1      Identifier           "xs"',
      '2:1      Pipe                 "|map:"  → "map"',
      '2:7      Number               "1e3"  → 1000',
      '2:10     EOF                  ""',
      "",
    ].join("\n"),
  });
});

test("json is the library's tokens, with NaN and Infinity as strings", () => {
  const { stdout } = twinlex("tokenize -d uexl-2026 --format json", { input: "NaN Inf null 'a'" });
  const [nan, infinity, ...rest] = dialect("uexl-2026").tokenize("NaN Inf null 'a'");
  expect(JSON.parse(stdout)).toEqual([
    { ...nan, value: "NaN" },
    { ...infinity, value: "Infinity" },
    ...rest,
  ]);
  expect(twinlex(["tokenize", "-d", "segment", "-f", "json", "-e", ""]).stdout).toBe("[]\n");
});

test("codes prints Chronos's numbers, and only Chronos has them", () => {
  expect(twinlex("tokenize -d chronos -f codes -e fn@").stdout).toBe("[20] fn\n[1] @\n[0]\n");
  expect(twinlex("tokenize -d uexl -f codes -e a")).toMatchObject({ status: 2, stdout: "" });
});

test("highlight is the source, coloured when asked or on a terminal", () => {
  const highlight = (flags, env) =>
    twinlex(`tokenize -d chronos-extended -f highlight${flags}`, { input: "let\tx // é\r\n", env })
      .stdout;
  const coloured = "\u001b[35mlet\u001b[0m\tx \u001b[90m// é\u001b[0m\r\n";
  expect(highlight("")).toBe("let\tx // é\r\n");
  expect(highlight(" --color always")).toBe(coloured);
  expect(highlight("", { FORCE_COLOR: "1" })).toBe(coloured);
  expect(highlight("", { FORCE_COLOR: "1", NO_COLOR: "1" })).toBe("let\tx // é\r\n");
  expect(twinlex("tokenize -d segment -f highlight", { input: "a\r\nb\r\n" }).stdout).toBe(
    "a\r\nb\r\n",
  );
});

test.each(["table", "json", "jsonl", "highlight", "codes"])(
  "%s lets no control character out",
  (format) => {
    const names = [save("\u001b[2J.ch", '"\u001b[2J\u009b\u202e\r\u007f" \u001b\n\n'), "\u0007.ch"];
    const { stdout, stderr } = twinlex(["tokenize", "-f", format, ...names]);
    expect(stdout).toContain("\\u001b[2J\\u009b\\u202e");
    expect(stdout + stderr).not.toMatch(/[^\P{Cc}\n]|\u202e/u);
  },
);

test("an extension picks the newest id, file by file", () => {
  const files = [save("a.foo", "a!"), save("b.CH", "%"), save("c.uexl", "Inf")];
  const output = JSON.parse(twinlex(["tokenize", ...files, "-f", "json"]).stdout);
  expect(output.map(({ file, tokens }) => `${file} ${brief(tokens)}`)).toEqual([
    "a.foo WORD:a SIGIL:! EOF:",
    "b.CH PERCENT:% EOF:",
    "c.uexl Number:Inf EOF:",
  ]);
  expect(tokensOf(["tokenize", ...files]).at(-1).file).toBe("c.uexl");
});

test.each([
  ["--color never", "deploy.route"],
  ["--color never", "church.fun"],
  ["--color never", "orders.uexl"],
  ["--color never", "stack.ch"],
  ["--color never", "queue.foo"],
])("the samples are clean: %s %s", (flags, name) => {
  const result = twinlex(`check ${flags} spec/samples/${name}`, { cwd: root });
  expect(result).toMatchObject({ status: 0, stdout: "", stderr: "" });
});

test.each([
  [["--specials", "=> +", "--delimiters", ",\\t"], "Word:a b Special:=> Word:c PartialSpecial:="],
  [["--specials", '["a b"]', "--delimiters", '["="]'], "Special:a b Word:>,c\t"],
])("the segmenter takes %j", (flags, tokens) => {
  expect(brief(tokensOf(["tokenize", "-d", "segment", ...flags, "-e", "a b=>,c\t="]))).toBe(tokens);
});

describe("an Invalid token", () => {
  test.each([
    ["continue", "IDENT:a invalid-character:@ IDENT:b EOF:"],
    ["stop", "IDENT:a invalid-character:@"],
    ["throw", "IDENT:a"],
  ])("under --on-invalid %s gives status 1 and a diagnostic", (policy, tokens) => {
    const { status, stdout, stderr } = twinlex(
      `tokenize -d chronos -f json --on-invalid ${policy} -e a@b`,
    );
    expect([status, brief(JSON.parse(stdout))]).toEqual([1, tokens]);
    expect(stderr).toBe(
      '<text>:1:2: error[invalid-character]: unexpected character "@" (U+0040)\n  1 | a@b\n    |  ^\n',
    );
  });

  test("is all that check reports, as text or as JSON", () => {
    const source = `${"a ".repeat(20_000)}\n@ //`;
    const file = save("bad.txt", source);
    const text = twinlex(`check -d chronos ${file}`);
    expect([text.status, text.stdout, text.stderr.match(/^bad.txt.*?\]/gm)]).toEqual([
      1,
      "",
      ["bad.txt:2:1: error[invalid-character]", "bad.txt:2:3: warning[no-comments]"],
    ]);
    expect(JSON.parse(twinlex(`check -d chronos -f json ${file}`).stdout)).toEqual(
      dialect("chronos")
        .diagnose(source)
        .map((diagnostic) => ({ file, ...diagnostic })),
    );
  });
});

test("a warning alone leaves the status at 0", () => {
  expect(twinlex(`check -d chronos -e ${"1".repeat(20)}`)).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("warning[number-split]"),
  });
});

test("--max-tokens fails aloud, and the JSON stays whole", () => {
  const { status, stdout, stderr } = twinlex(
    "tokenize -d chronos -f json --trivia --max-tokens 2",
    { input: "a b" },
  );
  expect([status, brief(JSON.parse(stdout))]).toEqual([2, "IDENT:a Whitespace: "]);
  expect(stderr).toBe("twinlex: <stdin>:1:3: more than the limit of 2 tokens\n");
});

test.each([
  ["tokenize -e a", dialectIds.join(", ")],
  ["tokenize -d uexel -e a", dialectIds.join(", ")],
  ["tokenize -d uexl -e a b.uexl", "not both"],
  ["tokenize -d uexl --specials a -e a", "takes no options"],
  ['tokenize -d segment --specials [""] -e a', "cannot be empty"],
  ['tokenize -d segment --specials ["a -e a', "JSON array"],
  ["tokenize -d uexl --max-tokens many -e a", "whole number"],
  ["tokenize -d uexl --encoding klingon", "utf-16le"],
  ["tokenise", "Did you mean tokenize?"],
])("%s is wrong use", (args, message) => {
  expect(twinlex(args)).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
});

test("help, version and the list of dialects", () => {
  expect(twinlex("--version")).toMatchObject({ status: 0, stdout: `${manifest.version}\n` });
  expect(twinlex("tokenize --help")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("--trivia"),
  });
  expect(twinlex("dialects").stdout.match(/^\S+/gm)).toEqual(dialectIds);
});
