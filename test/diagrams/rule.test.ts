import * as t from "twinlex";
import { regex } from "twinlex/regex";
import { expect, test } from "vitest";
import { ruleDiagram } from "../../src/diagrams/rule.js";

const { alt, charOf, firstOf, longestOf, P, runOf, seq, token, tokenTable } = t;

const svgOf = (rule, width) =>
  String(ruleDiagram("mine", rule.lexemes ? rule : token("T", rule), width));

/** All that a diagram says, from left to right and from top to bottom. */
const wordsOf = (rule) =>
  [...svgOf(rule).matchAll(/<text[^>]*>(.*?)<\/text>/g)]
    .map(([, text]) => text.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code)))
    .join(" | ");

const digits = runOf(/[0-9]/).desc("digits");

const cases = [
  [regex(/end\s[a-f]/i), "→ T | in any case | end | \\s | [a-f] in any case"],
  [seq(digits, ".", digits), "→ T | digits | . | digits | digits = | [0-9]"],
  [digits, "→ T | [0-9]"],
  [seq("a", t.fromContext(String)), "→ T | a | a text that fits the context"],
  [
    seq(digits, charOf("01").desc("digits")),
    "→ T | digits | digits (2) | digits = | [0-9] | digits (2) = | 0 1",
  ],
  [seq(digits, runOf(/[0-9]/).desc("digits")), "→ T | digits | digits | digits = | [0-9]"],
  [runOf("a").sepBy1(t.literal(", ")), "→ T | a | ,⟨SP⟩"],
  [
    seq(charOf(" \t\u200b").times(2, 4), charOf(/x/i).atLeast(3)),
    "→ T | SP TAB U+200B | 2 to 4 times | x in any case | 3 or more times",
  ],
  [
    seq(t.lineStart, t.literal("a", { ignoreCase: true }), t.endOfInput),
    "→ T | the start of a line | in any case | a | the end of input",
  ],
  [seq("#", t.restOfLine), "→ T | # | unless next is | a line end | any character"],
  [
    longestOf(["if", "in"], { wholeWord: /\w/ }),
    "→ T | the longest of these | if | in | unless next is | \\w",
  ],
  [
    longestOf(["if", "+"], { wholeWord: /\w/ }),
    "→ T | never ending between two of \\w | the longest of these | if | +",
  ],
  [
    t.nested("/*", "*/"),
    "→ T | a nested text, up to the close that balances it | /* | a nested text | any character | */",
  ],
  [
    t.closedBy(runOf("`"), (run) => run),
    "→ T | ` | any character | as few as will do | the closer for that opening",
  ],
  [
    regex(/(?<!a)\b(?:b|cd)+?(?=e)/),
    "→ T | unless just after | a | a word boundary | b | cd | as few as will do | if next is | e",
  ],
  [
    token("T", P.regexp(/a+/), { within: runOf("a"), when: Boolean }),
    "→ T | reading no more than | a | a plain parser | begins with /a+/ | if “when” accepts it",
  ],
  [
    tokenTable({ Less: "<", Shift: "<<" }, { push: "m" }),
    "→ a kind for each text | the longest of these | << | Shift, push m | < | Less, push m",
  ],
  [
    token("T", alt(";", t.endOfInput), { after: ["A", "B"], empty: true, update: () => 0 }),
    "→ T, may be empty | if the last token is | A | B | ; | the end of input | “update” sets the context, by code not shown",
  ],
  [
    tokenTable({ Less: "<", Shift: "<<" }, { notAfter: ["A"] }),
    "→ a kind for each text | unless the last token is | A | the longest of these | << | Shift | < | Less",
  ],
  [
    firstOf(token("Shift", "<<", { after: ["A"] }), token("Less", "<")),
    "→ Shift | if the last token is | A | << | or else → Less | <",
  ],
  [
    firstOf(token("Less", "<"), t.invalid("no-shift", "<<"), t.skip(" ", { pop: true })),
    "→ Less | < | or else → Invalid no-shift | << | or else → Whitespace, skipped, pop | ⟨SP⟩",
  ],
];

test.each(cases.map((each) => each.toReversed()))("a diagram says %s", (words, rule) =>
  expect(wordsOf(rule)).toBe(words),
);

test("no box lies on another, or outside the picture, however narrow it is asked to be", () => {
  const builtIn = t.dialectIds.flatMap((id) => Object.values(t.dialect(id).rules));
  for (const rule of [...builtIn, ...cases.map(([rule]) => rule)]) {
    for (const svg of [svgOf(rule), svgOf(rule, 200)]) {
      const [width, height] = /viewBox="0 0 (\S+) (\S+)"/.exec(svg).slice(1).map(Number);
      const boxes = [...svg.matchAll(/x="(\S+)" y="(\S+)" width="(\S+)" height="24"/g)].map((box) =>
        box.slice(1).map(Number),
      );
      const misplaced = boxes.filter(
        ([x, y, w], index) =>
          !(x >= 0 && y >= 0 && x + w <= width && y + 24 <= height) ||
          boxes.slice(0, index).some(([X, Y, W]) => x < X + W && X < x + w && Math.abs(y - Y) < 24),
      );
      expect([boxes.length > 0, misplaced], wordsOf(rule)).toEqual([true, []]);
    }
  }
});

test("a long sequence goes on in further rows", () => {
  const svg = svgOf(seq(..."abcdefghijklmnopqrstuvwxyz"), 300);
  expect(Number(/width="(\d+)"/.exec(svg)[1])).toBeLessThanOrEqual(300);
});

test("users' text stays text, and fit for XML", () => {
  const nasty = '<script>"&\0\uffff\ud800';
  const rule = token(nasty, seq(nasty, charOf(nasty).desc(nasty)), { push: nasty });
  const svg = String(ruleDiagram(nasty, rule));
  expect(svg).not.toMatch(/<script|&(?!#)|(?!\n)[\p{Cc}\p{Cs}\uffff]/u);
  expect(wordsOf(rule)).toContain('| <script>"&⟨U+0000⟩⟨U+FFFF⟩⟨U+D800⟩ |');
});

test("a pattern that doubles thirty times is cut short", () => {
  let pattern = t.literal("a");
  for (let round = 0; round < 30; round++) pattern = alt(seq(pattern, "b"), seq(pattern, "c"));
  expect(wordsOf(pattern)).toContain("…");
  expect(svgOf(pattern).length).toBeLessThan(500_000);
});
