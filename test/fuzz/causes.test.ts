// One entry for each cause of difference, and a hint where the cause is plain.
import { setTimeout as delay } from "node:timers/promises";
import { defineDialect, dialect, skip } from "twinlex";
import { differential, formatReport } from "twinlex/fuzz";
import { regex } from "twinlex/regex";
import { expect, onTestFinished, test, vi } from "vitest";
import { isLongAssigned } from "../../src/fuzz/inputs/unicode-tables.js";
import { KnownBreakdowns } from "../../src/fuzz/triage/known-breakdowns.js";
import { altering, fuzz, inputsOf, misreading, singleFaults, terse } from "./faults.js";

test.each(singleFaults)("%s: one entry, with a count", async (_, id, lexer, input) => {
  const report = await fuzz(id, lexer, { runs: 2000 });
  expect(report.counterexamples).toMatchObject([{ input }]);
  expect(formatReport(report)).toMatch(/ \(on [\d,]+ inputs\)\n/);
});

const css = (number, comment = /\/\*.*?\*\//) =>
  defineDialect({
    id: "css",
    rules: {
      comment: skip(regex(comment)),
      Open: regex(/\/\*/),
      Dimension: regex(new RegExp(`${number.source}(?:em|px|%)`)),
      Number: regex(number),
      Other: regex(/[a-z]+|[./*%]/),
    },
  });

test.each([
  ["0.", css(/\d+(?:\.\d*)?/)],
  ["/**/*/", css(/\d+(?:\.\d+)?/, /\/\*.*\*\//)],
])(
  "reading too far in %s is one cause, whatever kind of token comes of it",
  async (input, lexer) => {
    const inputs = ["1.em", "2.% 3.px", "4.", "/**//*/", "/**/a*/", "/**/ 1 */"];
    const report = await differential(css(/\d+(?:\.\d+)?/), lexer, { inputs, keepGoing: true });
    expect(inputsOf(report)).toEqual([input]);
  },
);

test("two tokens that only begin alike are two causes", async () => {
  const signs = defineDialect({ id: "signs", rules: { Sign: regex(/[<!-]/) } });
  const more = signs.extend({ add: { Arrow: regex(/<-/), Comment: regex(/<!--/) } });
  const report = await differential(signs, more, { inputs: ["<!--", "<-"], keepGoing: true });
  expect(inputsOf(report)).toEqual(["<!--", "<-"]);
});

test("quietRuns ends a run so many inputs after the latest new cause", async () => {
  const inputs = ["a", "a", "@", ...Array(10).fill("@")];
  const report = await fuzz("chronos", misreading("chronos", /@/g, " "), {
    inputs,
    quietRuns: 3,
  });
  expect([inputsOf(report), report.runs]).toEqual([["@"], 6]);
});

test("a field that is left out, or a kind in another case, gets a hint", async () => {
  const hints = async (change, fields) => {
    const report = await fuzz("chronos", altering("chronos", change), { inputs: ["a"], fields });
    return report.counterexamples.map(({ hint }) => hint);
  };
  expect(await hints(({ start, ...rest }) => rest, "all")).toEqual([
    "it gives no start; to compare only the fields that it has, use --fields common",
  ]);
  expect(
    await hints((token) => ({ ...token, kind: token.kind.replace("IDENT", "Ident") }), "common"),
  ).toEqual(["if only the name differs, use --kinds Ident=IDENT"]);
});

test("a fault after another in the same input is found too", async () => {
  const report = await fuzz("chronos", misreading("chronos", /[@#]/g, " "), {
    inputs: [`${"a @ b;\n".repeat(200)}#`],
  });
  expect(inputsOf(report)).toEqual(["#", "@"]);
});

test("a character that differs with and without options is one cause", async () => {
  const segment = (input, options) => dialect("segment", options).tokenize(input);
  const keepsMark = (input, options) => segment(input.replace(/^\ufeff/, "#"), options);
  const inputs = ["\ufeff", { input: "\ufeff", options: { specials: ["#"] } }];
  const report = await differential(segment, keepsMark, { inputs, keepGoing: true });
  expect(report.counterexamples).toMatchObject([{ input: "\ufeff", count: 2 }]);
});

test("crashes with different messages are different entries, though one holds the other", async () => {
  const faulty = (input) => {
    if (input.includes("-->")) throw new Error(`long arrow in ${input}`);
    if (input.includes("->")) throw new Error(`short arrow in ${input}`);
    return terse("chronos", input);
  };
  const report = await fuzz("chronos", faulty, { inputs: ["let a -> b", "f --> g", "while ->"] });
  expect(report.counterexamples).toMatchObject([
    { input: "->", count: 2 },
    { input: "-->", count: 1 },
  ]);
});

test("after a hang the wait is short, but a slow answer is still no hang", async () => {
  const faulty = async (input) => {
    if (input === "@") await new Promise(() => {});
    if (input === "slow") await delay(150);
    return terse("chronos", input);
  };
  const report = await fuzz("chronos", faulty, { inputs: ["a", "@", "slow"], timeout: 600 });
  expect(report.counterexamples).toMatchObject([
    { input: "@", right: { message: "no answer within 0.6 s" } },
  ]);
});

test("a run gives up only when a whole minute is lost after the latest new hang", () => {
  const pair = { lostMs: 0, isCostly: () => true };
  const clock = vi.spyOn(performance, "now").mockImplementation(() => pair.lostMs);
  onTestFinished(() => clock.mockRestore());
  const breakdowns = new KnownBreakdowns(pair);
  const givesUpAt = (seconds) => {
    pair.lostMs = 1000 * seconds;
    return breakdowns.isTooCostly;
  };
  expect(givesUpAt(50)).toBe(false);
  breakdowns.add({ input: "--", tokens: [] });
  expect([givesUpAt(100), givesUpAt(111)]).toEqual([false, true]);
});

const counting = (length) => (input) =>
  terse("uexl", input).map((token) => ({
    ...token,
    start: length(input.slice(0, token.start)),
    end: length(input.slice(0, token.end)),
  }));

function stopping(input) {
  const tokens = terse("uexl", input);
  return tokens.slice(0, tokens.findIndex(({ error }) => error) + 1 || undefined);
}

test.each([
  ["--offsets utf8", counting(Buffer.byteLength), { offsets: "utf8" }],
  ["--offsets codepoint", counting((text) => [...text].length), { offsets: "codepoint" }],
  ["--no-end-token", (input) => terse("uexl", input).slice(0, -1), { endToken: false }],
  ["--until-first-error", stopping, { untilFirstError: true }],
  ["--old-unicode", misreading("uexl", /[\u{30000}-\u{3ffff}]/gu, "😀"), { oldUnicode: true }],
])("the hint names %s, which ends the difference", async (flag, lexer, remedy) => {
  const inputs = ["a + b", "'é' x", "'😀' 1", "a ; b", "1 'open", "x\u{30000}", "\u{30001} y"];
  const { counterexamples } = await fuzz("uexl", lexer, { inputs });
  expect(counterexamples).toMatchObject([{ hint: expect.stringContaining(flag) }]);
  expect((await fuzz("uexl", lexer, { inputs, ...remedy })).ok).toBe(true);
});

test("offsets that count from 1 get a hint", async () => {
  const lexer = counting((text) => text.length + 1);
  expect((await fuzz("uexl", lexer, { runs: 20 })).counterexamples).toMatchObject([
    { hint: expect.stringContaining("count from 1") },
  ]);
});

test("long assigned means in Unicode 6.1, and of the same class today", () => {
  expect([..."aé中😀𝒳\u0377\u9fcc"].filter(isLongAssigned)).toHaveLength(7);
  expect([..."\u037f\u9fcd\u20bf🤔\u{30000}\u180e\u0378"].filter(isLongAssigned)).toEqual([]);
});

test("untilFirstError still finds a fault before the error, and an error that is missed", async () => {
  const options = { untilFirstError: true, inputs: ["a $ b", "1 # 2", "1 @"] };
  expect(inputsOf(await fuzz("chronos", misreading("chronos", /\$/, "q"), options))).toEqual(["$"]);
  expect(inputsOf(await fuzz("chronos", misreading("chronos", /#/, " "), options))).toEqual(["#"]);
});

test("kinds renames, lets one name stand for several, and drops trivia", async () => {
  const names = { IDENT: "Name", IF: "Keyword", ELSE: "Keyword", WHILE: "Keyword" };
  const lexer = altering("chronos", (token) => [
    { kind: "Space" },
    { ...token, kind: names[token.kind] ?? token.kind },
  ]);
  const kinds = { Name: "IDENT", Keyword: ["IF", "ELSE"], Space: null };
  expect(inputsOf(await fuzz("chronos", lexer, { kinds }))).toEqual(["while"]);
  await expect(fuzz("chronos", lexer, { kinds: { Name: 1 } })).rejects.toThrow(/option kinds/);
  await expect(fuzz("chronos", lexer, { offsets: "bytes" })).rejects.toThrow(/utf16, utf8/);
});
