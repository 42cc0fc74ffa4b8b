import { deepStrictEqual } from "node:assert";
import fc from "fast-check";
import { defineDialect, dialect, dialectIds, P, runOf, skip, token } from "twinlex";
import { chronos, chronosExtended } from "twinlex/chronos";
import { generators } from "twinlex/fuzz";
import { describe, expect, test } from "vitest";
import { brief, forInputsOf, seeded, texts } from "../support.js";

const edited = (source, { start, end, text }) => source.slice(0, start) + text + source.slice(end);

function expectRescan(d, table, edit, options) {
  const source = edited(table.source, edit);
  const next = d.rescan(table, edit);
  expect(next.source).toBe(source);
  deepStrictEqual([...next], d.tokenize(source, options));
  const { index, removed, added } = next.changed;
  const spliced = texts(table).toSpliced(
    index,
    removed,
    ...texts(next).slice(index, index + added),
  );
  deepStrictEqual(spliced, texts(next));
  return next;
}

describe.each(dialectIds)("%s", (id) => {
  const { text, nearMiss, wellFormed, alphabet } = generators(id);

  test("scan gives the tokens of tokenize, and so does rescan after any edit", () => {
    const check = (d, input, trivia, [a, b], inserted) => {
      const table = d.scan(input, { trivia });
      expect([...table]).toEqual(d.tokenize(input, { trivia }));
      const [start, end] = [a, b].map((place) => place % (input.length + 1)).sort((x, y) => x - y);
      expectRescan(d, table, { start, end, text: inserted }, { trivia });
    };
    forInputsOf(id, 400, check, fc.boolean(), fc.tuple(fc.nat(), fc.nat()), text);
  });

  test("rescan stays exact through edits at the seams of a long text's blocks", () => {
    const d = dialect(id);
    const long = fc.array(fc.oneof({ weight: 30, arbitrary: wellFormed }, nearMiss), {
      minLength: 200,
      maxLength: 200,
    });
    const insertion = fc.oneof(fc.constantFrom("", "\ude00", ...alphabet), nearMiss);
    const edit = fc.tuple(
      fc.nat(),
      fc.integer({ min: -4, max: 3 }),
      fc.constantFrom(0, 0, 1, 2, 1500),
      insertion,
    );
    const property = fc.property(
      long,
      fc.boolean(),
      fc.array(edit, { minLength: 20, maxLength: 20 }),
      (parts, trivia, edits) => {
        let table = d.scan(parts.join(" "), { trivia });
        for (const [seam, shift, length, inserted] of edits) {
          const clamp = (offset) => Math.max(0, Math.min(offset, table.source.length));
          const start = clamp(table.offsets[seam % table.offsets.length] + shift);
          table = expectRescan(
            d,
            table,
            { start, end: clamp(start + length), text: inserted },
            { trivia },
          );
        }
      },
    );
    fc.assert(property, seeded(8));
  });
});

test("a table answers by index, in any order, and by offset", () => {
  const table = chronos.scan(`let x${" +\n1".repeat(1000)}`);
  expect(table.length).toBe(2003);
  expect(table.token(2001)).toMatchObject({ kind: "NUMBER", line: 1001, column: 1 });
  expect([table.kind(1), table.start(1), table.end(1), table.rule(1)]).toEqual([
    "IDENT",
    4,
    5,
    "identifier",
  ]);
  expect([table.kind(2002), table.start(2002), table.rule(2002)]).toEqual(["EOF", 4005, undefined]);
  expect([0, 2, 3, 4, 4005, -1].map((offset) => table.tokenAt(offset)?.text)).toEqual([
    "let",
    "let",
    undefined,
    "x",
    undefined,
    undefined,
  ]);
  expect([0, 3, 5, 4005].map((offset) => table.indexFrom(offset))).toEqual([0, 1, 2, 2002]);
  for (const index of [-1, 2003, 0.5]) expect(() => table.token(index)).toThrow(RangeError);
});

test("rescan tells which tokens changed, and no more", () => {
  const table = chronos.scan("a + b; ".repeat(1000));
  const change = (start, end, text) => chronos.rescan(table, { start, end, text }).changed;
  expect(table.changed).toBeUndefined();
  expect(change(3500, 3501, "x")).toEqual({ index: 2000, removed: 1, added: 1 });
  expect(change(3501, 3504, "")).toEqual({ index: 2000, removed: 3, added: 1 });
  expect(change(3501, 3501, "  ")).toEqual({ index: 2001, removed: 0, added: 0 });
});

test("an edit reaches back to a token that had looked that far ahead", () => {
  const toy = defineDialect({
    id: "toy",
    rules: {
      space: skip(" "),
      call: token("Call", runOf("f").lookahead(runOf("x ").then(runOf("(")))),
      other: token("Other", runOf("fx(")),
    },
  });
  const table = toy.scan(`f ${"x ".repeat(2000)}`);
  expect(table.kind(0)).toBe("Other");
  expect(expectRescan(toy, table, { start: 4002, end: 4002, text: "(" }).kind(0)).toBe("Call");
});

test("an edit can change all that follows it, and leaves the old table whole", () => {
  const source = 'a "b" '.repeat(2000);
  const table = chronosExtended.scan(source);
  expectRescan(chronosExtended, table, { start: 0, end: 0, text: '"' });
  expect([...table]).toEqual(chronosExtended.tokenize(source));
});

test("typing scans only the neighbourhood of the edit, and splits off no tiny blocks", () => {
  let scanned = 0;
  const counting = defineDialect({
    id: "counting",
    rules: { space: skip(" "), word: token("Word", runOf("ab"), { when: () => ++scanned > 0 }) },
  });
  let table = counting.scan("ab ".repeat(50_000));
  const blocksBefore = table.blocks.length;
  scanned = 0;
  for (let key = 0; key < 100; key++)
    table = counting.rescan(table, { start: 70_001, end: 70_001, text: " a" });
  expect(scanned / 100).toBeLessThan(520);
  expect(table.blocks.length).toBeLessThanOrEqual(blocksBefore + 1);
});

test("a plain parser may look behind, so its dialect is scanned afresh", () => {
  const afterMark = P((input, at) =>
    input[0] === "!" ? P.makeSuccess(at + 1, null) : P.makeFailure(at, "mark"),
  );
  const toy = defineDialect({ id: "toy", rules: { Marked: afterMark, Plain: P.any } });
  const table = expectRescan(toy, toy.scan("a".repeat(2000)), { start: 0, end: 0, text: "!" });
  expect(brief([table.token(2000)])).toBe("Marked:a");
});

test("a faulty edit, or another dialect's table, is refused", () => {
  const table = chronos.scan("abc");
  for (const [start, end] of [
    [-1, 0],
    [2, 1],
    [0, 4],
    [0.5, 1],
    [0, undefined],
  ]) {
    expect(() => chronos.rescan(table, { start, end, text: "" })).toThrow(RangeError);
  }
  expect(() => chronos.rescan(table, { start: 0, end: 0 })).toThrow(/edit's text must be a string/);
  expect(() => chronosExtended.rescan(table, { start: 0, end: 0, text: "" })).toThrow(TypeError);
});
