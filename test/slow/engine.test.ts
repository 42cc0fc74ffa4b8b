// The engine's promises of bounded work and memory. Work is counted, never timed.
import {
  alt,
  anyChar,
  charOf,
  closedBy,
  defineDialect,
  dialect,
  lineStart,
  literal,
  longestOf,
  manyOf,
  nested,
  not,
  optional,
  P,
  parse,
  runOf,
  seq,
  skip,
  tokenTable,
  until,
} from "twinlex";
import { regex } from "twinlex/regex";
import { afterEach, describe, expect, test, vi } from "vitest";
import { parseOf } from "../../src/core/combinators/scope.js";
import { assemble, lexiconOf } from "../../src/core/define.js";
import { LIMITS } from "../../src/core/engine/automaton/automaton.js";
import { Derivatives } from "../../src/core/engine/automaton/derivative.js";
import { Runner } from "../../src/core/engine/automaton/runner.js";
import { LandmarkFinder } from "../../src/core/engine/matcher/landmarks.js";
import { Matcher } from "../../src/core/engine/matcher/matcher.js";
import { seededRandom } from "../bench/corpus.js";
import { brief, texts } from "../support.js";

const define = (rules, limits) => assemble({ id: "toy", end: null, rules }, limits);
const automatonOf = (d) => lexiconOf(d).engine.automaton;

const originals = [
  [Runner.prototype, "run"],
  [Matcher.prototype, "tryMatch"],
].map(([owner, name]) => [owner, name, owner[name]]);
afterEach(() => {
  vi.restoreAllMocks();
  for (const [owner, name, method] of originals) owner[name] = method;
});

/** The characters that the automaton reads outside the dense table, and the matcher's steps. */
function workOf(action) {
  const work = { read: 0, matched: 0 };
  const [[, , run], [, , match]] = originals;
  Runner.prototype.run = function (state, offset) {
    const { reach } = this;
    this.reach = 0;
    const verdict = run.call(this, state, offset);
    work.read += this.reach - offset;
    this.reach = Math.max(reach, this.reach);
    return verdict;
  };
  Matcher.prototype.tryMatch = function (...args) {
    const end = match.apply(this, args);
    work.matched += this.steps;
    return end;
  };
  action();
  return { ...work, total: work.read + work.matched };
}

function streamed(d, source, size) {
  const stream = d.stream();
  const tokens = [];
  for (let at = 0; at < source.length; at += size)
    tokens.push(...stream.push(source.slice(at, at + size)));
  return { stream, tokens };
}

describe.each([
  ["a comment that is never closed", seq("/*", until("*/"), "*/"), "/* "],
  ["a lookahead that succeeds far away", literal("a").lookahead(seq(manyOf("a"), "!")), "a"],
  ["a lookahead inside a loop", seq(seq(not(seq(runOf("a"), "b")), "a").many(), "c"), "a"],
  ["one loop in two places", ((run) => seq(run, "!", run, "?"))(runOf("a")), "a"],
  ["a loop of pairs", seq(literal("aa").atLeast(1), "b"), "a"],
  ["nesting that is left open", nested("/*", "*/"), "/* "],
  ["a raw string that is left open", closedBy(seq("r", runOf("#")), (text) => `"${text}`), "r# "],
  ["a regular expression", regex(/(a+)+b/), "a"],
])("with %s", (_, pattern, unit) => {
  const readers = {
    tokenize: (d, source) => d.tokenize(source),
    stream: (d, source) => streamed(d, source, 500).stream.end(),
    token: (d, source) => parse(d.token.many(), source),
  };
  test.each(Object.keys(readers))("%s takes linear time", (name) => {
    const d = define({ Long: pattern });
    const [small, large] = [1000, 4000].map((count) =>
      workOf(() => readers[name](d, `${unit.repeat(count)}!${unit.repeat(count)}`)),
    );
    // Quadratic would be 16. A stream has some credit for reading in vain, whatever the length.
    expect(large.total).toBeLessThan(6 * small.total + (name === "stream" ? 1.1e7 : 0));
  });
});

test("a character of a known class costs no new transition, however many were seen before", () => {
  const d = dialect("segment-2026", { specials: ["->", "in"] });
  const many = Array.from({ length: 0x20000 }, (_, index) => String.fromCodePoint(0x4e00 + index));
  d.scan(`${many.join("")} 中文 中`);
  const { cacheBytes } = automatonOf(d);
  expect(cacheBytes).toBeLessThan(100_000);
  const text = "привет мир данные ".repeat(200);
  expect(workOf(() => d.scan(text)).total).toBeLessThan(100);
  expect(automatonOf(d).cacheBytes).toBeLessThan(cacheBytes + 1000);
});

test("a transition is learnt once for all the characters that answer alike", () => {
  const letters = [..."abcdefghijklmnopqrstuvwxyz"];
  const d = define({ Comment: seq("#", until("\n")), Letter: longestOf(letters) });
  d.scan("#ab");
  const steps = vi.spyOn(Derivatives.prototype, "beginStep");
  expect(brief(d.tokenize(`#${letters.join("")}`))).toBe(`Comment:#${letters.join("")}`);
  expect(steps).not.toHaveBeenCalled();
});

