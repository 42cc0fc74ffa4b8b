import fc from "fast-check";
import {
  alt,
  anyChar,
  charOf,
  defineDialect,
  endOfInput,
  GrammarError,
  literal,
  longestOf,
  manyOf,
  not,
  P,
  runOf,
  seq,
  token,
  unfinished,
} from "twinlex";
import { expect, test } from "vitest";
import { seeded } from "../support.js";

// The automaton predicts what Parsimmon would do. Here it is held to that on random grammars.

const letters = (minLength, maxLength) =>
  fc.string({ unit: fc.constantFrom("a", "a", "b", "b", "é", "😀"), minLength, maxLength });

const { pattern } = fc.letrec((tie) => {
  const inner = tie("pattern");
  const unary = (build) => inner.map(build);
  const binary = (build) => fc.tuple(inner, inner).map(([x, y]) => build(x, y));
  const solid = (part) => seq(part, anyChar);
  return {
    pattern: fc.oneof(
      { maxDepth: 4 },
      fc.oneof(
        ...[literal, literal, charOf, runOf, manyOf].map((leaf) => letters(1, 2).map(leaf)),
        fc.array(letters(1, 3)).map((words) => longestOf(words, { wholeWord: "a" })),
        fc.array(letters(1, 3)).map(unfinished),
        fc.constantFrom(anyChar, endOfInput, seq(P.regexp(/ab?/))),
      ),
      binary(seq),
      binary(alt),
      binary((x, y) => x.then(y).map(String).desc("both")),
      binary((x, y) => x.skip(y).or(y)),
      binary((x, y) => x.lookahead(y)),
      binary((x, y) => x.notFollowedBy(y)),
      binary((x, y) => x.trim(y)),
      binary((x, y) => x.sepBy(solid(y))),
      binary((x, y) => solid(x).sepBy1(y)),
      unary(not),
      unary((x) => solid(x).many()),
      unary((x) => solid(x).atLeast(2)),
      unary((x) => x.times(1, 3)),
      unary((x) => x.times(2).result(0)),
      unary((x) => x.atMost(2)),
      unary((x) => x.fallback(0)),
    ),
  };
});

function dialectOf(patterns) {
  const rules = patterns.map((part, index) => [`r${index}`, token(`R${index}`, part)]);
  return defineDialect({
    id: "random",
    end: null,
    rules: { ...Object.fromEntries(rules), other: token("Other", anyChar) },
  });
}

function expectParsimmonsTokens(d, input) {
  const expected = P.alt(...Object.values(d.rules))
    .many()
    .tryParse(input);
  const stream = d.stream();
  expect(d.tokenize(input)).toEqual(expected);
  expect([...d.lexer(input)]).toEqual(expected);
  expect([...input.split("").flatMap((unit) => stream.push(unit)), ...stream.end()]).toEqual(
    expected,
  );
}

test("on random grammars, every driver gives the tokens that Parsimmon finds", () => {
  const grammar = fc.array(pattern, { minLength: 1, maxLength: 3 });
  const property = fc.property(
    grammar,
    fc.array(letters(0, 10), { minLength: 8 }),
    (patterns, inputs) => {
      const d = dialectOf(patterns.map((part) => (isRefused(part) ? seq(anyChar, part) : part)));
      for (const input of inputs) expectParsimmonsTokens(d, input);
    },
  );
  fc.assert(property, seeded(1500));
});

function isRefused(part) {
  try {
    return !dialectOf([part]);
  } catch (error) {
    return error instanceof GrammarError;
  }
}

test("a match that ended long before it was decided has the right end", () => {
  const d = dialectOf([seq("a", runOf("b"), "a"), literal("ab").lookahead(seq(manyOf("b"), "é"))]);
  for (const length of [58, 59, 60, 61, 62, 63, 64, 500]) {
    for (const last of ["a", "é", "😀", ""])
      expectParsimmonsTokens(d, `a${"b".repeat(length)}${last}`);
  }
});

test("a grammar too deep for the automaton is left to Parsimmon", () => {
  const d = dialectOf([seq(anyChar, seq(not(longestOf([`${"a".repeat(700)}b`])), anyChar).many())]);
  expectParsimmonsTokens(d, `${"a".repeat(900)}bé`);
});

test("a grammar with more states than are kept still gives the right tokens", () => {
  const d = dialectOf([seq(charOf("ab").times(1, 140_000), "é")]);
  expect(d.tokenize(`${"a".repeat(135_000)}é`).map(({ kind }) => kind)).toEqual(["R0"]);
});
