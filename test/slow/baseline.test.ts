// A baseline made on one seed keeps other seeds green, and the command keeps its file safe.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { dialect } from "twinlex";
import { differential, formatBaseline, parseBaseline, updateBaseline } from "twinlex/fuzz";
import { describe, expect, test, vi } from "vitest";
import { command, folder, main, root, save, shell, twinlex } from "../cli/run.js";
import { fuzz, inputsOf, singleFaults, terse } from "../fuzz/faults.js";

const siblings = [
  ["chronos", "chronos-extended"],
  ["uexl", "uexl-2026"],
].map(([id, other]) => [`it is ${other}`, id, (input) => terse(other, input)]);

test.each([...singleFaults, ...siblings])("%s: green on other seeds", async (_, id, lexer) => {
  const baseline = updateBaseline([], await fuzz(id, lexer, { runs: 10_000 }));
  expect(baseline).not.toEqual([]);
  for (const seed of [2, 3, 4]) {
    const report = await fuzz(id, lexer, { runs: 10_000, seed, baseline });
    expect([report.ok, inputsOf(report)]).toEqual([true, []]);
  }
});

const against = (faults) => [
  "--against",
  `'${process.execPath}' '${root}test/cli/faulty-lexer.js' ${faults}`,
];
const run = (faults, flags) =>
  twinlex(["fuzz", "chronos", ...against(faults), ...flags.split(" ")]);
const read = (name) => readFileSync(join(folder, name), "utf8");

test("from a first run to a green job, and on to a fix", () => {
  const flags = "--baseline known.jsonl --seed";
  expect(run("mark", `${flags} 1`)).toMatchObject({ status: 2, stdout: "" });
  expect(run("mark", `${flags} 1 --update-baseline`).status).toBe(0);
  save("known.jsonl", read("known.jsonl").replace('"reason":""', '"reason":"by design"'));
  expect(run("mark", `${flags} 2`).status).toBe(0);
  expect(run("mark keyword", `${flags} 2`)).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^Regression: .*IDENT for I8.*known.jsonl --recorded\n$/s),
  });
  expect(run("", `${flags} 3 --update-baseline`).stdout).toContain("no longer differs");
  expect(read("known.jsonl").split("\n")[1]).toBe(
    '{"input":"\\ufeff","sort":"extra Invalid","manners":["at the start: extra Invalid"],"fixed":true,"reason":"by design"}',
  );
  expect(run("mark", "--baseline known.jsonl --recorded").stdout).toContain('input: "\\ufeff" ');
  expect(readdirSync(folder).filter((name) => name.endsWith(".tmp"))).toEqual([]);
});

test("an update names the inputs that it gives up, and the record also serves in a test", async () => {
  const update = "--baseline loss.jsonl --update-baseline --seed 1 --runs 500";
  run("", update);
  const baseline = parseBaseline(read("loss.jsonl"));
  const lexer = (input) => terse("chronos", input);
  const options = { baseline, recorded: true, fields: "common" };
  const { ok, runs } = await differential(dialect("chronos"), lexer, options);
  expect([ok, runs]).toEqual([true, baseline.record.right.length]);

  expect(run("keyword", update)).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^Regression: \d+ inputs.*The others:\n.*i8.*: IDENT for I8/s),
    stderr: expect.stringMatching(/gave up \d+ inputs that used to be right/),
  });
  expect(run("keyword", "--baseline loss.jsonl --recorded").status).toBe(0);
});

test("--recorded needs a record", () => {
  const { status, stderr } = run(
    "",
    `--recorded --baseline ${save("v2.jsonl", '{"twinlexBaseline":2}')}`,
  );
  expect([status, stderr]).toEqual([2, expect.stringContaining("which --update-baseline makes")]);
});

test("a record that is full takes under 100 kB", async () => {
  const lexer = (input) => terse("route", input);
  const inputs = Array.from({ length: 20_000 }, (_, index) => `a${index}`);
  const options = { inputs: [], corpus: inputs, runs: 1, updateRecord: true };
  const report = await fuzz("route", lexer, options);
  expect([report.newRecord.right.length, report.unrecorded]).toEqual([14_000, 6000]);
  expect(formatBaseline(updateBaseline([], report)).length).toBeLessThan(100_000);
});

test("a damaged baseline is refused by line, and left alone", () => {
  const text = '{"twinlexBaseline":1}\n{"input":"a","so';
  expect(run("", `--baseline ${save("cut.jsonl", text)} --update-baseline`)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^twinlex: cut.jsonl: line 2: .*\n$/),
  });
  expect(read("cut.jsonl")).toBe(text);
});

