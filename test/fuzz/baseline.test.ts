// Accepted differences: what a baseline lets pass, what it does not, and its file.
import {
  differential,
  formatBaseline,
  formatReport,
  parseBaseline,
  twins,
  updateBaseline,
} from "twinlex/fuzz";
import { expect, test } from "vitest";
import { faults, faultyTwin } from "./accepted-faults.js";
import { altering, fuzz, inputsOf, misreading, terse } from "./faults.js";

const header = '{"twinlexBaseline":1}\n';
const third = '{"twinlexBaseline":3,"listed":9,"right":2}\n';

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

const original = faultyTwin("uexl");
const samples = ["1.14", '"é"', "a ;", "2e308\n", "2e308(a", "1e310e0", "9e999 \n'a'"];
const accepted = updateBaseline([], await fuzz("uexl", original, { inputs: samples }));

test("each fault gets one entry, which records its manners and counts what it excuses", async () => {
  expect(accepted.map(({ input, manners }) => [input, ...manners])).toEqual([
    ["1.14", "number: value off in its last digits"],
    ['"§"', "after doubleQuotedString: column too high by 1"],
    [";", "invalidCharacter: column too high by 1"],
    [
      expect.any(String),
      "after overflow: column too high",
      "after overflow: line too low",
      "after overflow: missing",
    ],
  ]);
  const baseline = parseBaseline(formatBaseline(accepted));
  const report = await fuzz("uexl", original, { inputs: ["1.36", "2 + 1.14", "a"], baseline });
  expect(report.ok).toBe(true);
  expect(formatReport(report)).toContain('"1.14": wrong value of Number (on 2 inputs)');
  expect(updateBaseline(baseline, report)).toEqual(baseline);
  const without = await fuzz("uexl", original, { inputs: ["1.14"] });
  expect(updateBaseline(baseline, without)).toMatchObject(baseline);
});

test.each([
  ["a fraction loses a zero", "1.00001"],
  ["a long integer wraps around", "12345678901234567890"],
  ["columns are out after 1e", "1e"],
  ["columns count a string's bytes twice", '"é"'],
  ["columns count an invalid character's bytes", "§"],
  ["a name after an overflow is a number", "2e308 a"],
  ["a name after an overflow is a number", '"é" 1.14 ; 2e308 a'],
])("an entry does not excuse that %s, in %j", async (fault, input) => {
  const worse = faults.uexl.further[fault](original);
  expect((await fuzz("uexl", original, { inputs: [input], baseline: accepted })).ok).toBe(true);
  expect((await fuzz("uexl", worse, { inputs: [input], baseline: accepted })).ok).toBe(false);
});

test("an entry with options excuses no other fault that needs them", async () => {
  const [twin, old] = [twins("segment")[1], faultyTwin("segment")];
  const run = (lexer, delimiter, baseline) =>
    differential((...given) => twin(...given).filter(({ kind }) => kind !== "Delimiter"), lexer, {
      inputs: [{ input: `a${delimiter}b`, options: { delimiters: [delimiter] } }],
      keepGoing: true,
      baseline,
    });
  const baseline = updateBaseline([], await run(old, "😀"));
  expect((await run(old, "🚀", baseline)).ok).toBe(true);
  const worse = faults.segment.further["a comma is no delimiter"](old);
  expect((await run(worse, ",", baseline)).ok).toBe(false);
});

test("an entry of version 1 still excuses its fault, and an update records its manners", async () => {
  const text = `${header}{"input":"2 * 1.14","sort":"wrong value of Number","reason":"quick"}\n`;
  const baseline = parseBaseline(text);
  expect(formatBaseline(baseline)).toBe(text);
  const report = await fuzz("uexl", original, { inputs: ["1.36"], baseline });
  expect([report.ok, formatReport(report)]).toEqual([
    true,
    expect.stringContaining("Update the baseline"),
  ]);
  expect(formatBaseline(updateBaseline(baseline, report))).toBe(
    '{"twinlexBaseline":2}\n{"input":"1.14","sort":"wrong value of Number",' +
      '"manners":["number: value off in its last digits"],"reason":"quick"}\n',
  );
  const worse = faults.uexl.further["a fraction loses a zero"](original);
  expect((await fuzz("uexl", worse, { inputs: ["1.00001"], baseline })).ok).toBe(false);
});

test("an entry that no longer differs is reported, kept, and then guards the fix", async () => {
  const entry = { input: "@", sort: "missing Invalid", reason: "reserved" };
  const mended = await fuzz("chronos", skipping(/(?!)/), { inputs: ["a"], baseline: [entry] });
  expect(mended).toMatchObject({ ok: true, accepted: [], fixed: [entry] });
  expect(formatReport(mended)).toContain('no longer differs:\n  "@": missing Invalid');

  const baseline = updateBaseline([entry], mended);
  expect(baseline).toEqual([{ ...entry, fixed: true }]);
  const relapse = await fuzz("chronos", skipping(/@/), { inputs: ["a"], baseline });
  expect([relapse.ok, inputsOf(relapse)]).toEqual([false, ["@"]]);
  expect(updateBaseline(baseline, relapse)).toEqual([
    { ...entry, manners: ["invalidCharacter: missing"], fixed: false },
  ]);
});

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
  ['{"twinlexBaseline":4}', "line 1: version 4 needs a newer twinlex"],
  ['{"twinlexBaseline":3}', 'line 1: "listed" and "right" must be whole numbers'],
  [`${third}["a0","3k9zq1"]`, "line 1: the record should hold 2 inputs, but holds only 1"],
  [`${third}["a0","3k9zq1f07bx"]`, "line 2: the record is damaged"],
  [`${header}["a0","3k9zq1"]`, "is not a JSON object"],
  [`${header}\n<<<<<<< HEAD`, 'line 3: "<<<<<<< HEAD" is not a JSON object'],
  [`${header}{"input":"a","sort":"b","manners":"c"}`, 'line 2: "manners" must be a list'],
  [`${header}{"input":"a"}`, 'line 2: "sort" must be a string'],
  [`${header}{"input":"a","sort":"b","why":""}`, 'line 2: an entry has no field "why"'],
  [`${header}{"input":"a","sort":"b","options":{"specials":1}}`, 'line 2: "options" must be'],
])("%j is refused by line", (text, message) => {
  expect(() => parseBaseline(text)).toThrow(message);
});

test("an entry about a field that is no longer given does not count as fixed", async () => {
  const withValue = (value) => () => [{ kind: "N", start: 0, end: 1, value }];
  const options = { inputs: ["1"], fields: "common", keepGoing: true };
  const baseline = updateBaseline([], await differential(withValue(1), withValue(2), options));
  const fixedBy = async (value) =>
    (await differential(withValue(1), withValue(value), { ...options, baseline })).fixed;
  expect([await fixedBy(undefined), await fixedBy(1)]).toEqual([[], baseline]);
});
