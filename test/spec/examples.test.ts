import { readFileSync } from "node:fs";
import { parse } from "twinlex";
import { describe, expect, test } from "vitest";
import { program } from "../../spec/examples/chronos-program.js";
import { phrase, tokenizeWithMarkers } from "../../spec/examples/foolang-scanners.js";
import * as recipes from "../../spec/examples/recipes.js";
import { parseRoute } from "../../spec/examples/route-pattern.js";
import { completions } from "../../spec/examples/segment-completion.js";
import { uexlPlus } from "../../spec/examples/uexl-extended.js";
import { expression, template } from "../../spec/examples/uexl-template.js";
import { brief } from "../support.js";

const sample = (name) =>
  readFileSync(new URL(`../../spec/samples/${name}`, import.meta.url), "utf8");

describe("route patterns", () => {
  test("become a tree", () => {
    expect(
      parseRoute("run {env:str?|Where to} --force,-f?|Skip checks {level} -- {*rest}"),
    ).toMatchObject({
      problems: [],
      segments: [
        { type: "literal", text: "run" },
        { name: "env", valueType: "str", optional: true, description: "Where to", catchAll: false },
        {
          names: ["--force", "-f"],
          optional: true,
          description: "Skip checks",
          value: { name: "level" },
        },
        { type: "endOfOptions" },
        { name: "rest", catchAll: true, optional: false },
      ],
    });
    expect(parseRoute(sample("deploy.route")).problems).toEqual([]);
  });

  test("report every error in one pass, and keep the rest", () => {
    const { segments, problems } = parseRoute("a <env> {n:} b } {open {ok} c-");
    expect(segments.map(({ text, name }) => text ?? name)).toEqual(["a", "b", "ok"]);
    expect(problems.map(({ column, message }) => `${column} ${message}`)).toEqual([
      "3 parameters go in braces, not angle brackets",
      '12 expected Identifier, but found RightBrace "}"',
      expect.stringMatching(/^16 expected .*, but found RightBrace/),
      expect.stringMatching(/^24 expected .*RightBrace "}", but found LeftBrace/),
      '29 the name "c-" ends in a dash',
    ]);
  });
});

describe("uEXL", () => {
  const lisp = ({ type, ...parts }) => {
    const shown = Object.values(parts)
      .flat()
      .map((part) => (part?.type ? lisp(part) : String(part)));
    return type === "literal" || type === "name" ? shown[0] : `(${shown.join(" ")})`;
  };

  test.each([
    ["1 + 2 * 3 - 4", "(- (+ 1 (* 2 3)) 4)"],
    ["-2 ** 3 ** --4", "(- (** 2 (** 3 (- (- 4)))))"],
    ["a || b && !c ?? d", "(?? (|| a (&& b (! c))) d)"],
    ["f(1, (x))?[0].y", "(((f 1 x) 0 true) y false)"],
    ["a ? b : c ? d : null", "(?: a b (?: c d null))"],
    ["[1, 2] |map: $item * 2 |: $last", "(: (map (1 2) (* $item 2)) $last)"],
  ])("%s", (source, tree) => expect(lisp(parse(expression, source).value)).toBe(tree));

  test("lives in a template, whose text is not uEXL", () => {
    const { value } = parse(template, `It's {§} {{ user?.name ?? "}}" }}!`);
    expect([value[0], lisp(value[1]), value[2]]).toEqual([
      "It's {§} ",
      "(?? (user name true) }})",
      "!",
    ]);
    expect(parse(template, "Hi\n{{ a.1 }}").diagnostic).toMatchObject({
      line: 2,
      column: 6,
      message: 'expected Identifier, but found Number "1"',
    });
  });

  test("takes a keyword, an operator, a pipe rule and an escape", () => {
    const tokens = uexlPlus.tokenize(String.raw`in inner => |>sum "\e" '\e'`);
    expect(tokens.map(({ kind, value }) => [kind, value])).toEqual([
      ["In", undefined],
      ["Identifier", undefined],
      ["Operator", "=>"],
      ["Pipe", "sum"],
      ["String", "\u001b"],
      ["String", "\u001b"],
      ["EOF", undefined],
    ]);
  });
});

