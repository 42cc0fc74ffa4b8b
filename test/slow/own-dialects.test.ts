// The command on a user's own dialect. It is made by the CommonJS build, a second copy of twinlex.
import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { command, folder, jsonLines, root, save, shell, twinlex } from "../cli/run.js";
import { brief } from "../support.js";

save(
  "sums.cjs",
  `const { defineDialect, runOf, skip, token } = require(${JSON.stringify(`${root}dist/cjs/index.js`)});
   const withValue = (value) => defineDialect({
     id: "sums",
     rules: { space: skip(" "), plus: token("Plus", "+"), number: token("Number", runOf(/[0-9]/), { value }) },
   });
   module.exports = {
     sums: withValue(BigInt),
     throwing: withValue(() => { throw new Error("too\\nbig"); }),
     quoting: defineDialect({
       id: "quoting",
       lineEnds: ";",
       rules: { end: skip(";"), open: token("Open", "<", { push: "text" }) },
       modes: { text: { close: token("Close", ">", { pop: true }) } },
     }),
     oldMac: defineDialect({ id: "old", lineEnds: "\\r", rules: { end: skip("\\r"), a: token("A", "a") } }),
     throwingText: withValue(() => { throw "no"; }),
   };`,
);
const withTwin = (name, twin) =>
  save(name, `import all from "./sums.cjs"; export default all.sums; export const twin = ${twin};`);
withTwin("good.mjs", "(input) => all.sums.tokenize(input)");
withTwin(
  "loops.mjs",
  "(input) => { while (input.includes('++')); return all.sums.tokenize(input); }",
);
save("altered.cjs", 'module.exports = { ...require("./sums.cjs").sums, tokenize: () => [] };');
// Dialects as release 0.1.0 made them, with no record of their members.
save(
  "unrecorded.cjs",
  `const { sums } = require("./sums.cjs");
   for (const symbol of Object.getOwnPropertySymbols(sums)) delete sums[symbol];
   module.exports = { sums, altered: { ...sums, tokenize: () => [] } };`,
);

test("a dialect with no record of its members loads, and so does one that is only renamed", () => {
  save("renamed.cjs", 'module.exports = { ...require("./sums.cjs").sums, id: "renamed" };');
  for (const name of ["unrecorded.cjs#sums", "renamed.cjs"])
    expect(twinlex(`check -e 1 -d ${name}`)).toMatchObject({ status: 0, stderr: "" });
});

test("finding the line of a syntax error does not run the module again", () => {
  save("once.mjs", 'import fs from "node:fs"; fs.appendFileSync("runs", "x"); JSON.parse("");');
  expect(shell(`${command} check -e 1 -d once.mjs; cat runs`).stdout).toBe("x");
});

test("tokenize, check and serve take a module's default export, or a named one", () => {
  const tokens = jsonLines(twinlex("tokenize -d ./good.mjs -f jsonl -e 12+").stdout);
  expect([brief(tokens), tokens[0].value]).toEqual(["Number:12 Plus:+ EOF:", "12"]);
  expect(twinlex("check -d sums.cjs#sums -e 1“")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("curly quote"),
  });
  const served = twinlex("serve ./good.mjs", { input: '{"input":"7"}\n' });
  expect(JSON.parse(served.stdout).tokens[0]).toMatchObject({ kind: "Number", value: "7" });
});

test("the errors of another copy of twinlex are understood", () => {
  const stopped = twinlex("tokenize -d ./good.mjs -f json --on-invalid throw -e 1@");
  expect([stopped.status, brief(JSON.parse(stopped.stdout))]).toEqual([1, "Number:1"]);
  expect(twinlex("tokenize -d ./good.mjs --max-tokens 1 -e 1+").stderr).toBe(
    "twinlex: <text>:1:2: more than the limit of 1 tokens\n",
  );
});

test("check reports a mode that is left open, on a line of the dialect's own", () => {
  expect(twinlex("check -d sums.cjs#quoting -e <>;<")).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^<text>:2:1: error.*\n {2}2 \| <\n/),
  });
  expect(twinlex("check -d sums.cjs#quoting -e @;<>").stderr).toContain("1 | @\n");
});

