import { execFileSync } from "node:child_process";
import { createRequire } from "node:module";
import nearley from "nearley";
import { runOf, token } from "twinlex";
import { nearleyLexer } from "twinlex/nearley";
import { uexl } from "twinlex/uexl";
import { expect, test } from "vitest";
import { folder, root, save } from "../cli/run.js";
import { thrownBy } from "../support.js";

const quoting = uexl.extend({
  add: { open: token("Open", "«", { push: "text" }) },
  modes: { text: { add: { close: token("Close", "»", { pop: true }), Text: runOf(/[^»]/) } } },
});

save(
  "list.ne",
  `@{% const lexer = globalThis.lexerUnderTest; %}
@lexer lexer
list -> item:* {% id %}
item -> (%Number | %Identifier | "+" | %Open | %Text | %Close) {% ([[token]]) => token %}
`,
);
execFileSync(`${root}node_modules/.bin/nearleyc`, ["list.ne", "-o", "list.cjs"], { cwd: folder });
globalThis.lexerUnderTest = nearleyLexer(quoting);
const grammar = nearley.Grammar.fromCompiled(createRequire(folder)(`${folder}/list.cjs`));

function fed(chunks, options) {
  const parser = new nearley.Parser(grammar, options);
  for (const chunk of chunks) parser.feed(chunk);
  return parser;
}
const places = ({ results }) => results[0].map(({ type, line, col }) => `${type} ${line}:${col}`);

test("kinds and literals match, and a token has its value", () => {
  expect(fed(["1e3 + a"]).results[0]).toMatchObject([
    { type: "Number", value: 1000, text: "1e3", offset: 0 },
    { type: "Operator", value: "+" },
    { type: "Identifier", value: "a", offset: 6 },
  ]);
});

test("lines and modes carry on from feed to feed, also over feeds without tokens", () => {
  expect(places(fed(["\n", "\n ", "a «b\n", "c»", "\n", " ", "1"]))).toEqual([
    "Identifier 3:2",
    "Open 3:4",
    "Text 3:5",
    "Text 4:1",
    "Close 4:2",
    "Number 5:2",
  ]);
  expect(places(fed(["a"]))).toEqual(["Identifier 1:1"]);
});

test("a CRLF that is cut between feeds ends one line", () => {
  const lexer = nearleyLexer(quoting.extend({ lineEnds: "\n\r" }));
  expect(places(fed(["a\r", "\nb\r", "c"], { lexer }))).toEqual([
    "Identifier 1:1",
    "Identifier 2:1",
    "Identifier 3:1",
  ]);
});

test("a feed that ends inside a token ends the token", () => {
  expect(fed(["12", "34"]).results[0].map(({ value }) => value)).toEqual([12, 34]);
});

test("restore and rewind bring back the place and the modes", () => {
  const parser = fed(["a\n"], { keepHistory: true });
  const saved = parser.save();
  parser.feed("b\n«c").restore(saved);
  expect(places(parser.feed("1 «x"))).toEqual([
    "Identifier 1:1",
    "Number 2:1",
    "Open 2:3",
    "Text 2:4",
  ]);
  parser.rewind(2);
  expect(places(parser.feed(" y"))).toEqual(["Identifier 1:1", "Number 2:1", "Identifier 2:3"]);
});

test("an error has our frame, and an Invalid token its own message", () => {
  expect(thrownBy(() => fed(["a\nb ", "c * d"])).message).toContain(
    "2:5: error[unexpected-token]: Syntax error\n  2 | b c * d\n    |     ^\n",
  );
  expect(thrownBy(() => fed(['a "b'])).message).toContain(
    "1:3: error[unterminated-quote]: this string is never closed",
  );
});

test("trivia is a kind only if it is asked for", () => {
  const kinds = ["Number", "Whitespace", "EOF", "item"];
  expect(kinds.filter(nearleyLexer(uexl).has)).toEqual(["Number"]);
  expect(kinds.filter(nearleyLexer(uexl, { trivia: true }).has)).toEqual(["Number", "Whitespace"]);
});

test("a value that JSON cannot write reaches the grammar, and spoils no syntax error", () => {
  const big = quoting.extend({
    add: { n: token("Number", "1", { value: BigInt }), m: token("Other", "2", { value: BigInt }) },
  });
  expect(fed(["1"], { lexer: nearleyLexer(big) }).results[0][0].value).toBe(1n);
  expect(() => fed(["1 2"], { lexer: nearleyLexer(big) })).toThrow(
    /1:3: error.*Unexpected Other token: "2"/s,
  );
});

test("with `end`, a grammar can end in the end token", () => {
  const lexer = nearleyLexer(uexl, { end: true });
  const symbols = ["Number", "EOF"].map((type) => lexer.has(type) && { type });
  const whole = { Lexer: lexer, ParserRules: [{ name: "all", symbols }], ParserStart: "all" };
  const { results } = new nearley.Parser(nearley.Grammar.fromCompiled(whole)).feed("1 ");
  expect(results).toMatchObject([[{ value: 1 }, { type: "EOF", offset: 2 }]]);
  expect(nearleyLexer(uexl).has("EOF")).toBe(false);
});