test("code points that differ only in their plane keep their own classes", () => {
  const d = define({ Letter: charOf(/\p{L}/u), Other: anyChar });
  const source = "\u{1f600}\u{2f600}\u{1f600}\u{20000}\u{f0000}\u{20000}";
  expect(
    d
      .tokenize(source)
      .map(({ kind }) => kind[0])
      .join(""),
  ).toBe("OOOLOL");
});

test("thousands of letters in a list leave the dense table's columns to the others", () => {
  const letters = Array.from({ length: 3000 }, (_, index) => String.fromCodePoint(0x4e00 + index));
  const d = define({ Word: longestOf(letters), Other: runOf(/\p{Ll}/u), space: skip(" ") });
  expect(texts(d.tokenize(letters.join("")))).toEqual(letters);
  for (let round = 0; round < 50; round++) d.scan("мир ".repeat(200));
  expect(workOf(() => d.scan("мир ".repeat(200))).total).toBeLessThan(100);
});

describe("many specials, each used once", () => {
  const random = seededRandom(1);
  const words = Array.from({ length: 3000 }, () =>
    Array.from({ length: 8 }, () => "abcdefghij"[random(10)]).join(""),
  );
  const rules = { Word: longestOf(words), space: skip(" ") };
  const source = words.join(" ");

  test("stay within the cache's budget, while a stream and a table stay good", () => {
    const d = define(rules, { cacheBytes: 200_000, credit: Infinity });
    const { stream } = streamed(d, words[0].slice(0, 4), 2);
    const table = d.scan(source);
    expect(automatonOf(d).generation).toBeGreaterThan(10);
    expect(automatonOf(d).cacheBytes).toBeLessThan(210_000);
    expect(texts(stream.push(`${words[0].slice(4)} `))).toEqual([words[0]]);
    expect(texts(d.rescan(table, { start: 0, end: 9, text: "" }))).toEqual(words.slice(1));
  });

  test("are mostly matched without learning, and rescanned only where they changed", () => {
    const d = define(rules, { ...LIMITS, credit: 1000 });
    const steps = vi.spyOn(Derivatives.prototype, "beginStep");
    const table = d.scan(source);
    expect(texts(table)).toEqual(words);
    expect(steps.mock.calls.length).toBeLessThan(words.length);
    const rescanned = d.rescan(table, { start: 9000, end: 9009, text: "" });
    expect(rescanned.blocks.filter((block) => !table.blocks.includes(block)).length).toBeLessThan(
      3,
    );
  });

  test("are learnt in the end if they keep coming", () => {
    const d = define(rules, { ...LIMITS, credit: 1000 });
    const common = words.slice(-50).join(" ");
    d.scan(source);
    for (let round = 0; round < 100; round++) d.scan(common);
    expect(workOf(() => d.scan(common)).matched).toBe(0);
  });
});

test("a table is learnt in the end, even where the matcher reads every token", () => {
  const d = define({ word: tokenTable({ A: "aa", B: "ab" }) });
  automatonOf(d).credit = -5;
  for (let round = 0; round < 10; round++) d.scan("aaab".repeat(500));
  expect(workOf(() => d.scan("aaab".repeat(500))).matched).toBe(0);
});

test("10,000 unrelated specials, all in use, fit in the cache and are soon learnt", () => {
  const random = seededRandom(1);
  const word = () => String.fromCharCode(...Array.from({ length: 7 }, () => 97 + random(26)));
  const specials = Array.from({ length: 10_000 }, word);
  const d = dialect("segment-2026", { specials });
  const source = specials.join(" ");
  for (let round = 0; round < 6; round++) d.scan(`${source} `.repeat(15));
  expect(workOf(() => d.scan(source)).matched).toBe(0);
  expect(automatonOf(d).generation).toBe(0);
});

test("a dialect's states keep to their budget", () => {
  const d = defineDialect({ id: "toy", rules: { Run: seq(charOf("ab").times(1, 400_000), "é") } });
  automatonOf(d).credit = Infinity;
  expect(d.scan(`${"a".repeat(100_000)}é`).kind(0)).toBe("Run");
  const automaton = automatonOf(d);
  expect(automaton.generation).toBeGreaterThan(0);
  expect(automaton.cacheBytes).toBeLessThan(44e6);
});

test("a dialect that fills the dense table leaves the others right", () => {
  const random = seededRandom(1);
  const word = () => String.fromCharCode(...Array.from({ length: 10 }, () => 33 + random(94)));
  const words = Array.from({ length: 2500 }, word);
  const d = define(
    { Word: longestOf(words), space: skip(" ") },
    { cacheBytes: Infinity, credit: Infinity },
  );
  const other = define({ Word: runOf("ab"), space: skip(" ") });
  const cursor = other.lexer("ab ".repeat(2000));
  const first = Array.from({ length: 1000 }, () => cursor.next());
  const { wipes } = lexiconOf(other).engine.denseTable;
  expect(texts(d.scan(words.join(" ")))).toEqual(words);
  expect(texts([...first, ...cursor])).toEqual(Array(2000).fill("ab"));
  expect(lexiconOf(other).engine.denseTable.wipes).toBeGreaterThan(wipes);
});