test("a mode that is left open is listed in source order, across chunks and under --max-errors", () => {
  const file = save("open.txt", `@${";".repeat(40_000)}<@`);
  const listed = (flags) =>
    JSON.parse(twinlex(`check -d sums.cjs#quoting -f json ${file}${flags}`).stdout).map(
      ({ code }) => code,
    );
  expect(listed("")).toEqual(["invalid-character", "unclosed-mode", "invalid-character"]);
  expect(listed(" --max-errors 2")).toEqual(["invalid-character", "unclosed-mode"]);
});

test("no diagnostic is lost behind an open mode, when there are many or the input breaks off", () => {
  const check = (flags, input) =>
    JSON.parse(twinlex(`check -d sums.cjs#quoting -f json ${flags}`, { input }).stdout);
  expect(new Set(check("-", `<${"@".repeat(12_000)}`).map(({ start }) => start)).size).toBe(12_001);
  const broken = Buffer.from(`@${";".repeat(40_000)}\xff`, "latin1");
  expect(check("--encoding utf-8", broken)).toMatchObject([{ start: 0 }]);
});

test("tokenize --modes shows the mode of each token", () => {
  const tokenize = (flags) =>
    twinlex(`tokenize -d sums.cjs#quoting --modes -e ;<@>${flags}`).stdout;
  expect(tokenize("").split("\n")).toEqual([
    "line:col mode  kind           text",
    '2:1      main  Open           "<"',
    '2:2      text  Invalid        "@"  → invalid-character',
    '2:3      text  Close          ">"',
    '2:4            EOF            ""',
    "",
  ]);
  const modes = jsonLines(tokenize(" -f jsonl --trivia --on-invalid stop")).map(({ mode }) => mode);
  expect(modes).toEqual(["main", "main", "text"]);
});

test("fuzz takes the module's twin, one from another module, or a command", () => {
  const fuzz = (...args) => twinlex(["fuzz", ...args, "--seed", "1", "--runs", "500"]);
  expect(fuzz("./good.mjs")).toMatchObject({ status: 0, stderr: "" });
  expect(fuzz("./good.mjs", "--against", `${command} serve ./good.mjs`).status).toBe(0);
  const looping = fuzz("sums.cjs#sums", "--twin", "loops.mjs#twin", "-f", "json");
  expect(JSON.parse(looping.stdout).counterexample).toMatchObject({ sort: "hang", input: "++" });
});

test.each([
  ["check -e 1 -d ./missing.js", "./missing.js: no such file"],
  ["check -e 1 -d ./", "is a folder"],
  [`check -e 1 -d ${save("throws.mjs", "throw new Error('a\\nb')")}`, "cannot be loaded: a b"],
  [
    `check -e 1 -d ${save("broken.mjs", "\nexport {")}`,
    "cannot be loaded: broken.mjs:2: Unexpected end",
  ],
  [`check -e 1 -d ${save("outer.mjs", 'import "./broken.mjs"')}`, "loaded: broken.mjs:2: "],
  [`check -e 1 -d ${save("broken.cjs", "\n\nlet a b")}`, "loaded: broken.cjs:3: "],
  [`check -e 1 -d ${save("link.mjs", '\nimport { no } from "node:fs"')}`, "loaded: link.mjs:2: "],
  [`check -e 1 -d ${save("json.mjs", 'JSON.parse("")')}`, "loaded: Unexpected end of JSON"],
  ...["check -e 1 -d", "tokenize -e 1 -d", "diff good.mjs", "lint", "serve", "fuzz"].map((args) => [
    `${args} altered.cjs`,
    'altered.cjs: is no dialect, but a copy of one with another "tokenize"',
  ]),
  ["check -e 1 -d unrecorded.cjs#altered", "is no dialect, but a copy"],
  ["tokenize -e 1 -d good.mjs --modes -f highlight", "--modes is for"],
  [`lint ${save("stuck.mjs", "await new Promise(() => {})")}`, "a promise that never settles"],
  [`serve ${save("none.mjs", "export default 1")}`, "export the result of defineDialect"],
  ["check -e 1 -d sums.cjs", "no dialect as its default; name one, as in sums.cjs#sums"],
  ["check -e 1 -d good.mjs#twin", 'no dialect named "twin"'],
  [`check -e 1 -d ${save("enum.mts", "enum A {}")}`, /install a loader|exports no dialect/],
  ["check -e 1 -d good.mjs --specials a", "takes no options"],
  ["check -e ++1 -f json -d sums.cjs#throwing", '<text>:1:3: the rule "number" threw: too big'],
  ["check -e 1 -d sums.cjs#throwingText", /threw: .*no/],
  ["fuzz sums.cjs#sums", "--twin"],
  ["fuzz sums.cjs#sums --twin none.mjs", "none.mjs: exports no lexer"],
  ["fuzz route --update-baseline", "needs --baseline"],
])("%s gets one line and status 2", (args, message) => {
  const { status, stderr } = twinlex(args);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/^twinlex: .*\n$/)]);
  expect(stderr).toMatch(message);
});