test("Chronos becomes a tree", () => {
  const source =
    "struct P { x: [i8; 2], } fn f(p: &P) -> i64 { let y = -1; if (y < 2) { y += p.x[0] * g(); } return; }";
  const product = ["*", ["index", [".", "p", "x"], 0n], ["call", "g", []]];
  expect(parse(program, source).value).toEqual([
    ["struct", "P", [["x", ["array", "i8", 2n]]]],
    [
      "fn",
      "f",
      [["p", ["pointer", "P"]]],
      "i64",
      [
        ["let", "y", null, ["-", 1n]],
        ["if", ["<", "y", 2n], [["+=", "y", product]], null],
        ["return", null],
      ],
    ],
  ]);
  expect(
    parse(program, sample("stack.ch"))
      .value.map(([, name]) => name)
      .join(" "),
  ).toBe("Stack push pop apply evaluate main");
  expect(parse(program, "fn f() { let if; }").diagnostic.message).toBe(
    'expected IDENT, but found IF "if"',
  );
});

test("Chronos reports three mistakes in one pass, and keeps the rest", () => {
  const { diagnostics, partial } = parse(
    program,
    `fn f() {
       let = 1;
       while (a +) { b; }
       return 2;
     }
     struct S { x }
     fn g() {}`,
  );
  expect(diagnostics.map(({ line, found }) => [line, found])).toEqual([
    [2, 'EQ "="'],
    [3, 'RPAREN ")"'],
    [6, 'RBRACE "}"'],
  ]);
  expect(partial).toEqual([
    ["fn", "f", [], null, [["error"], ["error"], ["return", 2n]]],
    ["error"],
    ["fn", "g", [], null, []],
  ]);
});

test("a Chronos function that is never closed still shows the mistakes in it", () => {
  const { diagnostics, partial } = parse(program, "fn f() { a b; c;\nfn g() {}");
  expect(diagnostics.map(({ found }) => found)).toEqual(['IDENT "b"', 'FN "fn"']);
  expect(partial).toEqual([["error"], ["fn", "g", [], null, []]]);
});

describe("Foolang", () => {
  test("changes scanner at a marker", () => {
    expect(brief(tokenizeWithMarkers("(a:b syntax: foolang_2024 (a:b syntax: foolang_v1 ("))).toBe(
      "SPECIAL:( WORD:a SIGIL:: WORD:b SIGIL:( KEYWORD:a: WORD:b SPECIAL:( EOF:",
    );
    expect(() => tokenizeWithMarkers("\nsyntax: other")).toThrow("2:1: syntax must be");
  });

  test.each([
    ["foo::File <finalize>", { type: "declaration", annotation: "finalize" }],
    ["a < b", { type: "comparison", left: "a", right: "b" }],
    ["foo::File < finalize", { type: "comparison", left: { annotation: null } }],
    ["foo::File<finalize", { type: "comparison" }],
  ])("%s", (source, tree) => expect(parse(phrase, source).value).toMatchObject(tree));

  test.each(["foo::File <finalize >", "foo::File < finalize>", "foo::File<finalize>"])(
    "%s is no annotation",
    (source) => expect(parse(phrase, source).ok).toBe(false),
  );
});

test.each([
  ["λx:Int-", ["λx:Int->", "λx:Int->>"]],
  ["if a t", ["if a then", "if a true"]],
  ["λx:Int", []],
  ["a then ", []],
])("%j completes to %j", (input, expected) => expect(completions(input)).toEqual(expected));

describe("the recipes", () => {
  const run = (source) => parse(recipes.program, source);

  test("give a statement its own comment, two closers for >>, and a text up to a token", () => {
    const source = 'let a: List<Set<B>> = b; // one\n// two\nnote  a ";" >> b ;\n// three';
    expect(run(source).value).toEqual([
      ["List of Set of B", "// one"],
      ['a ";" >> b', undefined],
    ]);
  });

  test("give one error for a substitution that is never closed", () => {
    const [open, close] = ["$" + "{", "}"];
    const lines = [`let a: A = "x ${open}y";`, ...Array(12).fill(`let b: B = "${open}c${close}";`)];
    const { diagnostics, partial } = run(lines.join("\n"));
    expect(diagnostics).toMatchObject([
      { line: 1, column: 18, hint: `the "${open}" at 1:15 is still open` },
    ]);
    expect(partial).toEqual([null, ...Array(12).fill(["B", undefined])]);
  });
});
