import fc from "fast-check";
import {
  alt,
  defineDialect,
  infixLeft,
  memo,
  not,
  P,
  parse,
  precedence,
  recover,
  runOf,
  seq,
  skip,
  spanned,
  token,
} from "twinlex";
import { chronos } from "twinlex/chronos";
import { describe, expect, test } from "vitest";
import { seeded } from "../support.js";

const { kind } = chronos;
const placeholder = () => "?";
const name = kind("IDENT").map(({ text }) => text);
const bare = name.skip(kind("SEMICOLON"));
const statement = recover(chronos, bare, { past: "SEMICOLON", before: "RBRACE", placeholder });
const program = statement.many().skip(kind("EOF"));
const found = (result) => result.diagnostics.map((each) => each.found);

test("gives every diagnostic, each as it would be alone, and the partial value", () => {
  const result = parse(program, "a; b 1; c;\n@; d");
  expect(result.partial).toEqual(["a", "?", "c", "?", "?"]);
  expect(result.diagnostics.map(({ line, message }) => `${line} ${message}`)).toEqual([
    '1 expected SEMICOLON ";", but found NUMBER "1"',
    '2 unexpected character "@" (U+0040)',
    '2 expected SEMICOLON ";", but found the end of input',
  ]);
  expect(result.diagnostic).toEqual(parse(bare.many(), "a; b 1; c;\n@; d").diagnostic);
});

test("results without a recovery are as they were", () => {
  expect(parse(program, "a;")).toStrictEqual({ ok: true, value: ["a"] });
  const failure = parse(program, "a; }");
  expect(Object.keys(failure)).toEqual(["ok", "diagnostic"]);
  expect(failure.diagnostics).toEqual([parse(bare.many().skip(kind("EOF")), "a; }").diagnostic]);
});

test("a failure that nothing recovers from comes last, with no partial value", () => {
  const result = parse(program, "1; a; }");
  expect(found(result)).toEqual(['NUMBER "1"', 'RBRACE "}"']);
  expect(result).not.toHaveProperty("partial");
  const unclosed = alt(statement.many().skip(kind("RBRACE")), kind("FN"));
  expect(found(parse(unclosed, "1; a;"))).toEqual(['NUMBER "1"', "the end of input"]);
});

test("the placeholder is given the diagnostic and the span of the text given up", () => {
  const parser = recover(chronos, bare, { past: "SEMICOLON", placeholder: (...given) => given });
  expect(parse(parser, "\n a 1;").partial).toMatchObject([
    { start: 4 },
    { start: 2, end: 6, line: 2, column: 2 },
  ]);
});

describe.each([
  ["our combinators", { seq, alt, not }],
  ["Parsimmon's", { seq: P.seq, alt: P.alt, not: P.notFollowedBy }],
])("with %s", (_, c) => {
  const abandoned = c.seq(statement, kind("FN"));
  const tokens = chronos.token.many();

  test.each([
    ["a choice", c.alt(abandoned, tokens)],
    ["a repeat", c.seq(abandoned.many(), tokens)],
    ["a fallback", c.seq(abandoned.fallback(null), tokens)],
    ["a negation", c.seq(c.not(abandoned), tokens)],
    ["a lookahead", c.seq(P.lookahead(statement), tokens)],
  ])("%s drops the mistakes of a branch that it leaves", (_, parser) => {
    expect(parse(parser, "1; a").ok).toBe(true);
    const after = parse(c.seq(statement, parser), "2; 1; a");
    expect(found(after)).toEqual(['NUMBER "2"']);
  });

  test("a mistake that two branches meet is reported once", () => {
    expect(found(parse(c.alt(abandoned, statement), "1;"))).toEqual(['NUMBER "1"']);
  });
});

test("our choice drops them even if only plain parsers follow", () => {
  expect(parse(alt(seq(statement, kind("FN")), P.all), "1;").ok).toBe(true);
});

test("with nothing to skip it fails, so that any repeat ends, unless the phrase is required", () => {
  expect(
    parse(
      P.lazy(() => statement)
        .many()
        .skip(kind("RBRACE")),
      "a;}",
    ).value,
  ).toEqual(["a"]);
  const value = recover(chronos, name, { before: "SEMICOLON", required: true, placeholder });
  const assignment = value.wrap(kind("EQ"), kind("SEMICOLON"));
  expect(parse(assignment.many(), "= ; = a; = 1 2;").partial).toEqual(["?", "a", "?"]);
  expect(found(parse(assignment, "="))).toEqual(["the end of input"]);
});

