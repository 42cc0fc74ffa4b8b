import { parse, recover, seq, spanned } from "twinlex";
import { uexl } from "twinlex/uexl";
import { expect, test, vi } from "vitest";
import { Locator } from "../../src/core/positions.js";
import { brief, thrownBy } from "../support.js";

const page = "<p>\n'\n😀 {{ a @ b }} '\n";
const range = { start: 11, end: 18 };
const name = uexl.kind("Identifier");
const mistake = { line: 3, column: 8, start: 14, frame: "3 | 😀 {{ a @ b }} '\n  |         ^" };

test("a fragment is read alone, with its positions and frames in the whole", () => {
  expect(brief(uexl.tokenize(page, range))).toBe(
    "Identifier:a invalid-character:@ Identifier:b EOF:",
  );
  expect([...uexl.lexer(page, range)]).toEqual(uexl.tokenize(page, range));
  expect(uexl.tokenize("abc", { start: 1, end: 2 })).toMatchObject([
    { text: "b", column: 2 },
    { start: 2 },
  ]);
  expect(uexl.diagnose(page, range)).toMatchObject([mistake]);
  expect(parse(name.many(), page, range).diagnostic).toMatchObject(mistake);
  expect(
    thrownBy(() => uexl.tokenize(page, { ...range, onInvalid: "throw" })).diagnostic,
  ).toMatchObject(mistake);
});

test("spans, recovery and single rules count from the start of the whole", () => {
  const rest = recover(uexl, name, { placeholder: (_, span) => span });
  const parser = seq(spanned(uexl.trivia.then(uexl.rules.identifier)), rest, uexl.trivia);
  expect(parse(parser, page, range).partial.slice(0, 2)).toMatchObject([
    { start: 11, end: 13, line: 3, column: 5, value: { start: 12, column: 6 } },
    { start: 14, end: 17, line: 3, column: 8 },
  ]);
});

test.each([1, 6])(
  "many fragments of %i sources in turn have their lines counted once",
  async (count) => {
    const sources = Array.from(
      { length: count },
      (_, at) => `${"{{ a }}\n".repeat(500)}${count}${at}`,
    );
    const passed = vi.spyOn(Locator.prototype, "passBreak");
    for (let start = 8 * 499 + 2; start > 0; start -= 8) {
      const each = { start, end: start + 2 };
      for (const source of sources) {
        expect([parse(name, source, each).value]).toEqual(uexl.tokenize(source, each).slice(0, 1));
      }
      await null;
    }
    expect(passed.mock.calls.length).toBeLessThan(1000 * count);
    passed.mockRestore();
  },
);

test.each([{ start: 7 }, { start: 3, end: 2 }, { end: 99 }, { start: "1" }, { from: 1 }])(
  "%j is refused",
  (faulty) => {
    expect(() => uexl.tokenize(page, faulty)).toThrow(RangeError);
    expect(() => uexl.diagnose(page, faulty)).toThrow(RangeError);
    expect(() => parse(name, page, faulty)).toThrow(RangeError);
  },
);

test("columns can count UTF-16 units, and a frame still points at the character", () => {
  const d = uexl.extend({ columns: "utf16" });
  const source = '"😀😀" @';
  const [usual, inUnits] = [uexl, d].map((each) => each.diagnose(source)[0]);
  expect([usual.column, inUnits.column, inUnits.frame]).toEqual([6, 8, usual.frame]);
  const stream = d.stream();
  const all = [
    d.tokenize(source),
    [...d.scan(source)],
    [...stream.push(source), ...stream.end()],
    parse(d.token.many(), source).value,
  ];
  expect(all.map((tokens) => tokens[1].column)).toEqual([8, 8, 8, 8]);
});
