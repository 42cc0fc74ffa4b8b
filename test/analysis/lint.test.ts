import fc from "fast-check";
import {
  alt,
  anyChar,
  charOf,
  closedBy,
  defineDialect,
  dialect,
  dialectIds,
  lineStart,
  manyOf,
  nested,
  P,
  runOf,
  seq,
  token,
  tokenTable,
} from "twinlex";
import { lint } from "twinlex/analysis";
import { allStrings } from "twinlex/fuzz";
import { regex } from "twinlex/regex";
import { expect, test } from "vitest";
import { definitions } from "../core/random-patterns.js";
import { seeded } from "../support.js";

const findings = (rules, modes) => lint(defineDialect({ id: "toy", rules, modes }));
const name = token("Name", runOf(/[a-z]/));

test.each(dialectIds)("%s is sound", (id) =>
  expect(lint(dialect(id), { warnings: true })).toEqual([]),
);

test.each([
  [closedBy("[[", () => "]]"), "[["],
  [nested("[[", "]]"), "[["],
  [token("Long", "[[", { when: () => false }), "[["],
])("a rule that lint cannot see all of is not said to match the example: %#", (Long, example) => {
  expect(findings({ Open: seq("["), Long })).toMatchObject([
    {
      example,
      message: expect.stringContaining('wherever it could, as on a text that begins with "[[".'),
    },
  ]);
});

test("a rule that can never win is named, with its rivals and an example", () => {
  expect(findings({ name, if: token("If", "if") })).toEqual([
    {
      code: "shadowed",
      rule: "if",
      mode: "main",
      message:
        'the rule "if" can never win: "name" comes first and matches wherever it does, as on "if". Move it ahead, or remove it.',
      shadowedBy: ["name"],
      example: "if",
    },
  ]);
  expect(findings({ name, Digit: charOf(/\d/), Either: charOf("a1") })).toMatchObject([
    { rule: "Either", shadowedBy: ["name", "Digit"] },
  ]);
});

test("so is an entry of a table, or an option of a choice", () => {
  expect(findings({ Is: seq("="), signs: tokenTable({ Same: "==", Plus: "+" }) })).toMatchObject([
    {
      rule: "signs",
      example: "==",
      message: expect.stringMatching(/^the entry Same "==" of the rule "signs"/),
    },
  ]);
  expect(findings({ Sign: regex(/=|==|\+/) })).toMatchObject([{ rule: "Sign", example: "==" }]);
  expect(findings({ Sign: alt("=", "==") })).toMatchObject([
    {
      rule: "Sign",
      shadowedBy: ["Sign"],
      message: expect.stringContaining("an earlier option of it"),
      example: "==",
    },
  ]);
  expect(findings({ Sign: alt("=", seq(manyOf("+"), "+")) })[0].message).toMatch(
    /^option number 2 of the rule "Sign" can never match/,
  );
});

test("a pattern that can never match, an unused mode and a plain parser each have a code", () => {
  const found = findings(
    { Never: seq(manyOf("a"), "a"), name, go: token("Go", "go", { push: "lost" }), Plain: P.digit },
    { lost: { on: token("On", "!", { next: "further" }) }, further: { Any: anyChar } },
  );
  expect(found.map(({ code, mode, rule }) => `${code} ${mode}.${rule}`)).toEqual([
    "never-matches main.Never",
    "shadowed main.go",
    "plain-parser main.Plain",
    "unused-mode lost.on",
    "unused-mode further.Any",
  ]);
});

test("a rule that may refuse shadows nothing, but can be shadowed", () => {
  const short = token("Short", runOf(/[a-z]/), { when: (text) => text.length < 3 });
  const bounded = token("Bounded", P.digit, { within: runOf(/\d/) });
  expect(
    findings({
      short,
      name,
      bounded,
      Digits: runOf(/\d/),
      Group: nested("(", ")"),
      Open: seq("("),
      First: seq(lineStart, "#"),
      Hash: seq("#"),
    }),
  ).toEqual([]);
  expect(findings({ name, short })).toMatchObject([{ code: "shadowed", rule: "short" }]);
});

test("a move is advised only if it would not shadow the winner in turn", () => {
  const [snake, dotted] = [regex(/[a-z][a-z_]*/), regex(/[a-z][a-z.]*/)];
  for (const rules of [
    { snake, dotted },
    { dotted, snake },
  ])
    expect(findings(rules)[0].message).toMatch(
      /No order lets both win, so give the dialect match: "longest"/,
    );
  expect(findings({ name, again: name })[0].message).toMatch(
    /No order lets both win, so make them one rule, or remove one\.$/,
  );
});

test("a rule that is overridden in one mode and wins in another is not dead", () => {
  const shared = { name, quote: token("Quote", "'", { push: "quoted" }) };
  const text = token("Text", runOf(/[^']/));
  const close = token("Quote", "'", { pop: true });
  expect(findings(shared, { quoted: { close, text, ...shared } })).toEqual([]);
  expect(findings(shared, { quoted: { Any: anyChar, quote: close } })).toMatchObject([
    { code: "shadowed", mode: "quoted", rule: "quote" },
  ]);
});

test("on random grammars, a rule that is said never to win wins on no short text", () => {
  const short = [...allStrings([..."abAé😀\n"], 3)];
  let blamed = 0;
  const property = fc.property(definitions(), (definition) => {
    const d = defineDialect(definition);
    const losers = lint(d).filter(
      ({ message, code }) => code === "unused-mode" || /^the rule .* can never/.test(message),
    );
    blamed += losers.length;
    const winners = short
      .flatMap((text) => d.tokenize(text, { trivia: true }))
      .map(({ kind }) => kind);
    expect(losers.filter(({ rule }) => winners.includes(rule))).toEqual([]);
  });
  fc.assert(property, seeded(50));
  expect(blamed).toBeGreaterThan(10);
});
