// Patterns that are made from the context, rules that repeat, and the freezing of contexts.
import fc from "fast-check";
import {
  alt,
  anyChar,
  charOf,
  closedBy,
  defineDialect,
  fromContext,
  GrammarError,
  lineStart,
  literal,
  longestOf,
  manyOf,
  not,
  optional,
  P,
  parse,
  runOf,
  seq,
  skip,
  token,
  until,
} from "twinlex";
import { describe, expect, test, vi } from "vitest";
import { LandmarkFinder } from "../../src/core/engine/matcher/landmarks.js";
import { keyOfData } from "../../src/core/plain-data.js";
import { brief, seeded, texts, thrownBy } from "../support.js";

const define = (rules, more) => defineDialect({ id: "toy", end: null, rules, ...more });

function streamed(d, source) {
  const stream = d.stream();
  return [...source.split("").flatMap((unit) => stream.push(unit)), ...stream.end()];
}

describe("fromContext", () => {
  const closer = ({ label }) => seq(lineStart, label, not(charOf(/\w/)));
  const heredocs = (body = (context) => until(closer(context))) =>
    define(
      {
        space: skip(runOf(" \n")),
        open: token("Open", seq("<<", runOf(/\w/), "\n"), {
          update: (_, text) => ({ label: text.slice(2, -1) }),
          push: "body",
        }),
      },
      {
        context: { label: "" },
        modes: {
          body: { end: token("End", fromContext(closer), { pop: true }), Text: fromContext(body) },
        },
      },
    );

  test("takes a body of several lines as one token, in every driver", () => {
    const d = heredocs();
    const source = "<<A\nB\nAB\n A\nA <<B\nA\nB";
    const expected = ["<<A\n", "B\nAB\n A\n", "A", "<<B\n", "A\n", "B"];
    const edited = d.rescan(d.scan(source.replace("<<A", "<<B")), { start: 2, end: 3, text: "A" });
    const parsed = parse(d.token.many(), source).value;
    for (const tokens of [d.tokenize(source), d.lexer(source), streamed(d, source), edited, parsed])
      expect(texts(tokens)).toEqual(expected);
  });

  test("makes one pattern for contexts that are the same", () => {
    const body = vi.fn((context) => until(closer(context)));
    heredocs(body).tokenize("<<A\nx\nA <<B\nx\nB ".repeat(50));
    expect(body.mock.calls).toEqual([[{ label: "A" }], [{ label: "B" }]]);
  });

  test("drops its patterns when they take too much memory", () => {
    const make = vi.fn((count) => alt("a", "x".repeat(100_000 + count)));
    const update = (count) => (count + 1) % 10;
    const d = define({ a: token("A", fromContext(make), { update }) }, { context: 0 });
    expect(d.tokenize("a".repeat(20))).toHaveLength(20);
    expect(make).toHaveBeenCalledTimes(20);
  });

  test("does not take what a loop found in another context", () => {
    const letter = fromContext((letter) => letter);
    const rules = {
      swap: token("Swap", "-", { update: () => "a" }),
    };
    const loop = seq(optional("-"), alt(letter, "b").many(), "!");
    const d = define({ Loop: loop, ...rules }, { context: "x" });
    expect(texts(d.tokenize(`-${"b".repeat(40)}a!`))).toEqual(["-", `${"b".repeat(40)}a!`]);
  });

  test("is a Parsimmon parser that sees the dialect's first context", () => {
    const d = define({ Name: fromContext((names) => longestOf(names)) }, { context: ["a", "ab"] });
    expect(d.rules.Name.tryParse("ab").text).toBe("ab");
  });

  test.each([
    [
      () =>
        define({
          A: seq(
            "a",
            fromContext(() => "b"),
          ),
        }),
      /rule "A": it uses fromContext, but/,
    ],
    [() => fromContext(() => "a").parse("a"), /uses fromContext, but has no context/],
    [() => fromContext("a"), /takes a function/],
    [() => heredocs(() => P.any).tokenize("<<A\nx"), /rule "Text": .* not a plain parser/],
    [() => heredocs(() => {}).tokenize("<<A\nx"), /rule "Text": .* not a parser/],
    [() => heredocs(() => manyOf("a").many()).tokenize("<<A\nx"), /rule "Text": .* it repeats/],
    [() => heredocs(() => until("x")).tokenize("<<A\nx"), /rule "Text": it can match the empty/],
  ])("names a mistake: %#", (action, message) => {
    expect(thrownBy(action)).toBeInstanceOf(GrammarError);
    expect(action).toThrow(message);
  });
});

test("contexts that differ have different keys", () => {
  const loop = {};
  loop.self = loop;
  const long = "x".repeat(300);
  const values = [
    ...[0, -0, "0", 0n, null, "null", undefined, Symbol("a"), Symbol("a"), `${long}a`, `${long}b`],
    ...[[], {}, [undefined], new Array(1), ["a,b"], ["a", "b"], { a: 1, b: 2 }, { b: 2, a: 1 }],
    ...[new Map(), new Map(), loop, [[[[[[1]]]]]], [[[[[[2]]]]]], [long, 1], [long, 2]],
  ];
  expect(new Set(values.map((each) => keyOfData(each))).size).toBe(values.length);
});

