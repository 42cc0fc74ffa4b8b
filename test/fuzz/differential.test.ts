import { runInNewContext } from "node:vm";
import { defineDialect, runOf, token } from "twinlex";
import { chronos, chronosExtended } from "twinlex/chronos";
import { differential, formatReport, textFrom, updateBaseline } from "twinlex/fuzz";
import { keyword, uexl } from "twinlex/uexl";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { shellWord } from "../../src/cli/fuzzing/replay.js";

const changing = (d, change) => (input) =>
  d.tokenize(input).map((token) => ({ ...token, ...change(token) }));
const few = { seed: 1, runs: 1000 };

test("an async function that agrees passes", async () => {
  const report = await differential(uexl, async (input) => uexl.tokenize(input), few);
  expect(report).toEqual({
    ok: true,
    runs: 1000,
    seed: 1,
    counterexamples: [],
    skipped: 0,
    coverage: expect.objectContaining({ unreached: [] }),
  });
});

test.each(["kind", "text", "start", "end", "line", "column", "value", "error", "singleQuoted"])(
  "a wrong %s is a difference",
  async (field) => {
    const faulty = changing(uexl, (token) => (field in token ? { [field]: "wrong" } : {}));
    expect((await differential(uexl, faulty, few)).counterexample.field).toBe(field);
  },
);

test("a missing field counts, unless only the common ones are asked for", async () => {
  const terse = (input) =>
    uexl.tokenize(input).map(({ kind, start, end }) => ({ kind, start, end }));
  expect((await differential(uexl, terse, few)).ok).toBe(false);
  expect((await differential(terse, uexl, few)).ok).toBe(false);
  expect((await differential(uexl, terse, { ...few, fields: "common" })).ok).toBe(true);
});

describe("under common fields", () => {
  const toy = defineDialect({
    id: "toy",
    end: null,
    rules: { n: token("N", runOf(/\d/), { value: Number }), w: token("W", runOf(/[a-z]/)) },
  });
  const common = { ...few, fields: "common" };
  const giving = (make) => (input) => toy.tokenize(input).map(make);
  const patchy = changing(toy, ({ kind }) => (kind === "W" ? { kind: undefined } : {}));
  const lastLines = (report) => formatReport(report).split("\n\n").at(-1).split("\n");

  test.each([[["a1"]], [["1", "a"]], [["a", "1"]]])(
    "a kind that is only sometimes missing is a difference, on the inputs %j",
    async (inputs) => {
      const report = await differential(toy, patchy, { ...common, inputs });
      expect(report).toMatchObject({
        ok: false,
        counterexamples: [{ input: "a", sort: "no kind" }],
      });
      expect(report.counterexample.hint).toMatch(/^give every token a kind/);
      const dropping = giving(({ kind, ...rest }) => (kind === "W" ? rest : { kind, ...rest }));
      expect((await differential(dropping, toy, { ...common, inputs })).ok).toBe(false);
    },
  );

  test("a baseline can accept a missing kind", async () => {
    const options = { ...common, keepGoing: true };
    const baseline = updateBaseline([], await differential(toy, patchy, options));
    expect(await differential(toy, patchy, { ...options, baseline })).toMatchObject({
      ok: true,
      accepted: baseline,
      fixed: [],
    });
  });

  test("a lexer with no kinds at all passes with a warning, unless the kind is ignored", async () => {
    const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
    onTestFinished(() => warn.mockRestore());
    const spans = giving(({ start, end }) => ({ type: "WRONG", start, end }));
    for (const lexer of [spans, patchy])
      expect((await differential(toy, lexer, { ...common, ignoreFields: ["kind"] })).ok).toBe(true);
    expect(warn).not.toHaveBeenCalled();
    const report = await differential(toy, spans, common);
    expect([report.ok, lastLines(report)[0]]).toEqual([
      true,
      expect.stringMatching(/^No kind was/),
    ]);
    expect(warn.mock.calls).toEqual([[expect.stringContaining("No kind was compared")]]);
  });

  test("a green report names the fields that were left out, always or sometimes", async () => {
    const options = { ...common, inputs: ["1a12"] };
    const misnamed = giving(({ kind }) => ({ kind, from: 99, to: -1 }));
    expect(lastLines(await differential(toy, misnamed, options))).toEqual([
      "Compared: kind.",
      "Never compared, as left out by right: text, start, end, line, column, value.",
      "Never compared, as left out by left: from, to.",
    ]);
    const forgetful = changing(toy, ({ text }) => (text.length > 1 ? { value: undefined } : {}));
    const report = await differential(toy, forgetful, options);
    expect(report.fields.leftOut).toEqual([{ field: "value", by: "right", always: false }]);
    expect(lastLines(report)[1]).toBe(
      "Not always compared, as sometimes left out by right: value.",
    );
    expect(await differential(toy, toy, options)).not.toHaveProperty("fields");
  });
});

