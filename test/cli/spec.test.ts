import { readFileSync } from "node:fs";
import { dialect } from "twinlex";
import { expect, test } from "vitest";
import { asRow } from "../conformance/cases.js";
import { jsonLines, root, twinlex } from "./run.js";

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