describe("the search for a made closer", () => {
  const units = fc.constantFrom(..."aab  \n😀", "\ud83d", "\ude00");
  const text = (minLength, maxLength) => fc.string({ unit: units, minLength, maxLength });
  const part = fc.oneof(
    text(1, 2),
    text(1, 2).map((each) => optional(each)),
    fc.constantFrom(
      lineStart,
      manyOf(" 😀"),
      not("b"),
      anyChar,
      literal("A", { ignoreCase: true }),
    ),
  );

  test("ends where Parsimmon's does", () => {
    const property = fc.property(fc.array(part, { maxLength: 4 }), text(0, 40), (parts, body) => {
      const pattern = closedBy("<", () => seq(...parts));
      const d = define({ Raw: pattern });
      const { status, index } = pattern._(`<${body}`, 0);
      const tokens = d.tokenize(`<${body}`);
      expect(tokens[0].end).toBe(status ? index : 1);
      expect(streamed(d, `<${body}`)).toEqual(tokens);
    });
    fc.assert(property, seeded(300));
  });

  test("finds in a sorted text what indexOf does", () => {
    const property = fc.property(text(0, 60), text(1, 3), fc.nat(20), (source, wanted, from) => {
      const finder = Object.assign(new LandmarkFinder(source), { unitsRead: Infinity });
      expect(finder.find(wanted, from) ?? -1).toBe(source.indexOf(wanted, from));
    });
    fc.assert(property, seeded(500));
  });
});

describe('empty: "repeat"', () => {
  const owing = (options) =>
    define(
      {
        open: token("Open", "(", { update: ({ owed }) => ({ owed: owed + 1 }) }),
        close: token("Close", not("("), {
          empty: "repeat",
          when: (_, { owed }) => owed > 0,
          update: ({ owed }) => ({ owed: owed - 1 }),
          ...options,
        }),
        A: runOf("a"),
      },
      { context: { owed: 0 } },
    );

  test("gives all that is owed, at the end of input too", () => {
    const d = owing();
    const expected = "Open:( Open:( Open:( Close: Close: Close: A:a Open:( Open:( Close: Close:";
    for (const tokens of [d.tokenize("(((a(("), streamed(d, "(((a(("), d.scan("(((a((")])
      expect(brief(tokens)).toBe(expected);
    expect(parse(seq(d.kind("Open").many(), d.kind("Close").times(3)), "(((").ok).toBe(true);
  });

  test("stops at a context that is the same as the one before", () => {
    const d = owing({ update: (context) => ({ ...context }) });
    expect(brief(d.tokenize("((a"))).toBe("Open:( Open:( Close: A:a Close:");
  });

  test("has a limit for each place", () => {
    const full = "(".repeat(10_000);
    expect(owing().scan(`${full}a(`)).toHaveLength(20_003);
    expect(thrownBy(() => owing().scan(`${full}(`))).toMatchObject({
      name: "GrammarError",
      message: expect.stringMatching(/rule "close": .* 10,000 tokens/),
      start: 10_001,
    });
  });

  test("does not compare all of a context that keeps growing", () => {
    const ownKeys = vi.fn(Reflect.ownKeys);
    const update = (rest) => new Proxy({ rest }, { ownKeys });
    let count = 0;
    const when = () => ++count <= 300;
    define({ r: token("R", "", { empty: "repeat", when, update }) }, { context: {} }).tokenize("");
    expect(ownKeys.mock.calls.length).toBeLessThan(300 * 200);
  });

  test("needs an update", () => {
    expect(() => owing({ update: undefined })).toThrow('"repeat" needs the context to change');
  });
});

describe("freezing", () => {
  test.each([
    [Object.freeze({ list: [] }), (context) => context.list.push(1)],
    [new Map([[[], 1]]), (context) => [...context.keys()][0].push(1)],
  ])("reaches below a frozen top, and into keys: %#", (context, change) => {
    const update = (old) => change(old) && old;
    const d = define({ a: token("A", "a", { update }) }, { context });
    expect(() => d.tokenize("a")).toThrow("leave the old one as it is");
  });

  test("goes through an untouched part only once, and so does the key", () => {
    const ownKeys = vi.fn(Reflect.ownKeys);
    const entries = Array.from({ length: 100 }, (_, index) => [`k${index}`, index]);
    const table = new Proxy(Object.fromEntries(entries), { ownKeys });
    const update = (context) => ({ ...context, count: context.count + 1 });
    const rules = {
      a: token(
        "A",
        fromContext(() => "a"),
        { update },
      ),
    };
    define(rules, { context: { table, count: 0 } }).tokenize("a".repeat(100));
    expect(ownKeys.mock.calls.length).toBeLessThan(5);
  });
});
