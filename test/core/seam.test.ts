// Where our parsers meet Parsimmon's, under a layout, whose empty tokens do not move the index.
import { deepStrictEqual } from "node:assert";
import fc from "fast-check";
import {
  alt,
  defineDialect,
  indentation,
  lazy,
  literal,
  lookahead,
  P,
  parse,
  recover,
  runOf,
  seq,
  skip,
  token,
  tokenTable,
} from "twinlex";
import { describe, expect, test } from "vitest";
import { brief, seeded, thrownBy } from "../support.js";

const d = defineDialect({
  id: "outline",
  layout: indentation({
    newline: "NL",
    indent: "Indent",
    dedent: "Dedent",
    open: ["Open"],
    close: ["Close"],
  }),
  rules: {
    space: skip(runOf(" ")),
    sign: tokenTable({ NL: "\n", Open: "(", Close: ")", Comma: ",", Hash: "#" }),
    Name: runOf(/\w/),
  },
});
const { kind } = d;
const line = seq(kind("Name"), kind("NL"));
const peek = P((input, index) => P.makeSuccess(index, [index, input[index]]));

test.each([
  ["our combinators", line.skip(kind("Indent"))],
  ["Parsimmon's", P.seq(line, kind("Indent"))],
])("tryParse of %s throws Parsimmon's error behind an empty token", (_, parser) => {
  expect(thrownBy(() => parser.tryParse("abc"))).toMatchObject({
    type: "ParsimmonError",
    result: { index: { offset: 3, line: 1, column: 4 }, expected: ["Indent"] },
  });
});

test("a node, and a plain parser behind an Indent, see whole numbers", () => {
  expect(parse(line.node("x"), "abc").value.end).toEqual({ offset: 3, line: 1, column: 4 });
  const parser = seq(line, kind("Indent"), peek, line, kind("Dedent"));
  expect(parse(parser, "a\n b").value[2]).toEqual([3, "b"]);
});

test("marks and failures are Parsimmon's own, with every line end", () => {
  const input = fc.string({ unit: fc.constantFrom(..."ab\n\r😀\ufeff"), maxLength: 8 });
  const results = (one, text) => {
    const parser = one.mark().times(1, 2).node("pair").many();
    return [parser.parse(text), thrownBy(() => parser.then(P.fail("no")).tryParse(text)).message];
  };
  const one = P.noneOf("b");
  const property = fc.property(input, (text) =>
    deepStrictEqual(results(alt(one), text), results(one, text)),
  );
  fc.assert(property, seeded(300));
  const bytes = [alt(P.Binary.byte(1)), P.Binary.byte(1)].map((each) =>
    each.mark().parse(Buffer.of(1)),
  );
  expect(bytes[0]).toEqual(bytes[1]);
});

test.each([kind("Name"), d.rules.Name, runOf(/\w/)])(
  "nothing is written to Object.prototype: %#",
  (parser) => {
    const before = Reflect.ownKeys(Object.prototype);
    expect(parser.mark().node("x").then(kind("Open")).parse("__proto__").index.offset).toBe(9);
    expect(parser.parse("__proto__").status).toBe(true);
    expect(Reflect.ownKeys(Object.prototype)).toEqual(before);
  },
);

test("a second .parse() of one text knows nothing of the first", () => {
  expect(kind("Open").then(P.all).parse("(a\nb").status).toBe(true);
  expect(alt(P.any).then(line).then(line).parse("(a\nb").status).toBe(true);
});

test("lookahead leaves no bracket open, and is a pattern", () => {
  const rest = lookahead(kind("Open"))
    .then(P.regexp(/.*/))
    .then(line.then(line).or(kind("NL")));
  expect(parse(seq(kind("Name"), rest, line), "a(\nb").ok).toBe(true);
  expect(seq(lookahead("a", "b"), P.all).tryParse("ab")).toEqual(["", "ab"]);
  const rules = {
    Key: seq(runOf("a"), lookahead(":", ":")),
    Name: runOf("a"),
    Colon: literal(":"),
  };
  const keys = defineDialect({ id: "keys", end: null, rules });
  expect(brief(keys.stream().push("a::a:a"))).toBe("Key:a Colon:: Colon:: Name:a Colon::");
});

test("lazy makes its parser once, when it first runs", () => {
  let made = 0;
  const group = lazy(() => ++made && group.many().wrap(kind("Open"), kind("Close")));
  expect(made).toBe(0);
  expect([group.tryParse("(()())"), made]).toEqual([[[], []], 1]);
  expect(() => lazy(group)).toThrow("lazy(() => parser)");
  expect(() => lazy(() => undefined).parse("")).toThrow("not a parser");
});

describe("a required recovery that skips nothing", () => {
  const item = recover(d, kind("Name"), {
    before: ["Comma", "Close"],
    required: true,
    placeholder: () => "?",
  });
  const list = (c) =>
    c.seq(kind("Open"), c.alt(c.seq(item, kind("Comma"), kind("Close")), kind("Close")));

  test.each([{ seq, alt }, P])("is undone with its branch: %#", (c) => {
    expect(parse(list(c), "()").ok).toBe(true);
    expect(parse(list(c), "(,)").diagnostics).toMatchObject([{ start: 1 }]);
  });

  test.each([item, P.seq(item)])("cannot be repeated: %#", (parser) => {
    expect(() => parse(parser.many(), ")")).toThrow("infinite loop detected");
  });
});

