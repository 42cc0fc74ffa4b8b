// The JavaScript example, held to js-tokens.
import { readFileSync } from "node:fs";
import fc from "fast-check";
import jsTokens from "js-tokens";
import { expect, test } from "vitest";
import { javascript } from "../../spec/examples/javascript.js";
import { seeded } from "../support.js";

/** js-tokens tells fewer kinds of sign and keyword apart, and more of trivia. */
const TYPES = Object.entries({
  Punctuator: "Operator Separator EndOfValue Dot",
  IdentifierName: "Name Label Conditional Jump Result Else Prefix",
  PrivateIdentifier: "PrivateName",
  NumericLiteral: "Number",
  StringLiteral: "String",
  RegularExpressionLiteral: "Regex",
  NoSubstitutionTemplate: "Template",
  trivia: "Whitespace Comment AutomaticSemicolon",
}).flatMap(([type, kinds]) => kinds.split(" ").map((kind) => [kind, type]));
const types = new Map(TYPES);
const typeOf = (kind) => types.get(kind) ?? kind;

const ours = (source) =>
  javascript.tokenize(source, { trivia: true }).map(({ kind, text }) => `${typeOf(kind)} ${text}`);
const theirs = (source) =>
  Array.from(
    jsTokens(source),
    ({ type, value, closed }) =>
      `${closed === false ? "Invalid" : type.replace(/WhiteSpace|LineTerm.*|.*Comment/, "trivia")} ${value}`,
  );

function expectSameTokens(source) {
  const [found, expected] = [ours(source), theirs(source)];
  const index = expected.findIndex((each, at) => each !== found[at]);
  const around = (tokens) => tokens.slice(Math.max(0, index - 5), index + 3);
  if (index >= 0) expect(around(found)).toEqual(around(expected));
  expect(found.length).toBe(expected.length);
}

test.each([
  "parsimmon/build/parsimmon.umd.min.js",
  "moo/moo.js",
  "js-tokens/index.js",
  "commander/lib/command.js",
  "marked/lib/marked.esm.js",
  "@codemirror/view/dist/index.js",
  "nearley/bin/nearleyc.js",
])("it reads %s as js-tokens does, and finds no fault", (path) => {
  const source = readFileSync(new URL(`../../node_modules/${path}`, import.meta.url), "utf8");
  expectSameTokens(source);
  expect(javascript.diagnose(source)).toEqual([]);
});

const pieces =
  String.raw`a é a.#p \u0061 in\u{61}b a.if await return yield break else typeof of 1 0 08 017 1_0 1_ .5 1. 1e+3 1e 0x_ 0Xf_fn 0b1 0o8 9n "a\"" 'b' /x/g /[/]/ /=/ / /= . ?. ... ++ -- + => = ; , : ? >>>= ** // /**/`.split(
    " ",
  );
const { code } = fc.letrec((tie) => ({
  code: fc
    .array(fc.tuple(tie("item"), fc.constantFrom("", " ", " ", "\n", "/*\n*/")), { maxLength: 6 })
    .map((items) => items.flat().join("")),
  item: fc.oneof(
    { maxDepth: 3 },
    { weight: 4, arbitrary: fc.constantFrom(...pieces) },
    fc
      .tuple(
        fc.constantFrom(
          "(@)",
          "if(@)",
          " for await\n(@)",
          "[@]",
          "{@}",
          "`a$\\`$#@}`",
          "`$#0}$#@}b`",
        ),
        tie("code"),
      )
      .map(([frame, inner]) => frame.replaceAll("#", "{").split("@").join(inner)),
  ),
}));

/** The guide lists how the two differ on text that is wrong, or whose brackets do not balance. */
function isWellFormed(source) {
  const brackets = javascript
    .tokenize(source)
    .filter(({ kind }) => /Punctuator|^Template/.test(typeOf(kind)));
  let marks = brackets
    .map(({ kind, text }) =>
      typeOf(kind) === "Punctuator"
        ? text.replace(/[^(){}]/g, "")
        : { Head: "<", Middle: "><", Tail: ">" }[kind.slice(8)],
    )
    .join("");
  while (/\(\)|\{\}|<>/.test(marks)) marks = marks.replace(/\(\)|\{\}|<>/g, "");
  return marks === "" && javascript.diagnose(source).length === 0;
}

test("it reads random programs as js-tokens does", () => {
  const property = fc.property(code, (source) => {
    fc.pre(isWellFormed(source));
    expectSameTokens(source);
  });
  fc.assert(property, seeded(3000));
});
