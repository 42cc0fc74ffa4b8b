import fc from "fast-check";
import { dialect, dialectIds } from "twinlex";
import { differential, formatReport, generators, twins } from "twinlex/fuzz";
import { describe, expect, test } from "vitest";
import { seeded } from "../support.js";

describe.each(dialectIds)("%s", (id) => {
  const { cases, text, wellFormed } = generators(id);

  test("the grammar and its twin agree on 3,000 derived and generated cases, trivia included", async () => {
    const report = await differential(...twins(id), {
      inputs: cases,
      derived: true,
      seed: 1,
      runs: 3000,
    });
    expect(report, formatReport(report)).toMatchObject({ ok: true, runs: 3000 });
  });

  test("the generators reach every rule, kind and error code", () => {
    const d = dialect(id);
    const reached = new Set();
    for (const input of fc.sample(text, seeded(3000))) {
      const table = d.scan(input, { trivia: true });
      for (const [index, { kind, error }] of [...table].entries()) {
        reached.add(kind).add(error).add(table.rule(index));
      }
    }
    const wanted = [...Object.keys(d.rules), ...d.kinds, ...d.errorCodes];
    expect(wanted.filter((name) => name !== "Invalid" && !reached.has(name))).toEqual([]);
  });

  test("well-formed programs have no diagnostics", () => {
    expect(fc.sample(wellFormed, seeded(500)).flatMap(dialect(id).diagnose)).toEqual([]);
  });
});
