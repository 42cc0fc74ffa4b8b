// Compiled modules against their dialects: on random grammars, real sources and awkward ones.
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { alt, defineDialect, dialect, dialectIds, literal, seq, skip, token, until } from "twinlex";
import { regex } from "twinlex/regex";
import { describe, expect, test } from "vitest";
import go from "../../spec/examples/go.js";
import javascript from "../../spec/examples/javascript.js";
import python from "../../spec/examples/python.js";
import { compile, load } from "../../src/compile/index.js";
import { languageOf } from "../../src/dialects/ids.js";
import { ALPHABET, randomPair } from "../analysis/random-pairs.js";
import { realFiles, samples } from "../bench/corpus.js";
import { compiled, expectedOf, scriptOf } from "../compile/modules.js";
import { definitions, letters } from "../core/random-patterns.js";
import { sources, statefulDefinitions } from "../core/random-state.js";
import { forInputsOf, seeded } from "../support.js";

const SCALE = Number(process.env.SCALE ?? 1);

function expectAlike(d, tokenize, source) {
  for (const options of [{ trivia: true }, undefined]) {
    const [found, expected] = [
      JSON.stringify(tokenize(source, options)),
      expectedOf(d, source, options),
    ];
    if (found !== expected) expect(found, JSON.stringify(source)).toBe(expected);
  }
}

describe("random grammars", () => {
  /** The dialect less its `when` and its context, and any rule that still cannot be compiled. */
  function compilable(d) {
    const cleared = (rules) =>
      Object.fromEntries(
        Object.entries(rules).map(([name, rule]) => {
          const lexemes = rule.lexemes.map((each) => ({
            ...each,
            when: undefined,
            update: undefined,
            repeats: false,
          }));
          return [name, Object.assign(rule.desc(name), { lexemes })];
        }),
      );
    const { id, end, lineEnds, byteOrderMark, columns, match, layout } = d;
    const { main, ...modes } = Object.fromEntries(
      Object.entries({ main: d.rules, ...d.modes }).map(([mode, rules]) => [mode, cleared(rules)]),
    );
    const definition = {
      id,
      end,
      lineEnds,
      byteOrderMark,
      columns,
      match,
      layout,
      rules: main,
      modes,
    };
    for (;;) {
      try {
        const candidate = defineDialect(definition);
        return { d: candidate, script: scriptOf(candidate) };
      } catch (error) {
        if (error.message.includes("too large")) return undefined;
        const named = [...error.message.matchAll(/(?:mode "(\w+)", )?rule "(\w+)"/g)];
        if (named.length === 0) throw error;
        for (const [, mode, rule] of named) delete (modes[mode] ?? main)[rule];
      }
    }
  }

  const some = (arbitrary, count) => fc.sample(arbitrary, seeded(count));
  const pairText = fc.string({ unit: fc.constantFrom(...ALPHABET, "\ud801", "\udc28", "\t") });
  test.each([
    ["patterns", (count) => some(definitions(), count).map(defineDialect), letters(0, 12)],
    ["state", (count) => some(statefulDefinitions(), count).map(defineDialect), sources(30)],
    [
      "settings",
      (count) => Array.from({ length: count }, (_, seed) => randomPair(seed)?.a ?? []).flat(),
      pairText,
    ],
  ])("with every sort of %s", { timeout: 120_000 * SCALE }, async (_, dialectsOf, text) => {
    const short = some(text, 60);
    // Repeats make rules read far in vain, past the reader's checkpoints.
    const long = short
      .slice(0, 20)
      .map((each, at) => each.slice(0, 1 + (at % 4)).repeat(90) + each);
    const dialects = dialectsOf(40 * SCALE).flatMap((each) => compilable(each) ?? []);
    expect(dialects.length).toBeGreaterThan(20 * SCALE);
    for (const { d, script } of dialects) {
      const tokenize = await load(script);
      for (const source of [...short, ...long]) expectAlike(d, tokenize, source);
    }
  });
});

test.each(dialectIds)("%s, on its sample and on generated inputs", async (id) => {
  const d = id.startsWith("uexl") ? dialect(id).extend({ remove: ["number"] }) : dialect(id);
  const tokenize = await compiled(d);
  const [, name] = Object.entries(samples).find(([each]) => languageOf(each) === languageOf(id));
  expectAlike(
    d,
    tokenize,
    readFileSync(new URL(`../../spec/samples/${name}`, import.meta.url), "utf8"),
  );
  forInputsOf(id, 200, (_, input) => expectAlike(d, tokenize, input));
});

test.each([python, go, javascript])("$id, on real files", async (d) => {
  const tokenize = await compiled(d);
  for (const source of realFiles(d.id, 300_000)) {
    expectAlike(d, tokenize, source);
    // Cut in two, a file has open literals and stray brackets.
    expectAlike(d, tokenize, source.slice(source.length >> 1));
  }
});

test.each([
  ["an open comment", seq("/*", until("*/"), "*/"), "/* "],
  ["one of surrogate pairs", seq("😀", until("!"), "!"), "😀"],
  ["a far lookahead", literal("a").lookahead(regex(/a*$/)), "a"],
  ["two ends that are both in doubt", alt(regex(/abc(?=.*$)/), "a"), "abc"],
])("%s, repeated, is read in linear time", async (_, pattern, piece) => {
  const d = defineDialect({ id: "far", rules: { far: token("Far", pattern), space: skip(" ") } });
  // A module reads through two methods of strings, which it takes hold of when it loads.
  const tokenize = await load(
    `const counted = (read) => function (at) { tokenize.reads++; return read.call(this, at); };
     const { charCodeAt: unit, codePointAt: point, slice: cut } = "";
     ${scriptOf(d).replace("= String.prototype;", "= { charCodeAt: counted(unit), codePointAt: counted(point), slice: cut };")}`,
  );
  const source = ` ${piece.repeat(5000)}`;
  tokenize.reads = 0;
  tokenize(source);
  expect(tokenize.reads / source.length).toBeGreaterThan(1);
  expect(tokenize.reads / source.length).toBeLessThan(100);
  expectAlike(d, tokenize, source);
});

test("a long chain of states compiles, though they are not merged", async () => {
  const d = defineDialect({ id: "chain", rules: { A: regex(/a{300}/) } });
  expectAlike(d, await compiled(d), "a".repeat(650));
});

test.each([
  ["intricate states", { A: regex(/(?:a{1,30}b?){1,30}c/) }],
  ["states", { A: regex(/[ab]*a[ab]{30}/) }],
  [
    "rules that may match nothing",
    Object.fromEntries(
      [..."abcdefghijklmnopqrstuvwxyz"].map((name) => [
        name,
        token(name, alt(name, ""), { empty: true }),
      ]),
    ),
  ],
])("too many %s are refused", (_, rules) => {
  expect(() => compile(defineDialect({ id: "large", rules }))).toThrow("too large to compile");
});
