// Our combinators run in their own way. Here they are held to Parsimmon's on random parsers.
import { deepStrictEqual } from "node:assert";
import fc from "fast-check";
import { alt, lazy, literal, lookahead, not, optional, P, parse, seq } from "twinlex";
import { chronos } from "twinlex/chronos";
import { route } from "twinlex/route";
import { expect, test } from "vitest";
import { seeded } from "../support.js";

const plain = (parser) => P((input, offset) => parser._(input, offset));

const leaves = [
  chronos.kind("IDENT"),
  chronos.kind("IDENT", "a"),
  chronos.kind(["PLUS", "NUMBER"]),
  chronos.kind(["SEMICOLON", "EOF"]),
  chronos.token,
  chronos.trivia,
  route.kind("Identifier"),
  literal("a"),
  literal(" "),
  P.string("+"),
  P.eof,
];

const ours = { seq, alt, not, lazy, lookahead, optional, leaf: (parser) => parser };
const parsimmons = {
  seq: P.seq,
  alt: P.alt,
  not: P.notFollowedBy,
  lazy: P.lazy,
  lookahead: P.lookahead,
  optional: (...parts) => P.seq(...parts).fallback(undefined),
  leaf: plain,
};

const forms = [
  (c, a, b) => c.seq(a, b),
  (c, a, b, d) => c.seq(a, b, d),
  (c) => c.seq(),
  (c, a, b) => c.alt(a, b),
  (c, a, b, d) => c.alt(a, b, d),
  (c, a) => c.alt(a),
  (c) => c.alt(),
  (c, a) => c.not(a),
  (c, a) => c.lazy(() => a),
  (c, a) => c.lookahead(a),
  (_, a) => a.node("node"),
  (c, a, b) => c.optional(a, b),
  (_, a, b) => P.seq(a, b),
  (_, a, b) => P.alt(a, b),
  (_, a) => P.lazy(() => a),
  (_, a) => P.lazy("named", () => a),
  ...["then", "skip", "or", "trim", "sepBy", "sepBy1", "lookahead", "notFollowedBy"].map(
    (method) => (_, a, b) => a[method](b),
  ),
  (_, a, b, d) => a.wrap(b, d),
  (_, a) => a.many(),
  (_, a) => a.times(2),
  (_, a) => a.times(1, 3),
  (_, a) => a.atMost(2),
  (_, a) => a.atLeast(1),
  (_, a) => a.fallback("none"),
  (_, a) => a.result("some"),
  (_, a) => a.desc(["z", "y"]),
  (c, a) => a.map((value) => c.log.push(value)),
  (c, a, b, d) => a.chain((value) => (c.log.push(value) % 2 ? b : d)),
  (c, a) => a.assert((value) => c.log.push(value) % 2, "luck"),
];

const plans = (depth) => {
  const leaf = fc.nat(leaves.length - 1);
  if (depth === 0) return leaf;
  const part = plans(depth - 1);
  const form = fc.tuple(fc.nat(forms.length - 1), part, part, part);
  return fc.oneof({ arbitrary: leaf, weight: 1 }, { arbitrary: form, weight: 3 });
};

const build = (c, plan) =>
  Array.isArray(plan)
    ? forms[plan[0]](c, ...plan.slice(1).map((part) => build(c, part)))
    : c.leaf(leaves[plan]);

function outcome(combinators, plan, input) {
  const log = [];
  const parser = build({ ...combinators, log }, plan);
  try {
    const { status, index, value, furthest, expected } = parser._(input, 0);
    const reply = [status && [index, value], furthest >= 0 && [furthest, expected]];
    const result = parse(parser, input);
    // Only our `.wrap` can point to its opener.
    if (result.diagnostic?.hint?.endsWith("is still open")) delete result.diagnostic.hint;
    return [reply, result, parser.parse(input), log];
  } catch (error) {
    if (!error.message.startsWith("infinite loop detected in .many() parser")) throw error;
    return ["endless", log];
  }
}

test("values, failures, diagnostics and callbacks are those of Parsimmon's combinators", () => {
  const input = fc.string({ unit: fc.constantFrom(..."aab1++;  @"), maxLength: 7 });
  const property = fc.property(plans(3), fc.array(input, { minLength: 4 }), (plan, inputs) => {
    for (const text of inputs) {
      deepStrictEqual(outcome(ours, plan, text), outcome(parsimmons, plan, text));
    }
  });
  fc.assert(property, seeded(1000));
});

test("a list of expectations is the caller's to change", () => {
  for (const single of [leaves[0], literal("a"), chronos.rules.identifier, leaves[0].desc("x")]) {
    const before = [...single.parse(";").expected];
    single.parse(";").expected.push("junk");
    expect(single.parse(";").expected).toEqual(before);
  }
  const parser = alt(leaves[0], leaves[2]);
  parser.parse(";").expected.pop();
  expect(parser.parse(";").expected).toEqual(["IDENT", "NUMBER", 'PLUS "+"']);
});

test("a choice among hundreds expects them all", () => {
  const names = Array.from({ length: 300 }, (_, index) => `n${index}`);
  const parser = alt(...names.map((name) => chronos.kind("IDENT", name))).many();
  expect(parse(parser, "n299 n0 ;").diagnostic.expected).toHaveLength(300);
});

test("bad arguments are refused when the parser is built", () => {
  expect(() => leaves[0].map("text")).toThrow("not a function");
  expect(() => leaves[0].times("2")).toThrow("not a number");
  expect(() => leaves[0].skip()).toThrow("not a parser");
});