test("so is one with a byte that is not UTF-8", () => {
  const text = '{"twinlexBaseline":1}\n{"input":"\xe9","sort":"a"}';
  const { stderr } = run("", `--baseline ${save("latin.jsonl", Buffer.from(text, "latin1"))}`);
  expect(stderr).toBe("twinlex: latin.jsonl: line 2: it is not UTF-8\n");
});

test("a baseline may come from a pipe, or be UTF-16", () => {
  const header = '{"twinlexBaseline":1}';
  const fuzz = `${command} fuzz route --runs 5 --baseline`;
  const wide = save("wide.jsonl", Buffer.from(`\ufeff${header}\n`, "utf16le"));
  for (const path of [`<(echo '${header}')`, wide]) {
    expect(shell(`${fuzz} ${path}`)).toMatchObject({ status: 0, stderr: "" });
  }
});

describe("a lexer with two hangs and a crash", () => {
  const faults = against("foolang dashes string ascii");
  const fuzz = (flags) =>
    twinlex([
      "fuzz",
      "foolang",
      ...faults,
      ...`-fjson --baseline broken.jsonl ${flags}`.split(" "),
    ]);

  test("gets three entries", () => {
    const update = fuzz("--update-baseline --seed 1 --runs 2000");
    expect(inputsOf(JSON.parse(update.stdout))).toEqual(['"', "--", "§"]);
    expect(update).toMatchObject({ status: 0, stderr: expect.stringContaining("is thin") });
  });

  test("meets none of them with --recorded, so it is started only once", () => {
    save("pids", "");
    expect(fuzz("--recorded").status).toBe(0);
    expect(read("pids")).toMatch(/^\d+\n$/);
  });

  test("is green on another seed", () => {
    const { ok, runs, skipped, coverage } = JSON.parse(fuzz("--seed 2").stdout);
    expect([ok, runs + skipped]).toEqual([true, 10_000]);
    expect(runs).toBeGreaterThan(7000);
    expect(coverage.transitions.reached).toBeGreaterThan(coverage.transitions.total / 2);
  });
});

test("an adapter may skip inputs, and the flags that ignore things are replayed", () => {
  const flags =
    "--runs 500 --seed 1 --ignore-kinds I8,IDENT --ignore-fields line,column --invalid-input skip";
  expect(run("skip keyword", flags).stdout).toMatch(/^No difference.*at a lexer's request/s);
  expect(JSON.parse(run("skip", `${flags} -f json`).stdout).replay).toContain(
    "--ignore-fields line,column --ignore-kinds I8,IDENT --invalid-input skip",
  );
  expect(run("", "--ignore-kinds Name").stderr).toContain('it has no "Name"');
});

test("a lexer with its own names, no end token and no recovery can pass", () => {
  const flags = "--runs 2000 --seed 1 --no-end-token --kinds";
  const file = save("kinds.json", '\ufeff{ "Name": "IDENT" }');
  expect(run("own-ways", `${flags} Name=IDENT|IF --until-first-error`).status).toBe(0);
  expect(run("own-ways", `${flags} ${file} --until-first-error`).status).toBe(0);
  expect(run("own-ways", `${flags} ${file}`).stdout).toContain("use --until-first-error");
  expect(run("own-ways", `${flags} IDENT=Name`).stderr).toContain('it has no "Name"');
});

test("a corpus file goes out with its own line ends", () => {
  const { stdout } = run("cr", `--runs 1 -f json --corpus ${save("old.ch", "x\ry\r")}`);
  expect(inputsOf(JSON.parse(stdout))).toEqual(["x\r"]);
});

test.each(["SIGINT", "SIGTERM"])(
  "%s prints what was found, and saves it as a thin baseline",
  async (signal) => {
    // The lexer is started anew after it crashes, which shows that the run has got that far.
    save("pids", "");
    const flags = ["--corpus", save("a.ch", "i8"), save("b.ch", "->"), "--time", "100"];
    const update = ["--baseline", `${signal}.jsonl`, "--update-baseline"];
    const args = [main, "fuzz", "chronos", ...against("keyword crash"), ...flags, ...update];
    const child = spawn(process.execPath, args, { cwd: folder });
    const output = child.stdout.setEncoding("utf8").toArray();
    const warnings = child.stderr.setEncoding("utf8").toArray();
    await vi.waitFor(() => expect(read("pids")).toMatch(/\n./), 20_000);
    child.kill(signal);
    expect(await once(child, "exit")).toEqual([null, signal]);
    expect((await output).join("")).toMatch(/IDENT for I8.*interrupted/s);
    expect((await warnings).join("")).toContain("thin, as the run was interrupted");
    expect(parseBaseline(read(`${signal}.jsonl`)).map(({ input }) => input)).toContain("i8");
  },
);
