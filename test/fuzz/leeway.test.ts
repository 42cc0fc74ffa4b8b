// What a run can be told to leave out, and that it says so.
import { alt, defineDialect, runOf, skip, token } from "twinlex";
import { differential, formatReport, SkipInput } from "twinlex/fuzz";
import { expect, onTestFinished, test, vi } from "vitest";
import { inputsOf } from "./faults.js";

const name = token("Name", runOf(/[a-z]/));
const lists = defineDialect({
  id: "lists",
  rules: {
    space: skip(" "),
    name,
    comment: token("Comment", "#"),
    open: token("Open", "[", { push: "list" }),
  },
  modes: {
    list: { name, comma: token("Comma", alt(",", ";")), close: token("Close", "]", { pop: true }) },
  },
});
const isValid = (input) => lists.diagnose(input).length === 0;
const mapping = (change) => (input) => lists.tokenize(input).flatMap(change);
const fuzz = (lexer, options) =>
  differential(lists, lexer, { seed: 1, runs: 300, keepGoing: true, ...options });
const rejecting = (rejects) => (input) =>
  rejects(input) ? [{ kind: "Invalid" }] : lists.tokenize(input);

test("with invalidInput: skip, a lexer sees only valid texts, and they reach every rule", async () => {
  const strict = (input) => (isValid(input) ? lists.tokenize(input) : JSON.parse("{"));
  const report = await fuzz(strict, { invalidInput: "skip" });
  expect(report).toMatchObject({ ok: true, coverage: { unreached: [] } });
  expect(report.runs).toBeGreaterThan(250);

  const given = await fuzz(strict, { invalidInput: "skip", inputs: ["a", "[a", "?"] });
  expect(given).toMatchObject({ ok: true, runs: 1, skipped: 2, invalid: 2 });
  expect(formatReport(given)).toContain("Skipped 2 inputs that the grammar rejects.");
  const faulty = rejecting((input) => input.includes(";"));
  expect(inputsOf(await fuzz(faulty, { invalidInput: "skip" }))).toEqual(["[;]"]);
});

test("with invalidInput: reject, any error will do, but there must be one", async () => {
  expect(
    (
      await fuzz(
        rejecting((input) => !isValid(input)),
        { invalidInput: "reject" },
      )
    ).ok,
  ).toBe(true);
  const { counterexamples } = await fuzz(
    mapping((each) => each),
    { invalidInput: "reject" },
  );
  expect(counterexamples).toMatchObject([{ input: "[", sort: "accepts unclosed-mode" }]);
});

test("untilFirstError takes a mode that is left open for an error", async () => {
  const options = { untilFirstError: true, fields: "common", inputs: ["a [b", "[a]"] };
  const ending = (keep) => (input) =>
    isValid(input)
      ? lists.tokenize(input)
      : [...lists.tokenize(input).slice(0, keep), { kind: "Invalid" }];
  expect((await fuzz(ending(1), options)).ok).toBe(true);
  expect((await fuzz(ending(-1), options)).ok).toBe(true);
  expect((await fuzz(ending(0), options)).ok).toBe(false);
});

test("a lexer may skip inputs, but not most of them", async () => {
  const skipping = (input) => {
    if (input.includes("#")) throw new SkipInput();
    return lists.tokenize(input);
  };
  const few = await fuzz(skipping, { inputs: ["a", "b", "#"] });
  expect(few).toMatchObject({ ok: true, runs: 2, skipped: 1, declined: 1 });
  expect(few.coverage.unreached).toContain("comment");
  const most = await fuzz(skipping, { inputs: ["a", "#", "b#"] });
  expect([most.ok, formatReport(most)]).toEqual([
    false,
    expect.stringMatching(/^A lexer skipped 2 inputs, so too little/),
  ]);
  const baseline = [{ input: "#", sort: "missing Comment" }];
  expect(await fuzz(skipping, { inputs: ["a"], baseline })).toMatchObject({
    accepted: [],
    fixed: [],
  });
});

test("a field or a kind can be ignored, and the rest is still compared", async () => {
  const loose = (each) => (each.kind === "Comment" ? [] : { ...each, column: 0 });
  const options = { ignoreFields: ["column"], ignoreKinds: ["Comment"] };
  expect((await fuzz(mapping(loose), options)).ok).toBe(true);
  const faulty = mapping((each) => loose(each.text === "zz" ? { ...each, kind: "Sleep" } : each));
  expect(inputsOf(await fuzz(faulty, { ...options, inputs: ["# # # a zz"] }))).toEqual(["zz"]);
  const all = { ignoreFields: Object.keys(lists.tokenize("")[0]), inputs: ["a"] };
  expect(await fuzz(mapping(loose), all)).toMatchObject({ ok: false, comparedNothing: true });
});

test("a lexer that gives an end token is not told to say that it has none", async () => {
  const stopping = (input) => lists.tokenize(input).slice(0, input.endsWith("#") ? -1 : undefined);
  const { counterexamples } = await fuzz(stopping, { inputs: ["a#"] });
  expect(counterexamples.map(({ input, hint }) => [input, hint])).toEqual([["#", undefined]]);
});

test("an empty token that is left out is one cause, whatever follows at its offset", async () => {
  const marking = (count) =>
    mapping((each) => {
      const mark = { kind: "Mark", start: each.end, end: each.end };
      return each.kind === "Comment" ? [each, ...Array(count).fill(mark)] : each;
    });
  const options = { inputs: ["a#b", "#[a]", "# a", "#"], keepGoing: true };
  expect((await differential(marking(2), marking(1), options)).counterexamples).toMatchObject([
    { input: "#", sort: "missing Mark", count: 4 },
  ]);
});

test.each([
  { runs: "10" },
  { runs: NaN },
  { seconds: -1 },
  { timeout: 0 },
  { seed: "x" },
  { fields: "some" },
  { keepGoing: "no" },
  { inputs: "abc" },
  { corpus: "abc" },
  { baseline: "known.jsonl" },
  { grammar: "uexl" },
  { invalidInput: true },
])("%j is refused", async (options) => {
  await expect(fuzz(lists, options)).rejects.toThrow(`The option ${Object.keys(options)} must be`);
});

test("a misspelt option is reported, and the run goes on", async () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  const report = await fuzz(lists, { inputs: ["a"], keepgoing: true });
  expect(report).toMatchObject({ ok: true, unknownOptions: ["keepgoing"] });
  expect(formatReport(report)).toContain("no option of differential: keepgoing.");
  expect(warn).toHaveBeenCalledOnce();
});