test("values are compared in depth", async () => {
  const giving = (value) => () => [{ kind: "A", value }];
  const agree = async (a, b) => (await differential(giving(a), giving(b), { inputs: [""] })).ok;
  expect(await agree({ a: [NaN, 1n] }, { a: [NaN, 1n] })).toBe(true);
  expect(await agree({ a: [1] }, { a: [2] })).toBe(false);
  expect(await agree(new Map([[1, 2]]), new Map([[1, 3]]))).toBe(false);
  expect(await agree(new Date(1), new Date(2))).toBe(false);
  expect(await agree(0, -0)).toBe(false);
  expect(await agree(...runInNewContext("[new Date(1), new Date(2)]"))).toBe(false);
  expect(await agree(...runInNewContext("[/a/, /b/]"))).toBe(false);
});

test("a promise of another realm is waited for", async () => {
  const Foreign = runInNewContext("Promise");
  const lexer = (input) => Foreign.resolve(uexl.tokenize(input));
  expect((await differential(uexl, lexer, { inputs: ["a"] })).ok).toBe(true);
});

test.each([
  ["C:\\lexers\\a.exe", "C:\\lexers\\a.exe"],
  ["node it's.js", `"node it's.js"`],
  ['"a b\\" | c\\', '"""a b\\\\"" | c\\\\"'],
  ["a %b", '"a "^%"b"'],
])("on Windows, the replay line spells %s as %s", (word, spelt) => {
  expect(shellWord(word, "win32")).toBe(spelt);
});

test.each([
  ["crash", () => JSON.parse("{")],
  ["crash", () => Promise.reject(new Error("no"))],
  ["hang", () => new Promise(() => {})],
  ["garbage", () => "tokens"],
])("a %s is a finding, and is shrunk", async (sort, misbehave) => {
  const faulty = (input) => (input.includes("->") ? misbehave() : chronos.tokenize(input));
  const report = await differential(chronos, faulty, { ...few, timeout: 20 });
  expect(report.counterexample).toMatchObject({ sort, input: "->", right: { breakdown: sort } });
});

test("no completed run is no pass", async () => {
  for (const options of [{ runs: 0 }, { inputs: [] }, { seconds: 0 }]) {
    const report = await differential(uexl, uexl, options);
    expect([report.ok, formatReport(report)]).toEqual([
      false,
      "No run was completed, so nothing was checked.",
    ]);
  }
});

test("a run that compared no field is no pass", async () => {
  const foreign = (input) => uexl.tokenize(input).map(() => ({ type: "x" }));
  const report = await differential(uexl, foreign, { ...few, fields: "common" });
  expect(report).toMatchObject({ ok: false, comparedNothing: true, counterexamples: [] });
  expect(formatReport(report)).toMatch(/^No field was compared in 1,000 runs/);
  const nothing = () => [];
  expect((await differential(nothing, nothing, few)).ok).toBe(false);
});

test("a signal ends the run, even in a hang, and keeps what was found", async () => {
  const controller = new AbortController();
  const faulty = (input) => {
    if (input !== "wait") return chronosExtended.tokenize(input);
    setTimeout(() => controller.abort());
    return new Promise(() => {});
  };
  const { signal } = controller;
  const options = { inputs: ["%", "wait", "!"], keepGoing: true, timeout: Infinity, signal };
  expect(await differential(chronos, faulty, options)).toMatchObject({
    interrupted: true,
    counterexamples: [{ input: "%" }],
  });
});

test("the report abridges a long input, and leaves out what a token lacks", async () => {
  const faulty = (input) => [{ kind: input.length < 300 ? "IDENT" : "LONG" }, { kind: "EOF" }];
  const kinds = () => [{ kind: "IDENT" }, { kind: "EOF" }];
  const text = formatReport(await differential(kinds, faulty, { inputs: ["a".repeat(310)] }));
  expect(text).toContain(`"${"a".repeat(40)}" … "${"a".repeat(40)}" (300 characters)`);
  expect(text).toMatch(/> IDENT \| LONG\n/);
});

test("a seed repeats a run, and another seed does not", async () => {
  const inputsOf = async (seed) => {
    const inputs = [];
    await differential(uexl, (input) => inputs.push(input) && uexl.tokenize(input), {
      seed,
      runs: 300,
    });
    return inputs;
  };
  expect(await inputsOf(7)).toEqual(await inputsOf(7));
  expect(await inputsOf(7)).not.toEqual(await inputsOf(8));
});

