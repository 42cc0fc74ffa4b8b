import { charOf, defineDialect, dialect, dialectIds, P, runOf, seq, token } from "twinlex";
import { examplesOf, explain, rangesOf, shapeOf } from "twinlex/analysis";
import { regex } from "twinlex/regex";
import { uexl } from "twinlex/uexl";
import { expect, test } from "vitest";

test.each([
  ["trueish", "identifier", [{ rule: "keyword", reached: 4, wanted: ["the end of the word"] }]],
  ["nul", "identifier", [{ rule: "keyword", reached: 3, wanted: ['"l"'] }]],
  [
    "1e999",
    "overflow",
    [{ rule: "number", reached: 5, wanted: ["a text that its `when` accepts"] }],
  ],
  ["|a b", "operator", [{ rule: "pipe", reached: 2, wanted: ["/[A-Za-z]/", '":"'] }]],
  ["1", "number", []],
])("in uEXL, %s is taken by %s after these attempts", (source, rule, attempts) => {
  expect(explain(uexl, source)[0]).toMatchObject({ rule, mode: "main", attempts });
});

test("explain follows modes, regular expressions and plain parsers", () => {
  const d = defineDialect({
    id: "toy",
    rules: { open: token("Open", "<", { push: "tag" }) },
    modes: {
      tag: { Hex: regex(/#[0-9a-f]{3}/), Plain: P.seq(P.string("#"), P.digit, P.string("!")) },
    },
  });
  expect(explain(d, "<#1x")[1]).toMatchObject({
    token: { kind: "Invalid" },
    mode: "tag",
    rule: undefined,
    attempts: [
      { rule: "Hex", reached: 3, wanted: ["/[0-9a-f]/"] },
      { rule: "Plain", reached: 3, wanted: ["'!'"] },
    ],
  });
});

test.each(dialectIds)(
  "every rule of %s gets examples that it takes, and near misses that it does not",
  (id) => {
    const d = dialect(id);
    const rulesIn = (source) => explain(d, source).map(({ rule }) => rule);
    for (const { rule, examples, nearMisses } of examplesOf(d)) {
      expect(examples.length, rule).toBeGreaterThan(0);
      for (const example of examples) expect(rulesIn(example)).toContain(rule);
      for (const miss of nearMisses) expect(rulesIn(miss)).not.toContain(rule);
    }
  },
);

test("a shape is data, and its sets can be listed", () => {
  const { parts } = shapeOf(seq("0x", runOf(/[\da-f]/)));
  expect(parts).toMatchObject([
    { type: "text", text: "0x" },
    { type: "repeat", min: 1, max: Infinity },
  ]);
  expect(rangesOf(parts[1].body.set)).toEqual([
    [48, 57],
    [97, 102],
  ]);
  const listed = (set) => rangesOf(shapeOf(charOf(set)).set);
  expect(listed("cab")).toEqual([[97, 99]]);
  expect(listed(/[^a]/)).toEqual([
    [0, 96],
    [98, 0x10ffff],
  ]);
  expect(listed(/[\ud83d]/)).toEqual([
    [0xd83d, 0xd83d],
    [0x1f400, 0x1f7ff],
  ]);
});
