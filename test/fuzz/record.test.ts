// The record of a baseline: an input that was right is never excused.
import { dialect } from "twinlex";
import {
  differential,
  formatBaseline,
  formatReport,
  parseBaseline,
  SkipInput,
  updateBaseline,
} from "twinlex/fuzz";
import { expect, onTestFinished, test, vi } from "vitest";
import { fuzz, inputsOf, misreading, terse } from "./faults.js";

const sound = (input) => terse("chronos", input);
const crashing = (pattern) => (input) => {
  if (pattern.test(input)) throw new Error("not on a boundary");
  return sound(input);
};
const hanging = (pattern) => (input) =>
  pattern.test(input) ? new Promise(() => {}) : sound(input);

const run = (lexer, options) =>
  fuzz("chronos", lexer, { keepGoing: false, timeout: 5, ...options });

/** Through the file, as in real use. */
async function updated(lexer, options) {
  const report = await run(lexer, { updateRecord: true, ...options });
  return parseBaseline(formatBaseline(updateBaseline(options.baseline ?? [], report)));
}

function warnings() {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  return warn;
}

test.each([
  ["crash", crashing],
  ["hang", hanging],
])("a new %s that an entry would excuse is red, and is not shrunk", async (sort, breaking) => {
  const inputs = ["§", "let é = 1"];
  const baseline = await updated(breaking(/§/), { inputs });
  const worse = breaking(/\P{ASCII}/u);
  expect((await run(worse, { inputs, baseline: [...baseline] })).ok).toBe(true);
  for (const recorded of [false, true]) {
    expect((await run(breaking(/§/), { inputs, baseline, recorded })).ok).toBe(true);
    const report = await run(worse, { inputs, baseline, recorded });
    expect(report).toMatchObject({
      ok: false,
      counterexamples: [{ input: "let é = 1", sort, regression: true }],
    });
    expect(formatReport(report)).toMatch(/^Regression: 1 input .*Replay: { recorded: true }$/s);
  }
});

test("the right parts of a wrong input are recorded, and nothing else is asked again", async () => {
  const inputs = ["a b § c", "d"];
  const baseline = await updated(hanging(/§/), { inputs });
  const asked = vi.fn(hanging(/§/));
  const report = await run(asked, { inputs, baseline, recorded: true });
  expect(asked.mock.calls.map(([input]) => input)).toEqual(["d", "a b ", "c", " "]);
  expect(formatReport(report)).toMatch(
    /^No difference between left and right in 4 recorded inputs/,
  );
});

test("a right input is recorded though its like have hung", async () => {
  const wrong = [..."abcdefghij"].map((name) => `${name}->`);
  const inputs = [...wrong, "0->"];
  const baseline = await updated(hanging(/^(?!0).*->/), { inputs });
  expect(inputsOf(await run(hanging(/->/), { inputs, baseline, recorded: true }))).toEqual(["0->"]);
});

test("only updateRecord gives up a right input", async () => {
  const inputs = ["a @", "b"];
  const worse = misreading("chronos", /@/, " ");
  const baseline = await updated(sound, { inputs });
  const kept = updateBaseline(baseline, await run(worse, { inputs, baseline, keepGoing: true }));
  expect([kept.map(({ input }) => input), kept.record]).toEqual([["@"], baseline.record]);
  expect((await run(worse, { inputs, baseline: kept })).ok).toBe(false);
  const accepted = await updated(worse, { inputs, baseline });
  expect((await run(worse, { inputs, baseline: accepted })).ok).toBe(true);
});

test("a short or an interrupted update loses nothing of the record", async () => {
  const inputs = ["a", "b", "c"];
  const baseline = await updated(sound, { inputs });
  for (const extent of [{ runs: 1 }, { signal: AbortSignal.abort() }]) {
    expect((await updated(sound, { inputs, baseline, ...extent })).record).toEqual(baseline.record);
  }
});

