import { deepStrictEqual } from "node:assert";
import fc from "fast-check";
import {
  alt,
  defineDialect,
  indentation,
  literal,
  memo,
  not,
  P,
  parse,
  recover,
  runOf,
  seq,
  skip,
  spanned,
  token,
} from "twinlex";
import { uexl } from "twinlex/uexl";
import { expect, test } from "vitest";
import { seeded } from "../support.js";

test.each([
  ["our combinators under parse", { alt, seq }, (parser, text) => parse(parser, text).value],
  ["Parsimmon's under its own parse", P, (parser, text) => parser.tryParse(text)],
])("the textbook grammar takes linear time with %s", (_, c, run) => {
  let calls = 0;
  const sign = (text) => uexl.kind("Operator", text);
  const number = uexl.kind("Number").map(({ value }) => ++calls && value);
  const atom = memo(
    c.alt(number, P.lazy(() => sum).wrap(uexl.kind("LeftParen"), uexl.kind("RightParen"))),
  );
  const product = memo(
    c.alt(
      c
        .seq(
          atom,
          sign("*"),
          P.lazy(() => product),
        )
        .map(([a, , b]) => a * b),
      atom,
    ),
  );
  const sum = memo(
    c.alt(
      c
        .seq(
          product,
          sign("+"),
          P.lazy(() => sum),
        )
        .map(([a, , b]) => a + b),
      product,
    ),
  );
  const source = `${"(".repeat(40)}1 + 2 * 3${")".repeat(40)}`;
  expect([run(sum, source), run(sum, source), calls]).toEqual([7, 7, 6]);
});

const d = defineDialect({
  id: "toy",
  layout: indentation({ newline: "N", indent: "In", dedent: "Out" }),
  rules: {
    space: skip(" "),
    N: literal("\n"),
    A: runOf("a"),
    quote: token("Q", "'", { push: "text" }),
  },
  modes: { text: { quote: token("Q", "'", { pop: true }), T: runOf(/[^']/) } },
});
const leaves = [
  d.kind("A"),
  d.kind("Q"),
  d.kind("T"),
  d.kind(["N", "In"]),
  d.token,
  d.trivia,
  d.leadingTrivia,
  literal("'"),
  literal("a"),
];
const recovering = (a) => recover(d, a, { past: ["A", "Q"], placeholder: (...given) => given });
const forms = [
  (a, b) => seq(a, b),
  (a, b) => alt(a, b),
  (a, b) => P.alt(seq(a, b), a),
  (a, b) => alt(seq(a, b, "!"), seq(a, b), a),
  (a, b, c) => alt(seq(a, c, "!"), seq(b, c)),
  (a) => not(a),
  (a) => a.atMost(3),
  (a) => spanned(a),
  (a) => a.desc("a phrase"),
  recovering,
  (a, b, c) => seq(recovering(alt(seq(a, b, c, "!"), a)), b),
];
const plans = (depth) =>
  depth === 0
    ? fc.nat(leaves.length - 1)
    : fc.oneof(
        plans(0),
        ...Array(3).fill(fc.tuple(fc.nat(forms.length - 1), ...Array(3).fill(plans(depth - 1)))),
      );
const build = (wrap, plan) =>
  wrap(
    Array.isArray(plan)
      ? forms[plan[0]](...plan.slice(1).map((part) => build(wrap, part)))
      : leaves[plan],
  );

test("the textbook grammar stays quick around a mistake", () => {
  let calls = 0;
  const placeholder = () => ++calls;
  const inner = recover(
    uexl,
    P.lazy(() => sum),
    { before: "RightParen", placeholder },
  );
  const term = memo(
    alt(uexl.kind("Number"), inner.wrap(uexl.kind("LeftParen"), uexl.kind("RightParen"))),
  );
  const sum = alt(seq(term, uexl.kind("Operator"), term), term);
  expect(parse(sum, `${"(".repeat(40)}@${")".repeat(40)}`).diagnostics).toMatchObject([
    { start: 40 },
  ]);
  expect(calls).toBeLessThan(40 * 40);
});

test("values, modes, spans, recoveries and expectations are those of the parser without it", () => {
  const input = fc.string({ unit: fc.constantFrom(..."aa''  \n@"), maxLength: 7 });
  const property = fc.property(plans(3), fc.array(input, { minLength: 4 }), (plan, inputs) => {
    const [memoized, bare] = [memo, (parser) => parser].map((wrap) => build(wrap, plan));
    for (const text of inputs) {
      deepStrictEqual(parse(memoized, text), parse(bare, text));
      deepStrictEqual(...[memoized, bare].map((each) => parse(seq(each, d.token.many()), text)));
    }
  });
  fc.assert(property, seeded(500 * Number(process.env.SCALE ?? 1)));
});
