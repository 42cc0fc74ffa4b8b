// Holds the proofs of `compare` and `lint` to brute force: every short text, on random grammars.
import { isDeepStrictEqual } from "node:util";
import { compare, lint } from "twinlex/analysis";
import { allStrings } from "twinlex/fuzz";
import { expect, test } from "vitest";
import { ALPHABET, randomPair } from "../analysis/random-pairs.js";

const PAIRS = Number(process.env.PAIRS ?? 600);
const FIRST_SEED = Number(process.env.SEED ?? 0);

const texts = [...new Set([...allStrings(ALPHABET, 3), ...allStrings([..."ab\n "], 5)])];
const pairs = Array.from({ length: PAIRS }, (_, index) => FIRST_SEED + index)
  .map((seed) => ({ seed, ...randomPair(seed) }))
  .filter(({ a }) => a !== undefined);

test("compare says equal only if no short text differs, and different only with a text that does", () => {
  const counts = { equal: 0, different: 0, unknown: 0 };
  for (const { seed, a, b, changed } of pairs) {
    const differsOn = (text) =>
      [true, false].some(
        (trivia) => !isDeepStrictEqual(a.tokenize(text, { trivia }), b.tokenize(text, { trivia })),
      );
    const { verdict, input } = compare(a, b);
    counts[verdict]++;
    const label = `seed ${seed}, ${changed}`;
    if (verdict === "equal") expect(texts.find(differsOn), label).toBeUndefined();
    if (verdict === "different") expect(differsOn(input), label).toBe(true);
  }
  expect(Math.min(counts.equal, counts.different)).toBeGreaterThan(PAIRS / 5);
  expect(counts.unknown).toBeLessThan(PAIRS / 5);
}, 600_000);

test("what lint says can never win, or is never entered, makes no token of a short text", () => {
  let blamed = 0;
  for (const { seed, a } of pairs) {
    const seen = new Set();
    for (const text of texts) {
      const table = a.scan(text, { trivia: true });
      for (let index = 0; index < table.length; index++) {
        const rule = `${table.mode(index)} ${table.rule(index)}`;
        for (const key of [
          table.mode(index),
          rule,
          `${rule} ${table.kind(index)} ${table.token(index).text}`,
        ])
          seen.add(key);
      }
    }
    for (const { code, mode, rule, message, example } of lint(a)) {
      if (code === "plain-parser" || code === "too-large") continue;
      // An entry is known by its kind and its text, if no other entry of the rule could make those.
      const entry = /^the entry (\w+)/.exec(message)?.[1];
      const alike = (a.modes[mode] ?? a.rules)[rule].lexemes.filter(({ kind }) => kind === entry);
      if (
        entry &&
        (alike.length !== 1 || alike[0].shape.type === "choice" || alike[0].shape.type === "regex")
      )
        continue;
      const key =
        code === "unused-mode"
          ? mode
          : entry
            ? `${mode} ${rule} ${entry} ${example}`
            : `${mode} ${rule}`;
      expect(seen.has(key), `seed ${seed}: ${message}`).toBe(false);
      blamed++;
    }
  }
  expect(blamed).toBeGreaterThan(PAIRS / 3);
}, 600_000);
