// The engine predicts what Parsimmon would do. Here it is held to that on random grammars.
import { deepStrictEqual } from "node:assert";
import fc from "fast-check";
import { anyChar, invalid, P, parse } from "twinlex";
import { describe, test } from "vitest";
import { assemble } from "../../src/core/define.js";
import { LIMITS } from "../../src/core/engine/automaton/automaton.js";
import { seeded } from "../support.js";
import { definitions, letters } from "./random-patterns.js";

/** Parsimmon runs each rule in turn. The modes and the positions are worked out here. */
function parsimmonsTokens(d, input) {
  const stray = d.extend({ add: { stray: invalid("invalid-character", anyChar) } }).rules.stray;
  const tokens = [];
  const stack = ["main"];
  const first = d.byteOrderMark && input.startsWith("\ufeff") ? 1 : 0;
  if (first)
    tokens.push({ kind: "ByteOrderMark", text: "\ufeff", start: 0, end: 1, line: 1, column: 1 });
  let [line, column] = [1, 1];
  for (let at = first; at < input.length; ) {
    const rules = [...Object.values(d.modes[stack.at(-1)] ?? d.rules), stray];
    const rule = rules.find((each) => each._(input, at).status);
    const token = rule._(input, at).value;
    deepStrictEqual([token.line, token.column], [line, column]);
    for (const character of token.text) {
      const isInCrlf = d.lineEnds.includes("\n") && input.startsWith("\r\n", at);
      [line, column] =
        d.lineEnds.includes(character) && !isInCrlf ? [line + 1, 1] : [line, column + 1];
      at += character.length;
    }
    const [{ pop, next, push }] = rule.lexemes;
    if (pop && stack.length > 1) stack.pop();
    if (next) stack.splice(-1, 1, next);
    if (push) stack.push(push);
    tokens.push(token);
  }
  return tokens;
}

const trivia = { trivia: true };

function checkDrivers(d, input) {
  const expected = parsimmonsTokens(d, input);
  const stream = d.stream(trivia);
  deepStrictEqual(d.tokenize(input, trivia), expected);
  deepStrictEqual([...d.lexer(input, trivia)], expected);
  deepStrictEqual([...d.scan(input, trivia)], expected);
  deepStrictEqual(
    [...input.split("").flatMap((unit) => stream.push(unit)), ...stream.end()],
    expected,
  );
  deepStrictEqual(
    stream.unclosed().map(({ frame, ...rest }) => rest),
    d
      .diagnose(input)
      .filter(({ code }) => code === "unclosed-mode")
      .map(({ frame, ...rest }) => rest),
  );
  const backtracking = P.alt(P.seq(d.token, d.token, P.fail("no")), d.trivia.then(d.token));
  deepStrictEqual(parse(backtracking.many().skip(d.trivia), input).value, d.tokenize(input));
}

describe.each([
  ["as it is", LIMITS, 500],
  ["with a cache that is cleared at every step", { ...LIMITS, cacheBytes: 0 }, 150],
  ["with a cache for a few states", { ...LIMITS, cacheBytes: 5000 }, 150],
  ["with little credit for learning", { ...LIMITS, credit: 3 }, 200],
  ["with the matcher alone", { ...LIMITS, credit: 0 }, 300],
])("the engine %s", (_, limits, runs) => {
  test("gives the tokens that Parsimmon finds, through every driver", () => {
    const inputs = fc.array(letters(0, 10), { minLength: 6, maxLength: 6 });
    const property = fc.property(definitions({ plain: true }), inputs, (definition, texts) => {
      const d = assemble(definition, limits);
      for (const text of texts) checkDrivers(d, text);
    });
    fc.assert(property, seeded(runs));
  });

  test("reads long and repetitive texts alike, and rescans them exactly", () => {
    const long = fc
      .array(fc.tuple(letters(1, 4), fc.integer({ min: 1, max: 90 })), {
        minLength: 6,
        maxLength: 6,
      })
      .map((parts) => parts.map(([unit, count]) => unit.repeat(count)).join(""));
    const edits = fc.array(
      fc.tuple(fc.nat(), fc.integer({ min: -2, max: 2 }), fc.nat(2), letters(0, 2)),
      { minLength: 4, maxLength: 4 },
    );
    const property = fc.property(definitions(), long, edits, (definition, text, changes) => {
      const d = assemble(definition, limits);
      let table = d.scan(text, trivia);
      deepStrictEqual([...table], parsimmonsTokens(d, text));
      for (const [seam, shift, length, inserted] of changes) {
        const clamp = (offset) => Math.max(0, Math.min(offset, table.source.length));
        const start = clamp(table.offsets[seam % table.offsets.length] + shift);
        table = d.rescan(table, { start, end: clamp(start + length), text: inserted });
        deepStrictEqual([...table], d.tokenize(table.source, trivia));
      }
    });
    fc.assert(property, seeded(Math.ceil(runs / 25)));
  });
});
