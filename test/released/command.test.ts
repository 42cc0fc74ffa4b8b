// Holds the command to release 0.1.0. The expected values come from that release: add, never edit.
import { expect, test } from "vitest";
import { command, jsonLines, save, twinlex } from "../cli/run.js";
import released from "./command.json" with { type: "json" };

for (const [name, text] of Object.entries(released.files)) save(name, text);

test.each(released.runs)("$args", ({ args, input, status, stdout, stderr }) => {
  const now = twinlex(args, { input });
  // Lines for people may follow the released ones, but a quiet run stays quiet.
  const said = stderr === "" ? now.stderr : now.stderr.slice(0, stderr.length);
  // The fuzzer's report is such lines too.
  const printed = args.startsWith("fuzz") ? now.stdout.slice(0, stdout.length) : now.stdout;
  expect([now.status, printed, said]).toEqual([status, stdout, stderr]);
});

test("dialects keeps its rows and columns; an id may gain an extension", () => {
  const rows = twinlex("dialects").stdout.split("\n");
  const asReleased = released.dialects.map((old, index) =>
    old[18] === " " ? rows[index].replace(/(?<=^.{18}).{7}/, " ".repeat(7)) : rows[index],
  );
  expect(asReleased).toEqual(released.dialects);
});

test.each([
  ["segment", "json", JSON.parse],
  ["uexl-2026", "jsonl", jsonLines],
])("spec %s -f %s still has its cases, in the same form", (id, format, read) => {
  const { status, stdout } = twinlex(`spec ${id} -f ${format}`);
  expect([status, read(stdout)]).toEqual([0, expect.arrayContaining(released.spec[id])]);
});

test("fuzz takes its flags, and -f json keeps its fields", () => {
  const flags = "--offsets utf8 --timeout 9 --keep-going --default-options --seed 1 --runs 1";
  const { status, stdout } = twinlex([
    ...["fuzz", "chronos", "--against", `${command} serve chronos-extended --offsets utf8`],
    ...[...flags.split(" "), "--corpus", save("plus.ch", "+="), "-f", "json"],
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
