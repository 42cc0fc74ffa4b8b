import { dialect, dialectIds } from "twinlex";
import { allStrings, differential, formatReport, generators, twins } from "twinlex/fuzz";
import { reference } from "twinlex/reference";
import { expect, test } from "vitest";

test.each(dialectIds)(
  "%s agrees with its twin on every string of up to four characters, one from each class",
  async (id) => {
    const { alphabet } = generators(id);
    const report = await differential(dialect(id), reference(id), {
      inputs: allStrings(alphabet, 4),
    });
    const runs = (alphabet.length ** 5 - 1) / (alphabet.length - 1);
    expect(report, formatReport(report)).toMatchObject({ ok: true, runs });
  },
);

test.each(dialectIds)(
  "%s agrees with its twin in a whole run, which takes every transition",
  async (id) => {
    const report = await differential(...twins(id), {
      inputs: generators(id).cases,
      derived: true,
      seed: 2,
    });
    expect(report, formatReport(report)).toMatchObject({
      ok: true,
      runs: 10_000,
      coverage: { unreached: [] },
    });
    expect(report.coverage.transitions.reached).toBe(report.coverage.transitions.total);
  },
);
