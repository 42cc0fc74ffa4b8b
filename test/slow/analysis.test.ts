// The commands that analyse a dialect, and the lint of the examples.
import { charOf, defineDialect, runOf, seq } from "twinlex";
import { compare, lint } from "twinlex/analysis";
import { regex } from "twinlex/regex";
import { expect, test } from "vitest";
import { go } from "../../spec/examples/go.js";
import { javascript } from "../../spec/examples/javascript.js";
import { python } from "../../spec/examples/python.js";
import { uexlPlus } from "../../spec/examples/uexl-extended.js";
import { root, save, twinlex } from "../cli/run.js";

test.each([javascript, python, go, uexlPlus])("the example $id is sound", (d) =>
  expect(lint(d, { warnings: true })).toEqual([]),
);

test("past the limit, compare and lint stop and say so", () => {
  const define = (rules) => defineDialect({ id: "toy", rules });
  const limit = expect.stringMatching(/over 250,000 transitions/);
  expect(compare(define({ A: charOf("a").times(1, 100_000) }), define({ A: runOf("a") }))).toEqual({
    verdict: "unknown",
    reason: limit,
  });
  expect(lint(define({ Long: seq(charOf("a").times(100_000), "b") }))).toMatchObject([
    { code: "too-large", rule: "Long", message: limit },
  ]);
  expect(lint(define({ One: charOf("ab"), Big: regex(/[ab]*a[ab]{24}/) }))).toMatchObject([
    { code: "too-large", rule: "Big", message: limit },
  ]);
});

save(
  "toys.cjs",
  `const { defineDialect, indentation, runOf, token } = require(${JSON.stringify(`${root}dist/cjs/index.js`)});
   const name = (options) => token("Name", runOf(/[a-z]/), options);
   const toy = (rules) => defineDialect({ id: "toy", rules });
   module.exports = {
     plain: toy({ name: name() }),
     shadowed: toy({ name: name(), "if\\u001b": token("If", "if") }),
     ranged: toy({ name: token("Name", runOf("a-z")) }),
     counting: defineDialect({ id: "counting", context: 0, rules: { name: name({ when: () => true }) } }),
     blocks: defineDialect({
       id: "blocks",
       context: 0,
       layout: indentation({ newline: "End", indent: "In", dedent: "Out" }),
       rules: { name: name({ update: (count) => count + 1 }), end: token("End", ";") },
     }),
     picky: toy({ name: name({ when: (text) => text !== "abracadabra" }) }),
   };`,
);

test("lint names a finding, with status 1, and lets no control character through", () => {
  expect(twinlex("lint toys.cjs#shadowed")).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(
      /^shadowed: the rule "if\\u001b" can never win.*\n1 finding in toys.cjs#shadowed\.\n$/,
    ),
  });
  expect(JSON.parse(twinlex("lint toys.cjs#shadowed -f json").stdout)).toMatchObject([
    { code: "shadowed", example: "if" },
  ]);
});

test("lint shows warnings, which change its status and its JSON only under --strict", () => {
  const warning = /warning: range-in-list: the rule "name" .*\n/;
  const { status, stdout } = twinlex("lint -d toys.cjs#ranged");
  expect([status, stdout.replace(warning, "…")]).toEqual([
    0,
    "…No findings in toys.cjs#ranged. 1 warning.\n",
  ]);
  expect(twinlex("lint toys.cjs#ranged -f json")).toMatchObject({
    status: 0,
    stdout: "[]\n",
    stderr: expect.stringMatching(warning),
  });
  const strict = twinlex("lint toys.cjs#ranged -f json --strict");
  expect([strict.status, JSON.parse(strict.stdout)]).toMatchObject([
    1,
    [{ code: "range-in-list", warning: true }],
  ]);
});

test.each([
  ["toys.cjs#shadowed", 0, "equal", /give the same tokens on every text/],
  ["route", 1, "different", /They differ in \d+ pairs of rules/],
  ["toys.cjs#picky", 2, "unknown", /no proof: the rule "name" has `when`/],
])("diff with %s has status %i", (other, status, verdict, summary) => {
  expect(twinlex(`diff toys.cjs#plain ${other}`)).toMatchObject({
    status,
    stdout: expect.stringMatching(summary),
  });
  expect(JSON.parse(twinlex(`diff toys.cjs#plain ${other} -f json`).stdout).verdict).toBe(verdict);
});

test("explain reads a file or a text, up to its limit", () => {
  expect(twinlex(`explain -d toys.cjs#picky ${save("spell.txt", "abracadabra")}`).stdout).toMatch(
    /^1:1 Invalid "a", as no rule takes it\n {2}name matched "abracadabra", then wanted a text that its `when` accepts\n/,
  );
  expect(JSON.parse(twinlex("explain -d uexl -f json -e 1").stdout)[0]).toMatchObject({
    rule: "number",
    token: { value: 1 },
  });
  expect(twinlex(["explain", "-d", "uexl", "-e", "a".repeat(20_001)])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("limit of 20,000"),
  });
});

test("explain shows what the layout adds, and both commands say that they cannot see into update", () => {
  expect(twinlex("explain -d toys.cjs#blocks -e a").stdout.split("\n")).toEqual([
    '1:1 Name "a", by the rule name',
    "  its `update` makes a new context, which cannot be seen into",
    '1:2 End "": the layout adds it, as the input ends within a line',
    "",
  ]);
  expect(twinlex("lint toys.cjs#blocks").stdout).toMatch(/^No findings/);
  expect(twinlex("lint toys.cjs#counting")).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^note: lint cannot see into `update`.*\nNo findings/),
  });
});

test("fuzz --complete takes every transition", () => {
  const { ok, coverage } = JSON.parse(twinlex("fuzz chronos --complete -f json").stdout);
  expect([ok, coverage.transitions.reached]).toEqual([true, coverage.transitions.total]);
});