test("keepGoing lists each sort once, even where a common one comes first on every input", async () => {
  const faulty = changing(chronos, ({ kind, line }) => ({
    line: line - 1,
    ...(kind === "WHILE" && { kind: "IDENT" }),
    ...(kind === "ARROW" && { kind: "MINUS" }),
  }));
  const { counterexamples } = await differential(chronos, faulty, { ...few, keepGoing: true });
  expect(counterexamples.map(({ sort, input }) => [sort, input]).sort()).toEqual([
    ["IDENT for WHILE", "while"],
    ["MINUS for ARROW", "->"],
    ["wrong line", ""],
  ]);
});

test("a known hang is skipped, and hides no crash that has the same characters", async () => {
  const faulty = async (input) => {
    const tokens = chronosExtended.tokenize(input);
    if (tokens.some(({ error }) => error === "unterminated-quote")) await new Promise(() => {});
    if (input.includes('"é"')) throw new Error("panic");
    return tokens;
  };
  const inputs = [...[..."abcdefg"].map((letter) => `"${letter}`), '"é"'];
  const report = await differential(chronosExtended, faulty, {
    inputs,
    keepGoing: true,
    timeout: 20,
  });
  expect(report.counterexamples.map(({ sort, input }) => [sort, input])).toEqual([
    ["hang", '"'],
    ["crash", '"é"'],
  ]);
  expect(report.skipped).toBe(3);
});

test("a known hang is cut out of an input, and the rest is compared", async () => {
  const faulty = async (input) => {
    if (input.includes("!=")) await new Promise(() => {});
    return chronos.tokenize(input.replace("while", "whale"));
  };
  const inputs = ["!=", "a != a", "b != b", "c != c", "a != while"];
  const report = await differential(chronos, faulty, { inputs, keepGoing: true, timeout: 20 });
  expect(report).toMatchObject({
    trimmed: 1,
    counterexamples: [{ input: "!=" }, { input: "while" }],
  });
});

test("a report opens with the reason why the run is no pass", () => {
  const report = { ok: false, runs: 9, seed: 1, counterexamples: [], skipped: 0, accepted: [] };
  expect(formatReport({ ...report, gaveUp: true })).toMatch(/^Gave up after 9 runs/);
  expect(formatReport({ ...report, interrupted: true })).toMatch(/^Interrupted after 9 runs/);
});

test("the time limit holds while a hang is being shrunk", async () => {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "performance"] });
  onTestFinished(() => vi.useRealTimers());
  const hanging = (input) => (input.length > 3 ? new Promise(() => {}) : chronos.tokenize(input));
  const start = performance.now();
  const run = differential(chronos, hanging, { inputs: ["a + b"], seconds: 1, timeout: 5000 });
  await vi.runAllTimersAsync();
  expect((await run).counterexample.sort).toBe("hang");
  expect(performance.now() - start).toBeLessThan(7100);
});

test("a corpus is tried as it is, and edited", async () => {
  const corpus = [`${"let a = 1;\n".repeat(500)}frobnicate();`];
  const failingOn = (pattern) => (input) => (pattern.test(input) ? [] : chronos.tokenize(input));
  const asItIs = await differential(chronos, failingOn(/frobnicate/), { ...few, corpus });
  expect([asItIs.runs, asItIs.counterexample.input]).toEqual([1, "frobnicate"]);
  const edited = await differential(chronos, failingOn(/frob(?!n)/), {
    ...few,
    corpus: ["frobnicate"],
  });
  expect(edited.counterexample.input).toBe("frob");
});

test("a dialect of one's own is tried on its fixed texts, or on given fragments", async () => {
  const toy = (spelling) => defineDialect({ id: "toy", rules: { rule: token("A", spelling) } });
  expect((await differential(toy("quux"), toy("quuxx"), few)).counterexample.input).toBe("quux");
  const withKeyword = uexl.extend({ add: { unless: token("Unless", keyword("unless")) } });
  expect((await differential(withKeyword, uexl, few)).counterexample.input).toBe("unless");
  const inputs = textFrom(["qu", "ux"]);
  expect(
    (await differential(toy("quux").tokenize, toy("quuxx").tokenize, { ...few, inputs })).ok,
  ).toBe(false);
});

test("the report spells out the input and aligns the tokens at the difference", async () => {
  const report = await differential(chronos, chronosExtended, { inputs: ["a +="], seed: 3 });
  const [{ left, right }] = report.counterexamples;
  const counterexamples = [{ ...report.counterexample, input: "+=\u200b\t", left, right }];
  expect(
    formatReport(
      { ...report, counterexamples, coverage: undefined },
      { names: ["old", "new"] },
    ).split("\n"),
  ).toEqual([
    "Found a difference in 1 run (seed 3).",
    "",
    "PLUSEQ for PLUS",
    '  input: "+=\\u200b\\t"  (U+200B)',
    "    old           | new",
    '  > PLUS 0..1 "+" | PLUSEQ 0..2 "+="',
    '    EQ 1..2 "="   | EOF 2..2 ""',
    '    EOF 2..2 ""   |',
    "",
    "Replay: { seed: 3 }",
  ]);
});