test.each([
  ["a long special", dialect("segment", { specials: [`${"-".repeat(400)}>`] })],
  [
    "600 literals joined by or",
    define({
      Sign: Array.from({ length: 600 }, (_, count) => literal(`${"-".repeat(count)}>`)).reduce(
        (all, each) => all.or(each),
      ),
      Word: runOf("ab-"),
      space: skip(" "),
    }),
  ],
  [
    "a pattern too deep to derive",
    define({
      Deep: Array.from({ length: 400 }).reduce(
        (inner) => alt(seq(inner, optional("x")), "y"),
        runOf("-"),
      ),
      Word: runOf("ab"),
      space: skip(" "),
    }),
  ],
])("after %s, a stream goes on giving tokens", (_, d) => {
  const stream = d.stream();
  expect(texts(stream.push(`${"-".repeat(500)} `)).join("")).toBe("-".repeat(500));
  for (let round = 0; round < 100; round++) expect(texts(stream.push("a b "))).toEqual(["a", "b"]);
});

test("a match that ended long before it was decided has the right end", () => {
  const d = define({
    A: seq("a", runOf("b"), "a"),
    B: literal("ab").lookahead(seq(manyOf("b"), "é")),
    C: anyChar,
  });
  const first = (last) => brief(d.tokenize(`a${"b".repeat(500)}${last}`).slice(0, 1));
  expect(["é", "😀", ""].map(first)).toEqual(["B:ab", "C:a", "C:a"]);
});

test("thousands of empty rounds need no call stack", () => {
  const d = define({ X: seq("x", optional("a").times(5000)) });
  expect(brief(d.tokenize("xaa"))).toBe("X:xaa");
});

test.each([
  ["a text", (tag) => `\n${tag}`],
  ["a pattern", (tag) => seq(lineStart, manyOf(" "), tag, not(charOf(/\w/)))],
])("open heredocs with different tags take linear time, closed by %s", (_, closerOf) => {
  const d = define({ H: closedBy(seq("<<", runOf(/\w/)), (text) => closerOf(text.slice(2))) });
  const [small, large] = [1000, 4000].map((count) => {
    const source = Array.from({ length: count }, (_, tag) => `<<T${tag} x\n`).join("");
    const jump = vi.spyOn(LandmarkFinder.prototype, "jump");
    const { total } = workOf(() => d.scan(source));
    const { unitsRead } = jump.mock.contexts.at(-1);
    jump.mockRestore();
    return { total, unitsRead };
  });
  expect(large.total).toBeLessThan(6 * small.total);
  expect(large.unitsRead).toBeLessThan(6 * small.unitsRead);
});

test("rescan knows how far the matcher looked", () => {
  const d = define({ Raw: closedBy("<", () => ">"), Other: anyChar });
  const table = d.scan(`<${"a".repeat(3000)}`);
  expect(d.rescan(table, { start: 3001, end: 3001, text: ">" }).length).toBe(1);
});

describe("what is remembered of a host parser's input", () => {
  const host = P((input) => P.makeSuccess(input.length, parseOf(input)));

  test("belongs to one call of parse", () => {
    const [first, second] = [1, 2].map(() => parse(host, "text").value);
    expect(second).not.toBe(first);
    expect(parseOf("text")).not.toBe(second);
  });

  test("is shared under Parsimmon's own parse, but not past the task or a bound", async () => {
    const hostOf = (text) => host.tryParse(text);
    const first = hostOf("1000");
    expect(hostOf("1000")).toBe(first);
    for (let length = 5; length < 3000; length++) hostOf("x".repeat(length));
    const third = hostOf("1000");
    expect(third).not.toBe(first);
    await Promise.resolve();
    expect(hostOf("1000")).not.toBe(third);
  });
});

test("a cursor that keeps switching dialects takes linear time", () => {
  const [small, large] = [3000, 12_000].map((count) => {
    const both = [0, 1].map(() => define({ Long: seq("/*", until("*/"), "*/") }));
    const cursor = both[0].lexer("/* ".repeat(count));
    return workOf(() => {
      for (let turn = 0; cursor.next(); turn++) cursor.switchTo(both[Math.floor(turn / 3) % 2]);
    });
  });
  expect(large.total).toBeLessThan(6 * small.total);
});

test("a long token earns the automaton the credit to read it", () => {
  const d = define({ String: regex(/'(?:[^'\\]|\\.)*'/) });
  automatonOf(d).credit = -100;
  expect(workOf(() => d.scan(`'${"a".repeat(200_000)}'`)).matched).toBeLessThan(50_000);
});
