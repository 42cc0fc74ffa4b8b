import {
  anyChar,
  closedBy,
  defineDialect,
  lineStart,
  literal,
  longestOf,
  manyOf,
  nested,
  P,
  parse,
  restOfLine,
  runOf,
  seq,
  skip,
  token,
  tokenTable,
} from "twinlex";
import { expect, test } from "vitest";
import { brief, texts, thrownBy } from "../support.js";

const define = (rules, more) =>
  defineDialect({ id: "toy", end: null, rules: { ...rules, other: skip(anyChar) }, ...more });

test("wrap has its two sides in order", () => {
  expect(
    brief(define({ Wrapped: literal("x").wrap(literal("<"), literal(">")) }).tokenize(">x< <x>")),
  ).toBe("Wrapped:<x>");
});

test("lineStart holds at the start, after a byte-order mark and after a line end", () => {
  const d = define({ Heading: seq(lineStart, "#", restOfLine) });
  expect(texts(d.tokenize("\ufeff#a\r\n #b\n#c\r#d"))).toEqual(["#a", "#c\r#d"]);
});

test("a dialect's line ends serve positions, frames and the line patterns", () => {
  const d = defineDialect({
    id: "toy",
    end: null,
    lineEnds: "\n\r\u2028",
    rules: { Heading: seq(lineStart, "#", restOfLine), space: skip(runOf("\n\r\u2028")) },
  });
  const source = "#a\r#b\r\n#c\u2028@\r#d";
  expect(d.tokenize(source).map(({ text, line }) => text + line)).toEqual([
    "#a1",
    "#b2",
    "#c3",
    "@4",
    "#d5",
  ]);
  expect(d.diagnose(source)[0].frame).toBe("4 | @\n  | ^");
  expect(thrownBy(() => d.tokenize(source, { onInvalid: "throw" })).diagnostic.frame).toBe(
    "4 | @\n  | ^",
  );
  expect(parse(d.token.times(2), source).diagnostic).toMatchObject({ line: 3, column: 1 });
  expect(() => d.extend({ lineEnds: ["\r\n"] })).toThrow(/lineEnds lists single characters/);
});

test("a byte-order mark can be a character like any other", () => {
  const d = define({ Mark: literal("\ufeff"), A: literal("a") }, { byteOrderMark: false });
  expect(d.tokenize("\ufeffa")).toMatchObject([{ kind: "Mark" }, { kind: "A", column: 2 }]);
  expect(brief(d.extend({ byteOrderMark: true }).tokenize("\ufeffa"))).toBe("A:a");
});

test("nested takes any depth, fails when left open, and streams", () => {
  const d = define({ Comment: nested("/*", "*/") });
  expect(texts(d.tokenize("/* a /* b */ c */ /* d /* e */"))).toEqual([
    "/* a /* b */ c */",
    "/* e */",
  ]);
  const deep = "/*".repeat(100_000) + "*/".repeat(100_000);
  expect(d.scan(deep).length).toBe(1);
  expect(nested("/*", "*/").tryParse(deep)).toBe(deep);
  const stream = d.stream();
  expect(["/* /* *", "/ *", "/"].map((chunk) => stream.push(chunk).length)).toEqual([0, 0, 1]);
});

test("closedBy closes with a text or a pattern made from the opening", () => {
  const d = define({
    Raw: closedBy(seq("r", manyOf("#"), '"'), (opening) => `"${opening.slice(1, -1)}`),
    Heredoc: closedBy(seq("<<", runOf(/\w/)), (opening) =>
      seq(lineStart, opening.slice(2)).notFollowedBy(runOf(/\w/)),
    ),
  });
  expect(texts(d.tokenize('r##"a"#b"## r"c" <<E\nx E\nEE\nE r#"'))).toEqual([
    'r##"a"#b"##',
    'r"c"',
    "<<E\nx E\nEE\nE",
  ]);
  const stream = d.stream();
  expect(['r#"a"', "b", '"#'].map((chunk) => stream.push(chunk).length)).toEqual([0, 0, 1]);
  expect(() => define({ Raw: closedBy("<", () => P.any) }).tokenize("<a")).toThrow(
    /rule "Raw": The closer of closedBy must be/,
  );
});

test("ignoreCase takes any case, and the token keeps the source's text", () => {
  const ignoreCase = true;
  const d = define({
    keyword: tokenTable({ Select: "select", Not: ["not", "!"] }, { ignoreCase, wholeWord: /\w/ }),
    Summer: literal("été", { ignoreCase }),
    Unit: longestOf(["k", "kb", "σ"], { ignoreCase }),
  });
  expect(brief(d.tokenize("SeLeCT NOT ! notx ÉTÉ KB ς"))).toBe(
    "Select:SeLeCT Not:NOT Not:! Summer:ÉTÉ Unit:KB Unit:ς",
  );
  expect(parse(d.kind("Select"), "SELECT").value.text).toBe("SELECT");
});

test("a token has the category that its rule declares, or else the one that its rule looks like", () => {
  const d = defineDialect({
    id: "toy",
    end: null,
    rules: {
      a: skip(" "),
      b: skip(seq("#", restOfLine), { kind: "B" }),
      c: tokenTable({ C: ["if", "+"] }),
      d: token("D", runOf("xyz"), { category: "string" }),
      e: token("D", runOf("uvw"), { category: "number" }),
      F: runOf(/\w/),
    },
  });
  expect(d.tokenize("if+x u1 a@#", { trivia: true }).map(d.categoryOf).join(" ")).toBe(
    "keyword symbol string space number name space name invalid comment",
  );
});
