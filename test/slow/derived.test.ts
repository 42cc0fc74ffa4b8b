// Inputs that come from the grammar, and what a report says of their reach.
import fc from "fast-check";
import {
  closedBy,
  defineDialect,
  lineStart,
  longestOf,
  manyOf,
  nested,
  P,
  runOf,
  seq,
  skip,
  token,
  tokenTable,
} from "twinlex";
import { compare, derivedInputs } from "twinlex/analysis";
import { differential, formatReport, textFromGrammar } from "twinlex/fuzz";
import { regex } from "twinlex/regex";
import { expect, test } from "vitest";
import { seededRandom } from "../bench/corpus.js";
import { mutantsOf } from "../mutation/grammar-mutants.js";
import { seeded } from "../support.js";

const config = defineDialect({
  id: "config",
  rules: {
    space: skip(runOf(" \n")),
    heading: token("Heading", seq(lineStart, "#")),
    comment: skip(nested("(*", "*)"), { kind: "Comment" }),
    date: token("Date", regex(/\d{4}-[01]\d/)),
    number: token("Number", regex(/0x[\da-f]{1,8}|\d+(\.\d+)?/)),
    raw: token(
      "Raw",
      closedBy(seq("r", manyOf("#"), "'"), (opening) => `'${opening.slice(1, -1)}`),
    ),
    keyword: tokenTable({ On: ["on", "yes"], Off: "off" }, { ignoreCase: true, wholeWord: /\w/ }),
    name: token("Name", regex(/[a-z_]\w*/i)),
    quote: token("Quote", '"', { push: "text" }),
  },
  modes: {
    text: {
      unquote: token("Unquote", '"', { pop: true }),
      Escape: regex(/\\(?:[nt"]|u[\da-f]{4})/),
      Text: runOf(/[^"\\]/),
    },
  },
});
const blackBox = (d) => (input) => d.tokenize(input);

test("the complete list reaches every rule and every transition, in every mode", async () => {
  const { ok, runs, coverage } = await differential(config, blackBox(config), { derived: "all" });
  expect([ok, runs]).toEqual([true, [...derivedInputs(config)].length]);
  expect(coverage).toMatchObject({ rules: { reached: 12, total: 12 }, unreached: [], opaque: [] });
  expect(coverage.transitions.reached).toBe(coverage.transitions.total);
});

test("a default run finds a seeded sample of one-rule faults", async () => {
  const random = seededRandom(7);
  const all = [...mutantsOf(config, random)];
  const missed = [];
  let faults = 0;
  for (const { name, make } of all.filter(() => random(all.length) < 40)) {
    const mutant = make();
    if (mutant === undefined || compare(config, mutant).verdict !== "different") continue;
    faults++;
    const withTrivia = (d) => (input) => d.tokenize(input, { trivia: true });
    if (
      (await differential(withTrivia(config), withTrivia(mutant), { grammar: config, seed: 1 })).ok
    )
      missed.push(name);
  }
  expect(faults).toBeGreaterThan(20);
  expect(missed.length, missed.join("\n")).toBeLessThanOrEqual(faults / 20);
});

test("a rule that only the second dialect has is found too", async () => {
  const more = config.extend({ add: { odd: token("Odd", "@include!") } });
  expect((await differential(config, more, { seed: 1 })).counterexample.input).toBe("@include!");
});

test("a token that only leads to the wrong mode is found", async () => {
  const withJumps = (words) =>
    defineDialect({
      id: "jumps",
      rules: {
        jump: token("Word", longestOf(words, { wholeWord: /[a-z]/ }), { next: "label" }),
        word: token("Word", runOf(/[a-z]/)),
        space: skip(" "),
        Sign: regex(/[#-]/),
      },
      modes: {
        label: {
          space: skip(" "),
          Label: regex(/#-#/),
          sign: token("Sign", regex(/[#-]/), { next: "main" }),
          word: token("Word", runOf(/[a-z]/), { next: "main" }),
        },
      },
    });
  const [grammar, lexer] = [withJumps(["goto", "break"]), blackBox(withJumps(["goto"]))];
  const report = await differential(grammar, lexer, { derived: "all", runs: 100 });
  expect(report.counterexample.input).toBe("break#-#");
});

test("the edge of a lookbehind is tried", async () => {
  const after = (expression) => blackBox(config.extend({ add: { After: regex(expression) } }));
  const grammar = config.extend({ add: { After: regex(/(?<=😀)x/u) } });
  const report = await differential(grammar, after(/(?<=[😀😁])x/u), { derived: "all" });
  expect(report.counterexample.input).toBe("😁x");
});

test("a report names the rules that it never reached, and those that it cannot see into", async () => {
  const d = config.extend({ add: { hidden: seq("$", P.string("secret")) }, before: "name" });
  const report = await differential(d, blackBox(d), { inputs: ['a "b"'] });
  expect(formatReport(report).split("\n").slice(2)).toEqual([
    expect.stringMatching(/^Reached 5 of 13 rules and 10 of [\d,]+ transitions\.$/),
    "Never reached: heading, comment, date, number, raw, keyword, hidden, text.Escape.",
    "Cannot see into the code of: hidden.",
  ]);
});

test("for a lexer that stops at an error, no probe is put after one", async () => {
  const { coverage } = await differential(config, blackBox(config), {
    derived: "all",
    untilFirstError: true,
  });
  expect(coverage.transitions.reached).toBe(coverage.transitions.total);
});

test("derived inputs without a dialect are refused", async () => {
  await expect(differential(blackBox(config), blackBox(config), { derived: true })).rejects.toThrow(
    /need a dialect/,
  );
});

test("random walks make every kind of token", () => {
  const kinds = fc
    .sample(textFromGrammar(config), seeded(500))
    .flatMap((input) => config.tokenize(input).map(({ kind }) => kind));
  expect(new Set(kinds)).toEqual(new Set(config.kinds));
});