describe.each([
  ["our .tryParse()", kind("Name")],
  ["Parsimmon's", P.seq(kind("Name"))],
])("a rule's code may run %s on the very text of the parse", (_, inner) => {
  const run = (text) => inner.tryParse(text);
  test.each([{ value: run }, { when: run }, { update: (_, text) => run(text) }])(
    "%#",
    (options) => {
      const outer = d.extend({
        context: 0,
        replace: { Name: token("Name", runOf(/\w/), options) },
      });
      const tokens = [outer.kind("Name"), outer.kind("NL"), outer.kind("EOF")];
      expect(parse(seq(...tokens), "1").ok).toBe(true);
      for (const c of [{ seq }, P]) expect(c.seq(...tokens).parse("1").status).toBe(true);
    },
  );
});

/** Parsimmon's meaning over an array of tokens. A parser takes the index of a token, and gives the next. */
function overTokens(text) {
  const tokens = d.tokenize(text);
  const offsetAt = (index) => tokens[index - 1]?.end ?? 0;
  const indexAt = (index) =>
    P.seqMap(P.any.times(offsetAt(index)), P.index, P.all, (_, at) => at).tryParse(text);
  const furthest = { place: -1, expected: new Set() };
  const fail = (offset, index, name) => {
    const empties = tokens.slice(0, index).filter(({ start }) => start === offset).length;
    const place = offset + empties / 100;
    if (place > furthest.place) Object.assign(furthest, { place, expected: new Set() });
    if (place === furthest.place) furthest.expected.add(name);
  };
  const c = {
    kind: (name) => (at) =>
      tokens[at].kind === name ? [at + 1, tokens[at].start] : fail(tokens[at].start, at, name),
    peek: (at) => [at, [offsetAt(at), text[offsetAt(at)]]],
    hash: (at) => (text[offsetAt(at)] === "#" ? [at + 1, "#"] : fail(offsetAt(at), at, "'#'")),
    seq: (one, other) => (at) => {
      const first = one(at);
      const second = first && other(first[0]);
      return second && [second[0], [first[1], second[1]]];
    },
    alt: (one, other) => (at) => one(at) ?? other(at),
    some:
      (part, most = 3) =>
      (at) => {
        const first = most > 0 && part(at);
        if (!first) return [at, []];
        const [end, rest] = c.some(part, most - 1)(first[0]);
        return [end, [first[1], ...rest]];
      },
    lookahead: (part) => (at) => part(at) && [at, ""],
    mark: (part) => (at) => {
      const found = part(at);
      return found && [found[0], { start: indexAt(at), value: found[1], end: indexAt(found[0]) }];
    },
  };
  c.plainSeq = c.seq;
  c.plainAlt = c.alt;
  c.plainSome = c.some;
  c.result = (parser) => {
    const [end, value] = parser(0) ?? [];
    if (end !== undefined && offsetAt(end) === text.length) return { status: true, value };
    if (end !== undefined) fail(offsetAt(end), end, "EOF");
    return { offset: Math.floor(furthest.place), expected: [...furthest.expected].sort() };
  };
  return c;
}

// Within one plain combinator, a plain leaf could see a fraction. So each part of one is made ours.
const overText = {
  kind: (name) =>
    kind(name)
      .map(({ start }) => start)
      .desc(name),
  peek,
  hash: P.string("#"),
  seq,
  alt,
  lookahead,
  some: (part) => alt(part).atMost(3),
  mark: (part) => alt(part).mark(),
  plainSeq: (one, other) => P.seq(alt(one), alt(other)),
  plainAlt: (one, other) => P.alt(alt(one), alt(other)),
  plainSome: (part) => P.prototype.atMost.call(alt(part), 3),
};

const build = (c, [form, ...parts]) =>
  form === "kind"
    ? c.kind(parts[0])
    : parts.length
      ? c[form](...parts.map((part) => build(c, part)))
      : c[form];

const kinds = ["Name", "NL", "Indent", "Dedent", "Open", "Close"];
const anyToken = kinds.map((name) => ["kind", name]).reduce((all, each) => ["plainAlt", all, each]);
const plans = (depth) => {
  const leaf = fc.constantFrom(
    ...kinds.map((name) => ["kind", name]),
    ["peek"],
    ["hash"],
    anyToken,
    anyToken,
    anyToken,
  );
  if (depth === 0) return leaf;
  const part = plans(depth - 1);
  const two = fc.tuple(fc.constantFrom("seq", "alt", "plainSeq", "plainAlt"), part, part);
  return fc.oneof(
    leaf,
    two,
    two,
    fc.tuple(fc.constantFrom("some", "plainSome", "lookahead", "mark"), part),
  );
};

test("any mix of ours and Parsimmon's gives what a parser over the array of tokens does", () => {
  const text = fc.string({
    unit: fc.constantFrom("a", "a#", "\n", "\n ", "\n  ", "(", ")"),
    maxLength: 5,
  });
  const valid = text.filter((each) => d.tokenize(each).every(({ error }) => !error));
  let deep = 0;
  const property = fc.property(
    plans(3),
    fc.nat(4),
    fc.array(valid, { minLength: 3 }),
    (inner, lead, texts) => {
      const plan = Array(lead)
        .fill(anyToken)
        .reduce((rest, each) => ["seq", each, rest], inner);
      const parser = build(overText, plan);
      for (const each of texts) {
        const c = overTokens(each);
        const wanted = c.result(build(c, plan));
        const { status, value, index, expected } = alt(parser).parse(each);
        deepStrictEqual(
          status
            ? { status, value }
            : { offset: index.offset, expected: [...new Set(expected)].sort() },
          wanted,
        );
        const bare = P.seqMap(alt(parser), alt(P.eof), (same) => same).parse(each);
        deepStrictEqual([bare.value, bare.index?.offset], [wanted.value, wanted.offset]);
        if (status && JSON.stringify(value).includes("offset")) deep++;
      }
    },
  );
  fc.assert(property, seeded(400 * Number(process.env.SCALE ?? 1)));
  expect(deep).toBeGreaterThan(10);
});