test("a twin may leave out fields", () => {
  withTwin("terse.mjs", "(input) => all.sums.tokenize(input).map(({ text, ...rest }) => rest)");
  const fuzz = "fuzz ./terse.mjs --seed 1 --runs 100";
  expect(twinlex(fuzz).stdout).toContain("use --fields common");
  expect(twinlex(`${fuzz} --fields common`).status).toBe(0);
});

test("a module's timer does not hold the command, and its names are safe for a terminal", () => {
  save(
    "noisy.cjs",
    `const { defineDialect, invalid, token } = require(${JSON.stringify(`${root}dist/cjs/index.js`)});
     setInterval(() => {}, 1000);
     module.exports = defineDialect({ id: "noisy", rules: { a: token("\\x1b[1m", "a"), b: invalid("\\x1b[2m", "b") } });`,
  );
  const { status, stdout } = twinlex("tokenize -d noisy.cjs -e ab", { timeout: 30_000 });
  expect([status, stdout.match(/\\u001b\[\dm/g)]).toEqual([1, ["\\u001b[1m", "\\u001b[2m"]]);
});

test("a dialect whose lines end in CR gets them as they are", () => {
  const { status, stdout } = twinlex(
    `tokenize -d sums.cjs#oldMac -f jsonl ${save("old.txt", "a\ra\r")}`,
  );
  expect([status, jsonLines(stdout).map(({ line }) => line)]).toEqual([0, [1, 2, 3]]);
});

test.each(["module", "commonjs"])("diff loads each file once, in a package of type %s", (type) => {
  mkdirSync(join(folder, type, "node_modules"), { recursive: true });
  symlinkSync(root, join(folder, type, "node_modules/twinlex"));
  symlinkSync(join(root, "node_modules/tsx"), join(folder, type, "node_modules/tsx"));
  const base = `import { defineDialect, token } from "twinlex";
    export default defineDialect({ id: "a", rules: { n: token("N", "1", { value: (t) => +t }) } });`;
  const extending = (path) => `import a from "${path}"; export default a.extend({ id: "b" });`;
  const files = {
    "package.json": JSON.stringify({ type }),
    "a.ts": base,
    "b.ts": extending("./a.ts"),
    "c.mjs": base,
    "d.mts": extending("./c.mjs"),
    "copy.ts": base,
  };
  for (const [name, text] of Object.entries(files)) save(`${type}/${name}`, text);
  const verdict = (pair) =>
    JSON.parse(twinlex(`diff ${pair} -f json`, { cwd: join(folder, type) }).stdout).verdict;
  const pairs = ["a.ts a.ts", "a.ts b.ts", "c.mjs d.mts", "a.ts copy.ts"];
  expect(pairs.map(verdict)).toEqual(["equal", "equal", "equal", "unknown"]);
});

test("the help of check names all that it reports", () => {
  expect(twinlex("check --help").stdout).toMatch(
    /Invalid tokens, unclosed modes or brackets, and warnings/,
  );
});

test("fuzz says in its report, and only there, that a twin gives no kinds", () => {
  withTwin("spans.mjs", "(input) => all.sums.tokenize(input).map(({ start }) => ({ start }))");
  expect(twinlex("fuzz spans.mjs --fields common --runs 20")).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/\nCompared: start\.\n.*\n\nNo kind was compared/),
    stderr: "",
  });
});
