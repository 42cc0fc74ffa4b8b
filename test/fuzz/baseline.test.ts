// Accepted differences: what a baseline lets pass, what it does not, and its file.
import { formatBaseline, formatReport, parseBaseline, updateBaseline } from "twinlex/fuzz";
import { expect, test } from "vitest";
import { altering, fuzz, inputsOf, misreading, terse } from "./faults.js";

const skipping = (pattern) => misreading("chronos", pattern, " ");
const wrongValue = (pattern) =>
  altering("uexl", (token, text) => "value" in token && pattern.test(text) && { value: "?" });
const withoutEnd = (lexer) => (input) => lexer(input).slice(0, -1);
const joining = (pattern) => (input) =>
  pattern.test(input) ? [{ kind: "Number", start: 0, end: input.length }] : terse("uexl", input);

test.each([
  ["#", "chronos", skipping(/@/g), skipping(/[@#]/g), ["@", "a @ # b"]],
  ["\f", "chronos", skipping(/\v/g), skipping(/[\v\f]/g), ["\v", "\v\f"]],
  ["'\\v'", "uexl", wrongValue(/\\a/), wrongValue(/\\[av]/), ["'\\a'", "'x\\v'"]],
  ["0.", "uexl", joining(/^\d[a-z]$/i), joining(/^\d[a-z.]$/i), ["1x", "1."]],
  ["@", "chronos", withoutEnd(skipping(/(?!)/)), withoutEnd(skipping(/@/g)), ["a", "a@b"]],
])(
  "an accepted difference does not hide the fault at %j",
  async (input, id, old, worse, inputs) => {
    const baseline = updateBaseline([], await fuzz(id, old, { inputs }));
    expect((await fuzz(id, old, { inputs, baseline })).ok).toBe(true);
    const report = await fuzz(id, worse, { inputs, baseline, keepGoing: false });
    expect([report.ok, inputsOf(report)]).toEqual([false, [input]]);
  },
);

test("an entry that no longer differs is reported, kept, and then guards the fix", async () => {
  const entry = { input: "@", sort: "missing Invalid", reason: "reserved" };
  const mended = await fuzz("chronos", skipping(/(?!)/), { inputs: ["a"], baseline: [entry] });
  expect(mended).toMatchObject({ ok: true, accepted: [], fixed: [entry] });
  expect(formatReport(mended)).toContain('no longer differs:\n  "@": missing Invalid');

  const baseline = updateBaseline([entry], mended);
  expect(baseline).toEqual([{ ...entry, fixed: true }]);
  const relapse = await fuzz("chronos", skipping(/@/), { inputs: ["a"], baseline });
  expect([relapse.ok, inputsOf(relapse)]).toEqual([false, ["@"]]);
  expect(updateBaseline(baseline, relapse)).toEqual([{ ...entry, fixed: false }]);
});

const header = '{"twinlexBaseline":1}\n';

test("the file is sorted, shows what is invisible, and reads back whatever saved it", () => {
  const entries = [
    { input: "\ufeff\ud83d", sort: "crash", reason: "so it is" },
    { input: "a", options: { specials: ["a"] }, sort: "hang", fixed: true, reason: "" },
  ];
  const text = formatBaseline(entries.toReversed());
  expect(text).toBe(
    `${header}{"input":"\\ufeff\\ud83d","sort":"crash","reason":"so it is"}\n` +
      '{"input":"a","options":{"specials":["a"]},"sort":"hang","fixed":true,"reason":""}\n',
  );
  expect(parseBaseline(`\ufeff${text.replaceAll("\n", "\r\n\r\n")}`)).toEqual(entries);
});

test.each([
  ["", "line 1: a baseline begins with"],
  ['{"twinlexBaseline":2}', "line 1: version 2 needs a newer twinlex"],
  [`${header}\n<<<<<<< HEAD`, 'line 3: "<<<<<<< HEAD" is not a JSON object'],
  [`${header}{"input":"a"}`, 'line 2: "sort" must be a string'],
  [`${header}{"input":"a","sort":"b","why":""}`, 'line 2: an entry has no field "why"'],
  [`${header}{"input":"a","sort":"b","options":{"specials":1}}`, 'line 2: "options" must be'],
])("%j is refused by line", (text, message) => {
  expect(() => parseBaseline(text)).toThrow(message);
});
