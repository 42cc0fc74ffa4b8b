// Holds the command to each release. The expected values come from that release: add, never edit.
import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { command, folder, jsonLines, root, save, twinlex } from "../cli/run.js";
import second from "./67c97f4/command.json" with { type: "json" };
import third from "./a426bb0/command.json" with { type: "json" };
import first from "./b848237/command.json" with { type: "json" };

const stored = (path) => readFileSync(new URL(path, import.meta.url), "utf8");
const files = {
  ...first.files,
  ...second.files,
  ...third.files,
  "page.md": stored("a426bb0/page.md"),
};
const runs = [...first.runs, ...second.runs, ...third.runs];
const flags = [second.flags, third.flags].flatMap(Object.entries);

for (const [name, text] of Object.entries(files)) save(name, text);
mkdirSync(join(folder, "node_modules"));
symlinkSync(root, join(folder, "node_modules/twinlex"));

test.each(runs)("$args", ({ args, input, status, stdout, stderr }) => {
  const now = twinlex(args, { input });
  // Lines for people may follow the released ones, but a quiet run stays quiet.
  const said = stderr === "" ? now.stderr : now.stderr.slice(0, stderr.length);
  // The fuzzer's report is such lines too.
  const printed = args.startsWith("fuzz") ? now.stdout.slice(0, stdout.length) : now.stdout;
  expect([now.status, printed, said]).toEqual([status, stdout, stderr]);
});

test.each([...second.reports, ...third.reports])(
  "$args keeps its fields",
  ({ args, status, json }) => {
    const now = twinlex(args);
    expect([now.status, JSON.parse(now.stdout)]).toMatchObject([status, json]);
  },
);

test.each(flags)("%s keeps its flags", (name, released) => {
  const listed = twinlex([name, "--help"]).stdout.match(/(?<=^ {2})(-\w, )?--[\w-]+/gm);
  expect(listed).toEqual(expect.arrayContaining(released));
});

test("dialects keeps its rows and columns; an id may gain an extension", () => {
  const rows = twinlex("dialects").stdout.split("\n");
  const asReleased = first.dialects.map((old, index) =>
    old[18] === " " ? rows[index].replace(/(?<=^.{18}).{7}/, " ".repeat(7)) : rows[index],
  );
  expect(asReleased).toEqual(first.dialects);
});

test.each([
  ["segment", "json", JSON.parse],
  ["uexl-2026", "jsonl", jsonLines],
])("spec %s -f %s still has its cases, in the same form", (id, format, read) => {
  const { status, stdout } = twinlex(`spec ${id} -f ${format}`);
  expect([status, read(stdout)]).toEqual([0, expect.arrayContaining(first.spec[id])]);
});

test("fuzz takes its flags, and -f json keeps its fields", () => {
  const given = "--offsets utf8 --timeout 9 --keep-going --default-options --seed 1 --runs 1";
  const { status, stdout } = twinlex([
    ...["fuzz", "chronos", "--against", `${command} serve chronos-extended --offsets utf8`],
    ...[...given.split(" "), "--corpus", save("plus.ch", "+="), "-f", "json"],
  ]);
  const counterexample = {
    input: "+=",
    sort: "PLUSEQ for PLUS",
    index: 0,
    field: "kind",
    left: { tokens: [{ kind: "PLUS", start: 0, end: 1 }, { kind: "EQ" }, { kind: "EOF" }] },
    right: { tokens: [{ kind: "PLUSEQ", text: "+=", line: 1, column: 1 }, { kind: "EOF" }] },
  };
  expect(status).toBe(1);
  expect(JSON.parse(stdout)).toMatchObject({
    ok: false,
    runs: expect.any(Number),
    seed: 1,
    skipped: 0,
    counterexample,
    counterexamples: [counterexample],
    replay: expect.stringMatching(/^twinlex fuzz chronos --against .* --seed 1 --runs \d+$/),
  });
});

test.each([
  [1, "67c97f4"],
  [2, "a426bb0"],
])("a baseline of version %i accepts its differences, and is left as it is", (_, release) => {
  const baseline = stored(`${release}/baseline.jsonl`);
  const { status, stdout } = twinlex([
    ...["fuzz", "chronos", "--against", `${command} serve chronos-extended`],
    ...["--baseline", save("known.jsonl", baseline), "--corpus", save("plus.ch", "+=")],
    ...["--seed", "1", "--runs", "1", "-f", "json"],
  ]);
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({
    ok: true,
    accepted: jsonLines(baseline).filter(({ sort, fixed }) => sort && !fixed),
    fixed: [],
    coverage: { rules: { total: 6 }, transitions: { partial: false }, opaque: [] },
  });
  expect(readFileSync(join(folder, "known.jsonl"), "utf8")).toBe(baseline);
});
