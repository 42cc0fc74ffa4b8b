// The analysis of dialects that remember more than their modes, or let the longest rule win.
import {
  alt,
  anyChar,
  charOf,
  defineDialect,
  endOfInput,
  indentation,
  invalid,
  manyOf,
  not,
  runOf,
  seq,
  skip,
  token,
} from "twinlex";
import { compare, derivedInputs, examplesOf, explain, lint } from "twinlex/analysis";
import { regex } from "twinlex/regex";
import { describe, expect, test } from "vitest";
import { CoverageCounter } from "../../src/analysis/inputs/coverage.js";

const name = token("Name", runOf("ab"));
const define = (rules, more) =>
  defineDialect({ id: "toy", rules: { space: skip(runOf(" \t")), ...rules }, ...more });
const longest = { match: "longest" };
const ending = (pattern, after = ["Name"]) =>
  define({
    end: token("End", pattern, { after, empty: true }),
    name,
    Sign: charOf("+"),
    line: skip("\n"),
  });
const semicolons = ending(alt("\n", endOfInput));
const kinds = {
  newline: "Newline",
  indent: "Indent",
  dedent: "Dedent",
  open: ["Open"],
  close: ["Close"],
};
const lined = { name, Newline: seq("\n"), Open: charOf("(["), Close: charOf(")]") };
const blocks = (more, rules) =>
  define({ ...rules, ...lined }, { layout: indentation({ ...kinds, ...more }) });
const count = (depth) => depth + 1;
const counting = (update, context = 0) =>
  define(
    {
      up: token("Up", "+", { update }),
      deep: token("Deep", "a", { when: isDeep, next: "deep" }),
      name,
    },
    { context, modes: { deep: { bang: token("Bang", "!", { next: "main" }) } } },
  );
const isDeep = (_, depth) => depth > 1;

