// Holds the proofs of `compare` and `lint` to brute force: every short text, on random grammars.
import { isDeepStrictEqual } from "node:util";
import { compare, lint } from "twinlex/analysis";
import { allStrings } from "twinlex/fuzz";
import { expect, test } from "vitest";
import { proofModel } from "../../src/analysis/automaton/model.js";
import { Product } from "../../src/analysis/proofs/product.js";
import { doubtsAboutSettings } from "../../src/analysis/proofs/settings.js";
import { ALPHABET, randomPair } from "../analysis/random-pairs.js";

/** For a longer run, set these in the environment. */
const { PAIRS = 600, SEED = 0 } = process.env;

const texts = [
  ...new Set([
    ...allStrings(ALPHABET, 3),
    ...allStrings([..."ab\n "], 4),
    ...allStrings([..."ab"], 6),
  ]),
];

function* pairs(count) {
  for (let seed = Number(SEED); seed < Number(SEED) + count; seed++) {
    const pair = randomPair(seed);
    if (pair !== undefined) yield { ...pair, label: `seed ${seed}, ${pair.changed}` };
  }
}

const isSameToken = (x, y) =>
  Object.keys(x).length === Object.keys(y).length &&
  Object.keys(x).every(
    (key) => key in y && (Object.is(x[key], y[key]) || isDeepStrictEqual(x[key], y[key])),
  );

const differOn = (a, b) => (text) =>
  [true, false].some((trivia) => {
    const [x, y] = [a.tokenize(text, { trivia }), b.tokenize(text, { trivia })];
    return x.length !== y.length || x.some((token, index) => !isSameToken(token, y[index]));
  });

// `compare` spends most of its time seeking a difference, so many more pairs go through the proof alone.
test("where a proof holds, no short text differs", () => {
  let proved = 0;
  for (const { a, b, label } of pairs(Number(PAIRS))) {
    const models = [proofModel(a), proofModel(b)];
    if (!doubtsAboutSettings(...models).next().done || !new Product(models).doubts().next().done)
      continue;
    expect(texts.find(differOn(a, b)), label).toBeUndefined();
    proved++;
  }
  expect(proved).toBeGreaterThan(PAIRS / 4);
}, 600_000);

test("compare says equal only if no short text differs, and different only with a text that does", () => {
  const counts = { equal: 0, different: 0, unknown: 0 };
  for (const { a, b, label } of pairs(PAIRS / 15)) {
    const { verdict, input } = compare(a, b);
    counts[verdict]++;
    if (verdict === "equal") expect(texts.find(differOn(a, b)), label).toBeUndefined();
    if (verdict === "different") expect(differOn(a, b)(input), label).toBe(true);
  }
  expect(Math.min(counts.equal, counts.different)).toBeGreaterThan(counts.unknown);
}, 600_000);

test("what lint says can never win, or is never entered, makes no token of a short text", () => {
  let blamed = 0;
  for (const { a, label } of pairs(PAIRS / 3)) {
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
      if (message.startsWith("option")) continue;
      const entry = /^the entry (\w+)/.exec(message)?.[1];
      const alike = (a.modes[mode] ?? a.rules)[rule].lexemes.filter(({ kind }) => kind === entry);
      if (entry && alike.length !== 1) continue;
      const key =
        code === "unused-mode"
          ? mode
          : entry
            ? `${mode} ${rule} ${entry} ${example}`
            : `${mode} ${rule}`;
      expect(seen.has(key), `${label}: ${message}`).toBe(false);
      blamed++;
    }
  }
  expect(blamed).toBeGreaterThan(PAIRS / 6);
}, 600_000);
