import P from "parsimmon";
import { dialectIds, parse, runOf, token } from "twinlex";
import { chronos } from "twinlex/chronos";
import { route } from "twinlex/route";
import { segment } from "twinlex/segment";
import { uexl } from "twinlex/uexl";
import { describe, expect, test, vi } from "vitest";
import { brief, forInputsOf } from "../support.js";

const { kind } = chronos;

test.each(dialectIds)("%s: token and kind give the tokens of tokenize", (id) => {
  forInputsOf(id, 300, (d, input) => {
    const tokens = d.tokenize(input);
    const anyToken = P.lookahead(d.token.many()).then(d.token.many()).skip(d.trivia);
    expect(parse(anyToken, input).value).toEqual(tokens.filter(({ text }) => text !== ""));
    const exactly = P.seq(...tokens.map((token) => d.kind(token.kind, token.text))).skip(d.trivia);
    expect(parse(exactly, input).value).toEqual(tokens);
  });
});

test("kind respects the order of the rules, where a single rule does not", () => {
  expect(parse(kind("IDENT"), "let").ok).toBe(false);
  expect(parse(P.seq(kind("EQ"), P.all), "==").ok).toBe(false);
  expect(parse(kind("IDENT", "a"), "b").ok).toBe(false);
  expect(parse(chronos.rules.identifier, "let").value.kind).toBe("IDENT");
  expect(parse(chronos.rules.identifier, " a").ok).toBe(false);
});

test("a token that a parser changes is not handed out again", () => {
  const spoiling = uexl.kind("Number").map((token) => Object.assign(token, { value: -1 }));
  expect(parse(spoiling.then(P.fail("no")).or(uexl.kind("Number")), "1").value.value).toBe(1);
});

test("trivia does not read the host's text as a token", () => {
  const when = vi.fn(() => true);
  const watched = chronos.extend({ add: { name: token("Name", runOf("ab"), { when }) } });
  expect(parse(watched.trivia.then(P.oneOf("ab")).many(), "ab ab").value).toHaveLength(4);
  expect(when).not.toHaveBeenCalled();
});

test("an unknown kind is refused when the parser is built", () => {
  expect(() => kind("Ident")).toThrow(/no kind "Ident". Its kinds are: NUMBER, /);
});

test("two dialects and a host share an input, under backtracking and createLanguage", () => {
  const language = P.createLanguage({
    line: (r) => P.regexp(/[^:]*:/).then(P.alt(r.statement, r.pattern)),
    statement: () => P.seq(kind("IDENT"), kind("MINUS"), kind("NUMBER")),
    pattern: () => P.seq(route.kind("Identifier"), uexl.kind("Number")),
  });
  expect(parse(language.line, "😀\n😀: dry-run 1.5").value).toMatchObject([
    { text: "dry-run", start: 7, line: 2, column: 4 },
    { value: 1.5, line: 2, column: 12 },
  ]);
});

test("inputs may alternate within one parse", () => {
  const inner = uexl
    .kind("String")
    .map(({ value }) => brief(parse(uexl.token.many(), value).value));
  expect(parse(P.seq(inner, inner, uexl.token), "'1'\n'a\\nb' x").value).toMatchObject([
    "Number:1",
    "Identifier:a Identifier:b",
    { line: 2, column: 8 },
  ]);
});

describe("parse explains a failure", () => {
  const statement = P.seq(
    kind("LET"),
    kind("IDENT"),
    P.alt(kind("SEMICOLON"), kind("EQ").then(kind("NUMBER"))),
  );
  const message = (parser, source) => parse(parser, source).diagnostic.message;

  test("in token words, with a position and a frame", () => {
    expect(parse(statement, "let\n  x y42;")).toEqual({
      ok: false,
      diagnostic: {
        severity: "error",
        code: "unexpected-token",
        message: 'expected EQ "=" or SEMICOLON ";", but found IDENT "y42"',
        expected: ['EQ "="', 'SEMICOLON ";"'],
        found: 'IDENT "y42"',
        ...{ start: 8, end: 11, line: 2, column: 5 },
        frame: "2 |   x y42;\n  |     ^^^",
      },
    });
  });

  test.each([
    [statement, "let x = ", "expected NUMBER, but found the end of input"],
    [statement, "let x; fn", 'expected the end of input, but found FN "fn"'],
    [statement, "let x; ", 'expected the end of input, but found trivia " "'],
    [kind("IDENT").many(), "a b ", 'expected the end of input, but found trivia " "'],
    [statement.skip(kind("EOF")), "let x; 1", 'expected the end of input, but found NUMBER "1"'],
    [kind("IDENT").then(P.string("}}")), "a==", `expected '}}', but found EQEQ "=="`],
    [P.string("{{"), "\u001b", `expected '{{', but found "\\u001b"`],
    [kind(["LT", "NUMBER"]), "a", 'expected LT "<" or NUMBER, but found IDENT "a"'],
    [
      kind("IDENT", ["a", "b"]).many(),
      "b a c",
      'expected IDENT "a" or IDENT "b", but found IDENT "c"',
    ],
    [
      kind("IDENT").skip(chronos.trivia).then(P.string("#end")),
      "a #ned",
      `expected '#end', but found "#"`,
    ],
    [kind("IDENT"), "a #", 'unexpected character "#" (U+0023)'],
    [segment.token, " ", "expected a token, but found the end of input"],
  ])("%#: %2$j", (parser, source, expected) => expect(message(parser, source)).toBe(expected));

  test("with an Invalid token's own explanation", () => {
    const { diagnostic } = parse(route.kind("Identifier").many(), "deploy <env>");
    expect(diagnostic).toMatchObject(route.diagnose("deploy <env>")[0]);
    expect(diagnostic.hint).toBe("write {env} for <env>");
  });

  test("and leaves Object.prototype alone on the input __proto__", () => {
    const before = Reflect.ownKeys(Object.prototype);
    expect(message(statement, "__proto__")).toBe('expected LET "let", but found IDENT "__proto__"');
    expect(Reflect.ownKeys(Object.prototype)).toEqual(before);
  });
});