describe("compare", () => {
  test("proves that `after` does what modes did", () => {
    const [slash, literal] = [seq("/"), regex(/\/a\//)];
    const byKind = define({
      literal: token("Literal", literal, { notAfter: ["Name"] }),
      Slash: slash,
      name,
    });
    const rest = {
      space: skip(runOf(" \t")),
      slash: token("Slash", slash, { next: "main" }),
      name: token("Name", runOf("ab"), { next: "operator" }),
    };
    const byMode = (more) =>
      define({ Literal: literal, ...rest }, { modes: { operator: { ...rest, ...more } } });
    expect(compare(byKind, byMode())).toEqual({ verdict: "different", input: "ac/a/" });
    const stray = invalid("invalid-character", anyChar, { next: "main" });
    expect(compare(byKind, byMode({ stray }))).toEqual({ verdict: "equal" });
  });

  test.each([
    [semicolons, ending(regex(/\n|$/))],
    [define({ name, If: seq("ab") }, longest), define({ name })],
    [define({ If: seq("ab"), name }, longest), define({ If: regex(/ab(?![ab])/), name })],
    [blocks(), blocks({ tabWidth: 8 }, { space: skip(regex(/[\t ]+/)) })],
    [counting(count), counting(count)],
  ])("proves equal: %#", (a, b) => expect(compare(a, b)).toEqual({ verdict: "equal" }));

  test.each([
    [semicolons, ending("\n"), "a"],
    [semicolons, ending(alt("\n", endOfInput), ["Name", "Sign"]), "+"],
    [define({ If: seq("ab"), name }, longest), define({ If: seq("ab"), name }), "aba"],
    [define({ name }), define({ name }, { columns: "utf16" }), "😀"],
    [blocks(), define(lined), expect.any(String)],
    [blocks(), blocks({ tabWidth: 4 }), expect.stringContaining("\t")],
    [blocks(), blocks({ open: [], close: [] }), expect.stringMatching(/[([]\n/)],
  ])("finds a difference: %#", (a, b, input) =>
    expect(compare(a, b)).toEqual({ verdict: "different", input }),
  );

  // Each pair differs only in a situation that takes one part of the proof to reach.
  const picky = token("Picky", runOf("ab"), { when: (text) => text === "abbaabbaabba" });
  const inner = { inner: { close: token("Close", ")", { pop: true }) } };
  test.each([
    [
      "a tie with a rule that may refuse",
      (Kind) => define(Kind === "X" ? { picky, name } : { name, picky }, longest),
    ],
    [
      "a token that the layout supplies",
      (Kind) => blocks({}, { x: token(Kind, "a", { after: ["Dedent"] }) }),
    ],
    [
      "the token that pops",
      (Kind) =>
        define(
          {
            open: token("Open", "(", { push: "inner" }),
            x: token(Kind, "a", { after: ["Close"] }),
          },
          { modes: inner },
        ),
    ],
    [
      "an empty match",
      (Kind) => define({ mark: token("Mark", "", { empty: true }), x: token(Kind, "a") }),
    ],
    ["the end of input", (Kind) => define({ x: token(Kind, endOfInput, { empty: true }) })],
    [
      "the value of a supplied newline",
      (Kind) => blocks({}, { x: token("Newline", alt(), { fields: { Kind } }) }),
    ],
  ])("does not overlook %s", (_, make) => {
    expect(compare(make("X"), make("X")).verdict).toBe("equal");
    expect(compare(make("X"), make("Y")).verdict).not.toBe("equal");
  });

  test.each([
    [counting((depth) => depth + 1), /"up" does not have the very same `update`.*cannot see into/],
    [counting(count, -0), /different contexts/],
  ])("cannot see into a context: %#", (other, reason) =>
    expect(compare(counting(count), other)).toEqual({
      verdict: "unknown",
      reason: expect.stringMatching(reason),
    }),
  );
});

describe("lint", () => {
  test.each([
    semicolons,
    blocks({}, { first: token("First", "a", { after: ["Indent"] }) }),
    counting(count),
    define({ If: seq("ab"), name, Dotted: regex(/[ab][ab.]*/) }, longest),
    define({ mark: token("Mark", not("!"), { empty: true }), name }),
    define({ minus: token("Minus", "-", { after: ["Int"] }), Int: regex(/-?\d+/) }),
  ])("finds nothing in a sound grammar: %#", (d) =>
    expect(lint(d, { warnings: true })).toEqual([]),
  );

  test.each([
    [define({ name, If: seq("ab") }, longest), "If", /as much and comes first.*Move it ahead/],
    [
      define({ A: regex(/a(?=b)/), name }, longest),
      "A",
      /"name" takes more text.*Make it take more/,
    ],
    [
      define({
        x: token("X", "+", { after: ["Name"] }),
        y: token("Y", "+", { notAfter: ["Name"] }),
        Z: seq("+"),
        name,
      }),
      "Z",
      /"x" or "y"/,
    ],
    [
      semicolons.extend({
        before: "line",
        add: { late: token("Late", "\n", { after: ["Name"] }) },
      }),
      "late",
      /"end" comes first/,
    ],
    [
      define({
        all: token("All", manyOf("a"), { empty: true }),
        never: token("Never", "+", { after: ["Never"] }),
      }),
      "never",
      /never applies/,
    ],
  ])("finds a dead rule: %#", (d, rule, message) =>
    expect(lint(d)).toMatchObject([{ rule, message: expect.stringMatching(message) }]),
  );
});

describe("explain", () => {
  test.each([
    [semicolons, "+\n", 1, "end", "to come after Name"],
    [
      define({ x: token("X", "a", { notAfter: ["X"] }), name }),
      "aa",
      1,
      "x",
      "not to come after X",
    ],
    [define({ name, A: seq("a") }, longest), "ab", 0, "A", "more text than name takes"],
    [
      define({ name, A: seq("a") }, longest),
      "a",
      0,
      "A",
      "more text, since name comes first and wins a tie",
    ],
    [counting(count), "+a", 1, "deep", "a text that its `when` accepts in this context"],
  ])("says why a rule that matched has lost: %#", (d, source, index, rule, wanted) =>
    expect(explain(d, source)[index].attempts).toMatchObject([{ rule, wanted: [wanted] }]),
  );

  test("says what the layout has done, and that it cannot see into update", () => {
    const notes = (d, source) =>
      explain(d, source).flatMap(({ token, note }) => (note ? `${token.kind}: ${note}` : []));
    expect(notes(blocks(), "\n (\n)")).toEqual([
      "Whitespace: the layout makes it trivia, as its line has no token",
      "Indent: the layout adds it, as the line is indented further than its block",
      "Whitespace: the layout makes it trivia, as a bracket is open",
      "Newline: the layout adds it, as the input ends within a line",
      "Dedent: the layout adds it, as a block ends",
    ]);
    expect(notes(counting(count), "+")).toEqual([
      expect.stringMatching(/`update`.*cannot be seen into/),
    ]);
  });
});

describe("derived inputs", () => {
  const coverageOf = (d, options) => {
    const counter = new CoverageCounter(d);
    for (const input of derivedInputs(d, options)) counter.add(input);
    return counter.coverage;
  };

  test.each([
    semicolons,
    blocks({}, { first: token("First", "a", { after: ["Dedent"] }) }),
    define({ If: seq("ab"), name }, longest),
    counting(count),
    define(
      { open: token("Open", "$", { push: "word" }) },
      { modes: { word: { name, out: skip(not(charOf("ab")), { pop: true, empty: true }) } } },
    ),
  ])("reach every rule and transition, and each rule has an example: %#", (d) => {
    const { unreached, transitions } = coverageOf(d);
    expect([unreached, transitions.reached]).toEqual([[], transitions.total]);
    expect(coverageOf(d, { valid: true }).unreached).toEqual([]);
    expect(examplesOf(d).filter(({ examples }) => examples.length === 0)).toEqual([]);
  });

  test("do not claim to cover update", () =>
    expect(coverageOf(counting(count)).opaque).toEqual(["up", "deep"]));

  test("that are valid close each bracket with its own sort", () => {
    const d = blocks();
    const inputs = [...derivedInputs(d, { valid: true })];
    const unpaired = (text) =>
      /\(\)|\[\]/.test(text) ? unpaired(text.replace(/\(\)|\[\]/, "")) : text;
    expect(
      inputs.filter(
        (input) => d.diagnose(input).length > 0 || unpaired(input.replace(/[^()[\]]/g, "")),
      ),
    ).toEqual([]);
    expect(inputs.some((input) => /\(\n/.test(input))).toBe(true);
  });
});
