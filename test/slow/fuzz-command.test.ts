import { spawn } from "node:child_process";
import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeEach, expect, test, vi } from "vitest";
import { command, folder, jsonLines, main, root, save, shell, twinlex } from "../cli/run.js";

// `; true` keeps the shell alive as the lexer's parent, as a wrapper such as `go run` would be.
const faulty = (faults) =>
  `'${process.execPath}' '${root}test/cli/faulty-lexer.js' ${faults}; true`;

function fuzz(against, ...flags) {
  const args = [
    "fuzz",
    "chronos",
    "--against",
    against,
    "--seed",
    "1",
    "--format",
    "json",
    ...flags,
  ];
  const { status, stdout } = twinlex(args);
  return { status, ...JSON.parse(stdout) };
}

const startedPids = () => readFileSync(join(folder, "pids"), "utf8").match(/\d+/g) ?? [];
const survivors = () => shell(`ps -o stat= -p ${startedPids()} | grep -v Z`).stdout;

beforeEach(() => save("pids", ""));

test("without --against, the grammar meets its twin", () => {
  expect(twinlex("fuzz segment --runs 500 --seed 7")).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(
      /^No difference between the grammar and its twin in 500 runs \(seed 7\)\.\n\nReached \d+ of \d+ rules and /,
    ),
  });
  expect(JSON.parse(twinlex("fuzz route --time 0.2 --seed 1 -f json").stdout)).toMatchObject({
    ok: true,
  });
});

test.each([
  ["uexl-2026", "utf16"],
  ["segment", "utf8"],
  ["foolang", "codepoint"],
])("fuzz and serve understand each other: %s in %s", (id, unit) => {
  const against = `${command} serve ${id} --offsets ${unit}`;
  expect(
    twinlex(["fuzz", id, "--against", against, "--offsets", unit, "--runs", "1000", "--seed", "1"])
      .status,
  ).toBe(0);
});

test.each([
  ["utf16", 3],
  ["utf8", 6],
  ["codepoint", 2],
])("serve counts offsets in %s, and answers a bad request too", (unit, start) => {
  const input = '{"input":"é😀Inf"}\nnonsense\n{"input":"","options":{"specials":[]}}\n';
  const { status, stdout } = twinlex(`serve uexl-2026 --offsets ${unit}`, { input });
  const [good, ...bad] = jsonLines(stdout);
  expect(good.tokens[2]).toMatchObject({
    kind: "Number",
    start,
    end: start + 3,
    value: "Infinity",
  });
  expect([status, bad.map(Object.keys)]).toEqual([2, [["error"], ["error"]]]);
});

test("serve ends a request only at CR or LF, and both commands take -d", () => {
  const input = '{"input":"a\u2028b\u2029"}\r\n{"input":"c"}';
  const answers = jsonLines(twinlex("serve -d segment", { input }).stdout);
  expect(answers.map(({ tokens }) => tokens[0].text)).toEqual(["a\u2028b\u2029", "c"]);
  const { replay } = JSON.parse(twinlex("fuzz -d route --runs 5 --seed 1 -f json").stdout);
  expect(replay).toBe("twinlex fuzz route --seed 1 --runs 5");
});

test.each([
  ["keyword", "IDENT for I8", "i8"],
  ["crash", "crash", "->"],
  ["crash-on-empty", "crash", ""],
  ["garbage", "garbage", ";"],
  ["hang", "hang", "!="],
])("a lexer's %s is found and shrunk, and no process is left", async (fault, sort, input) => {
  expect(fuzz(faulty(fault))).toMatchObject({
    status: 1,
    ok: false,
    seed: 1,
    counterexample: { sort, input },
  });
  await vi.waitFor(() => expect(survivors()).toBe(""));
});

test("--keep-going lists each cause once", () => {
  const { counterexamples } = fuzz(faulty("keyword crash"), "--keep-going", "--runs", "150");
  expect(counterexamples.map(({ input }) => input).sort()).toEqual(["->", "i8"]);
  expect(counterexamples.find(({ sort }) => sort === "crash").right.message).toContain("no arrows");
});

test("the replay command, quotes and all, gives the same report", () => {
  const { stdout } = twinlex(["fuzz", "chronos", "--against", faulty("keyword"), "--seed", "5"]);
  const replay = /^Replay: twinlex (.*)$/m.exec(stdout)[1];
  expect(shell(`${command} ${replay}`).stdout).toBe(stdout);
});

test("lone surrogates go only to lexers that count UTF-16 units", () => {
  expect(fuzz(faulty("well-formed")).counterexample.input).toMatch(/^\p{Cs}$/u);
  expect(fuzz(faulty("well-formed"), "--offsets", "utf8", "--runs", "2000").ok).toBe(true);
});

test("--corpus tries the files of a folder first", () => {
  mkdirSync(join(folder, "corpus"));
  save("corpus/0.png", Buffer.from("89504e470d0a1a0a0000000d49484452", "hex"));
  save("corpus/a.ch", `${"let a = 1;\n".repeat(300)}let b: i8;`);
  expect(fuzz(faulty("keyword"), "--corpus", "corpus")).toMatchObject({
    runs: 1,
    counterexample: { input: "i8" },
  });
});

test("an interrupted run takes its hung lexer along", async () => {
  const child = spawn(
    process.execPath,
    [main, "fuzz", "chronos", "--against", faulty("hang"), "--timeout", "100"],
    { cwd: folder },
  );
  await vi.waitFor(() => expect(startedPids()).toHaveLength(1), 20_000);
  expect(survivors()).not.toBe("");
  child.kill("SIGINT");
  await vi.waitFor(() => expect(survivors()).toBe(""), 20_000);
});

test.each([
  [["--against", "no-such-command"], /status 127.*no-such-command/s],
  [["--against", "echo oops >&2; cat"], /expected \{"tokens".*oops/s],
  [["--against", "true"], /exited with status 0/],
  [["--against", ""], /needs a command/],
  [
    ["--against", `while read line; do echo '{"tokens":[{"type":"A","start":0,"end":0}]}'; done`],
    /expected \{"tokens"/,
  ],
  [["--corpus", "pids/x"], /not a directory/],
  [["--runs", "0"], /1 or more/],
  [["--runs", "5", "--time", "5"], /cannot be used with/],
  [["--corpus", "missing"], /missing: no such file/],
])("%j is wrong use", (flags, message) => {
  expect(twinlex(["fuzz", "route", ...flags])).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(message),
  });
});