test("skipping does not end before the mistake, nor within brackets", () => {
  const pair = seq(bare, bare);
  const options = { past: "SEMICOLON", brackets: ["LPAREN", "RPAREN"], placeholder };
  const parser = recover(chronos, pair, options).many();
  expect(parse(parser, "a; 1 ((;););b;c;").partial).toEqual(["?", ["b", "c"]]);
});

test("skipping follows modes, and may stop at the host's text", () => {
  const d = defineDialect({
    id: "quoting",
    rules: {
      space: skip(runOf(" ")),
      word: token("Word", runOf("ab")),
      quote: token("Quote", "'", { push: "text" }),
    },
    modes: { text: { end: token("End", "'", { pop: true }), text: token("Text", runOf(/[^']/)) } },
  });
  const close = P.string("%>");
  const hole = recover(d, d.kind("Word"), { before: close, placeholder }).wrap(
    P.string("<%"),
    close,
  );
  expect(parse(hole.many(), "<%'a%>'%><%b%>").partial).toMatchObject(["?", { text: "b" }]);
});

test("a parse within a callback keeps its own mistakes", () => {
  const inner = bare.map(() => [
    parse(program, "1;2;3;").diagnostics.length,
    program.parse("a;").status,
  ]);
  const result = parse(seq(statement, inner), "4; a;");
  expect([found(result), result.partial]).toEqual([['NUMBER "4"'], ["?", [3, true]]]);
});

test("Parsimmon's own parse has no place for diagnostics, so there it fails", () => {
  expect(program.parse("1; a;")).toMatchObject({ status: false, index: { offset: 0 } });
});

test("20,000 mistakes take no stack", () => {
  expect(parse(program, "1;".repeat(20_000)).diagnostics).toHaveLength(20_000);
});

test("a second branch through the mistakes of the first reports each once, at its own place", () => {
  const twice = alt(seq(statement.many(), kind("FN")), program);
  const starts = parse(twice, "1;".repeat(2000)).diagnostics.map(({ start }) => start);
  expect(starts).toEqual(Array.from({ length: 2000 }, (_, index) => 2 * index));
});

test("faulty options are refused", () => {
  expect(() => recover(bare, { placeholder })).toThrow("Write recover(dialect, parser");
  expect(() => recover(chronos, bare, { until: "FN", placeholder })).toThrow('takes no "until"');
  expect(() => recover(chronos, bare, { past: ";", placeholder })).toThrow('no kind ";"');
});

test("a branch that was left lends its mistakes to no later failure in the same place", () => {
  const abandoned = seq(
    recover(chronos, kind("LET"), { past: "SEMICOLON", placeholder }),
    kind("LET"),
  );
  const real = seq(bare, kind("NUMBER"));
  for (const parser of [not(abandoned).then(real), alt(abandoned, real)]) {
    expect(parse(parser, "a; b").diagnostics).toMatchObject([{ start: 3 }]);
  }
});

test("a phrase that reads no token is blamed where it stands", () => {
  const parser = recover(chronos, seq("a"), { past: "SEMICOLON", placeholder });
  expect(parse(parser, " a;").diagnostic).toMatchObject({ start: 0, found: '" "' });
});

test("the Invalid tokens that are skipped are reported, each once", () => {
  const declaration = recover(chronos, name.wrap(kind("LET"), kind("SEMICOLON")), {
    past: "SEMICOLON",
    placeholder,
  });
  const twice = recover(chronos, declaration.skip(kind("FN")), { placeholder });
  expect(found(parse(declaration.many(), "let 1 @ $; let b;"))).toEqual([
    'NUMBER "1"',
    'Invalid "@"',
    'Invalid "$"',
  ]);
  expect(found(parse(twice, "let @ $; # #"))).toEqual(
    ["@", "$", "#", "#"].map((text) => `Invalid "${text}"`),
  );
});

describe.each([
  ["our combinators", { seq, alt, many: (part) => alt(part).many() }],
  ["Parsimmon's", { ...P, many: (part) => P.seqMap(part, (same) => same).many() }],
])("whoever failed furthest gets the blame, with %s", (_, c) => {
  const loop = c.seq(kind("WHILE"), kind("LPAREN"), name, kind("RPAREN"));
  const recovering = (part) => recover(chronos, part, { past: "SEMICOLON", placeholder });

  test("a header before a list of statements", () => {
    const result = parse(c.seq(c.many(loop), c.many(statement)), "while (a b); c; 1;");
    expect(result.diagnostics).toMatchObject([
      { column: 10, message: 'expected RPAREN ")", but found IDENT "b"' },
      { column: 17, expected: ["IDENT"] },
    ]);
  });

  test("but not a branch that came so far by recovering from the same mistake", () => {
    const group = c.seq(kind("LPAREN"), statement, statement, kind("RPAREN"));
    const parser = c.alt(c.seq(group, kind("PLUS")), group);
    expect(parse(parser, "(1; 2;)").diagnostics.map(({ start }) => start)).toEqual([1, 4]);
  });

  test("so the first diagnostic of any list is the one that it has without recover", () => {
    const leaf = fc.constantFrom(name, kind("NUMBER"), kind("PLUS"), kind("SEMICOLON"));
    const phrase = fc.array(leaf, { minLength: 1, maxLength: 3 }).map((parts) => c.seq(...parts));
    const choice = fc.tuple(phrase, phrase).map(([a, b]) => c.alt(alt(a).desc("a phrase"), b));
    const source = fc.string({ unit: fc.constantFrom("a ", "1 ", "+", ";", "@"), maxLength: 6 });
    const property = fc.property(choice, choice, source, (header, item, text) => {
      const [plain, recovered] = [item, recovering(item)].map(
        (each) => parse(c.seq(c.many(header), c.many(each), kind("EOF")), text).diagnostic,
      );
      // The list's own end has not been tried yet when its item fails.
      const names = (each) => each?.expected.filter((name) => name !== "the end of input");
      expect([recovered?.start, names(recovered)]).toEqual([plain?.start, names(plain)]);
    });
    fc.assert(property, seeded(300));
  });
});

describe("where a shorter reading of the phrase before has matched", () => {
  const sum = precedence(kind("NUMBER"), [infixLeft(kind("PLUS"), () => 0)]);
  const short = alt(
    seq(name, kind("EQ"), sum),
    seq(name, kind("LPAREN"), name, kind("SEMICOLON"), sum),
    name,
  );
  const recovering = recover(chronos, short, { past: "SEMICOLON", placeholder });
  const all = (each) => each.many().skip(kind("EOF"));

  test.each(["a = @", "a = 1 + )", "b a =", "a(b; @"])(
    "%s has the diagnostic that it has without recover",
    (source) => {
      const { diagnostic } = parse(all(short), source);
      for (const each of [recovering, memo(recovering), spanned(recovering)]) {
        expect(parse(all(each), source).diagnostics).toEqual([diagnostic]);
      }
    },
  );

  test("memo does not repeat a blame that a later branch has outdone", () => {
    const once = memo(recovering);
    const further = seq(kind("NUMBER"), name, kind("COMMA"));
    const parser = alt(seq(once, kind("FN")), further, once.then(kind("EOF")));
    const starts = (each) => parse(each, "1 a b;").diagnostics.map(({ start }) => start);
    expect(starts(parser)).toEqual(
      starts(alt(seq(recovering, kind("FN")), further, recovering.then(kind("EOF")))),
    );
    expect(starts(alt(seq(once, kind("FN")).lookahead("!"), once))).toEqual([0]);
  });

  test("a mistake that the longer reading has recovered from is not passed over", () => {
    const call = alt(seq(name, kind("LPAREN"), statement, kind("RPAREN")), name);
    const { diagnostic } = parse(
      all(recover(chronos, call, { past: "SEMICOLON", placeholder })),
      "a(1; @",
    );
    expect(diagnostic.start).toBeLessThanOrEqual(2);
  });

  test("skipping goes on to that mistake, and the next one is its own", () => {
    const result = parse(all(recovering), "a(b; @; c; d");
    expect(result.diagnostics.map(({ start }) => start)).toEqual([5, 9]);
    expect(result.partial).toEqual(["a", "?", "c", "?", "d"]);
  });
});
