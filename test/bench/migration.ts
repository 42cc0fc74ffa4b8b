// Lexers brought over from other tools, against those tools.
import assert from "node:assert";
import { readFileSync } from "node:fs";
import jsTokens from "js-tokens";
import moo from "moo";
import { defineDialect, skip, token } from "twinlex";
import { regex } from "twinlex/regex";
import { javascript } from "../../spec/examples/javascript.js";
import { asIfRead } from "./corpus.js";
import { figure, race, table, times } from "./measure.js";

const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), "utf8");

const pythonRules = {
  Whitespace: /[ \t]+/,
  Newline: /\r?\n/,
  Comment: /#.*/,
  String: /[rbfRBF]{0,2}(?:"""[\s\S]*?"""|'''[\s\S]*?'''|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*')/,
  Number: /0[xX][0-9a-fA-F]+|(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?[jJ]?/,
  Name: /[A-Za-z_]\w*/,
  Operator: /\*\*=?|\/\/=?|<<=?|>>=?|->|[-+*/%&|^<>=!:]=?|[~.,;@()[\]{}]/,
};

function python() {
  const entries = Object.entries(pythonRules);
  const ruleOf = (kind, match) =>
    kind === "Whitespace" ? skip(regex(match)) : token(kind, regex(match));
  const d = defineDialect({
    id: "python",
    end: null,
    rules: Object.fromEntries(entries.map(([kind, match]) => [kind, ruleOf(kind, match)])),
  });
  const lexer = moo.compile(
    Object.fromEntries(
      entries.map(([kind, match]) => [kind, { match, lineBreaks: /Newline|String/.test(kind) }]),
    ),
  );
  const theirs = (source) => {
    const tokens = [];
    lexer.reset(source);
    for (let each = lexer.next(); each !== undefined; each = lexer.next())
      if (each.type !== "Whitespace") tokens.push(each);
    return tokens;
  };
  const sample = read("spec/examples/route_lexer.py");
  return [
    "Python as regex rules",
    "moo",
    "4 kB",
    asIfRead(sample.repeat(Math.ceil(4000 / sample.length))),
    d.tokenize,
    theirs,
  ];
}

const script = (path) => [
  "the JavaScript example",
  "js-tokens",
  path.split("/").at(-1),
  read(`node_modules/${path}`),
  (source) => javascript.tokenize(source, { trivia: true }),
  (source) => [...jsTokens(source)],
];

export function migration() {
  const row = table("Lexers brought over, in million UTF-16 units a second", [
    "lexer",
    "peer",
    "input",
    "twinlex",
    "the peer",
    "ratio",
  ]);
  const trials = [
    python(),
    ...[
      "moo/moo.js",
      "parsimmon/build/parsimmon.umd.min.js",
      "commander/lib/command.js",
      "@codemirror/view/dist/index.js",
    ].map(script),
  ];
  for (const [name, peer, input, source, ours, theirs] of trials) {
    assert.deepStrictEqual(
      ours(source).map(({ kind, text }) => [kind, text]),
      theirs(source).map(({ type, value }) => [type, value]),
    );
    const ms = race({ ours: () => ours(source), theirs: () => theirs(source) });
    row([
      name,
      peer,
      input,
      ...[ms.ours, ms.theirs].map((each) => figure(source.length / 1000 / each)),
      times(ms.theirs / ms.ours),
    ]);
  }
}