test("an update that is interrupted after a regression gives nothing up", async () => {
  const inputs = ["a", "b", "c"];
  const baseline = await updated(sound, { inputs });
  const stop = new AbortController();
  const worse = (input) => {
    if (input === "c") stop.abort();
    return crashing(/a/)(input);
  };
  const after = await updated(worse, { inputs, baseline, signal: stop.signal });
  expect(after.record).toEqual(baseline.record);
});

test("a report of a regression says too how much of the record applies", async () => {
  const baseline = await updated(sound, { inputs: ["a", "b", "c"] });
  const reportOn = async (inputs) =>
    formatReport(await run(crashing(/a/), { inputs, baseline, recorded: true }));
  expect(await reportOn(["a", "b", "x"])).toMatch(/Regression.*Only 2 of the record's 3/s);
  expect(await reportOn(["a", "b", "c"])).not.toContain("still apply");
});

test("a generator feeds both the record and the run", async () => {
  const report = await run(sound, { inputs: ["a", "b", "c"].values(), updateRecord: true });
  expect([report.runs, report.newRecord.right.length]).toEqual([3, 3]);
});

test("a record that applies only in part says so, and is red if that is all and too little", async () => {
  const warn = warnings();
  const baseline = await updated(sound, { inputs: ["a", "b", "c"] });
  const shifted = await run(sound, { inputs: ["c", "x", "a"], baseline, recorded: true });
  expect([shifted.ok, warn.mock.calls]).toEqual([
    true,
    [[expect.stringContaining("Only 2 of the record's 3 inputs still apply")]],
  ]);
  const skipping = (input) => (input === "a" ? sound(input) : Promise.reject(new SkipInput()));
  const lost = await run(skipping, { inputs: ["a", "b", "c"], baseline, recorded: true });
  expect([lost.ok, formatReport(lost)]).toEqual([false, expect.stringContaining("too little")]);
  await expect(run(sound, { baseline: [], recorded: true })).rejects.toThrow("with a record");
});

test("the hashes of version 3 never change", async () => {
  const inputs = ["a", "\ud83d", { input: "a", options: { specials: ["a"] } }];
  expect(formatBaseline(await updated(sound, { inputs }))).toMatchInlineSnapshot(`
    "{"twinlexBaseline":3,"listed":1000,"right":3}
    ["f0","ry0lgz"]
    ["u2","jbvc85"]
    ["x9","f4g4ln"]
    "
  `);
});

test("a fault on an entry's own input is reported even if the run ends, and is no mend", async () => {
  const entry = { input: "a @", sort: "missing Invalid", manners: ["invalidCharacter: missing"] };
  const baseline = [entry, { input: "§", sort: "crash", manners: ["crash"] }];
  const controller = new AbortController();
  const worse = (input) => {
    if (input === "") controller.abort();
    return crashing(/[@§]/)(input);
  };
  const report = await run(worse, { inputs: ["a"], baseline, signal: controller.signal });
  expect(report).toMatchObject({ counterexample: { input: "a @", sort: "crash" }, fixed: [] });
});

test("entries show their options, and a lexer that cannot be given them gets a hint", async () => {
  const segment = (input, options) => dialect("segment", options).tokenize(input);
  const mine = (input, options) => segment(input, options && { specials: [] });
  const inputs = [{ input: "+", options: { specials: ["+"] } }];
  const baseline = updateBaseline([], await differential(segment, mine, { inputs }));
  expect(formatReport(await differential(segment, mine, { inputs, baseline }))).toContain(
    '"a" with {"specials":["a"]}: Word for Special',
  );
  const entry = { ...baseline[0], input: "if" };
  expect(
    await differential(dialect("segment"), mine, { runs: 1, baseline: [entry] }),
  ).toMatchObject({
    counterexample: { hint: expect.stringContaining("pass a function") },
    fixed: [],
  });
});

test("a lexer without offsets is told that they would help", async () => {
  const kindsOnly = (input) => sound(input.replace("\ufeff", "@")).map(({ kind }) => ({ kind }));
  const { counterexample } = await run(kindsOnly, { inputs: ["\ufeffa"] });
  expect(counterexample.hint).toContain("it gives no offsets");
});
