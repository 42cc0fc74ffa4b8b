import {
  alt,
  defineDialect,
  formatDiagnostic,
  not,
  P,
  parse,
  recover,
  runOf,
  seq,
  skip,
  token,
} from "twinlex";
import { describe, expect, test } from "vitest";
import { brief, texts } from "../support.js";

const shell = defineDialect({
  id: "shell",
  end: null,
  rules: {
    space: skip(runOf(" \n")),
    word: token("Word", runOf(/\w/)),
    quote: token("Quote", '"', { push: "text" }),
    close: token("Close", "}", { pop: true }),
    rest: token("Rest", "--", { next: "rest" }),
  },
  modes: {
    text: {
      unquote: token("Unquote", '"', { pop: true }),
      open: token("Open", "{", { push: "main" }),
      text: token("Text", runOf(/[^"{]/)),
    },
    rest: { Verbatim: runOf(/./s) },
  },
});

test("push, pop and next change the rules, and pop on an empty stack stays", () => {
  expect(brief(shell.tokenize('} a "b {c "d"} e" -- "f'))).toBe(
    'Close:} Word:a Quote:" Text:b  Open:{ Word:c Quote:" Text:d Unquote:" Close:} Text: e Unquote:" Rest:-- Verbatim: "f',
  );
  expect(shell.kinds).toEqual(expect.arrayContaining(["Text", "Verbatim"]));
});

test("a peek leaves the modes as they were", () => {
  const lexer = shell.lexer('"a b"');
  expect(brief([lexer.peek(), lexer.next(), lexer.peek(), lexer.next()])).toBe(
    'Quote:" Quote:" Text:a b Text:a b',
  );
});

test("kind follows the modes through backtracking, and after the host's own text", () => {
  const { kind } = shell;
  const abandoned = P.seq(kind("Quote"), kind("Text"), P.fail("no"));
  expect(texts(parse(abandoned.or(P.seq(kind("Quote"), kind("Text"))), '"a b').value)).toEqual([
    '"',
    "a b",
  ]);
  const hosted = P.string("#").then(kind("Quote")).then(P.string("%")).then(kind("Text"));
  expect(hosted.tryParse('#"%a b').text).toBe("a b");
});

test("diagnose reports each mode left open, where it was opened", () => {
  const found = shell.diagnose('"done"\n"a { @');
  expect(found.map(({ code, start }) => [code, start])).toEqual([
    ["unclosed-mode", 7],
    ["unclosed-mode", 10],
    ["invalid-character", 12],
  ]);
  expect(formatDiagnostic(found[0])).toBe(
    '2:1: error[unclosed-mode]: this "\\"" is never closed\n  2 | "a { @\n    | ^',
  );
  expect(shell.diagnose("-- a")).toEqual([]);
  const worded = shell.extend({
    wording: { errors: { "unclosed-mode": ({ text }) => ({ message: `open ${text}` }) } },
  });
  expect(worded.diagnose('"')[0].message).toBe('open "');
});

test("a stream knows where a mode was opened, long after", () => {
  const stream = shell.stream();
  for (const chunk of ['a\nb "c\n', "d".repeat(500), "{}"]) stream.push(chunk);
  stream.end();
  expect(stream.unclosed()).toMatchObject([{ line: 2, column: 3, frame: '2 | b "c\n  |   ^' }]);
});

test("a million pushes need no call stack, and an edit among them rescans a block or two", () => {
  const table = shell.scan('"{'.repeat(500_000));
  const edited = shell.rescan(table, { start: 500_001, end: 500_001, text: "x" });
  expect(edited.kind(500_001)).toBe("Text");
  const old = new Set(table.blocks);
  expect(edited.blocks.filter((block) => !old.has(block)).length).toBeLessThan(4);
});

describe("a push is undone where the host then takes that text itself", () => {
  const [quote, word] = [shell.kind("Quote"), shell.kind("Word")];
  const stateless = defineDialect({ id: "quotes", rules: { quote: token("Quote", '"') } });
  const abandoned = seq(quote, "!");
  test.each([
    ["after alt", alt(abandoned, P.string('"').then(word))],
    ["after not", not(abandoned).then(P.string('"')).then(word)],
    ["with a literal", alt(abandoned, seq('"').then(word))],
    ["with another dialect", alt(abandoned, stateless.token).then(word)],
    ["after P.alt", P.alt(abandoned, seq('"').then(word))],
    ["after P.lookahead", P.lookahead(quote).then(seq('"')).then(word)],
  ])("%s", (_, parser) => {
    expect(parse(parser, '"abc').value?.kind).toBe("Word");
    const within = P.any.map(() => parser.tryParse('"abc'));
    expect(parse(within, "x").value.kind).toBe("Word");
  });
});

test("recovery follows the modes, also where a stop is a plain parser", () => {
  const options = { before: P.string(" end"), placeholder: () => "?" };
  const parser = recover(shell, shell.kind("Word"), options).skip(shell.kind("Word", "end"));
  expect(parse(parser, '"a end" end').partial).toBe("?");
});

test("a kind has the category that it declares in its mode", () => {
  const d = shell.extend({
    modes: { text: { add: { word: token("Word", runOf(/\w/), { category: "string" }) } } },
  });
  const table = d.scan('a "a"');
  const categories = [0, 2].map((index) => d.categoryOf(table.token(index), table.mode(index)));
  expect(categories).toEqual(["name", "string"]);
});

test("extend changes a mode's rules, and adds modes", () => {
  const changed = shell.extend({
    modes: {
      text: { replace: { open: token("Open", "{", { push: "name" }) } },
      name: { add: { name: token("Name", runOf(/[^"]/), { pop: true }) } },
    },
  });
  expect(brief(changed.tokenize('"{a b"'))).toBe('Quote:" Open:{ Name:a b Unquote:"');
  expect(shell.tokenize('"{a')[2].kind).toBe("Word");
});

test.each([
  [
    { add: { go: token("Go", "!", { push: "txet" }) } },
    /rule "go": there is no mode "txet".*main, text, rest/,
  ],
  [
    { modes: { text: { add: { go: token("Go", "!", { next: "no" }) } } } },
    /mode "text", rule "go": there is no mode "no"/,
  ],
  [{ modes: { text: { remove: ["word"] } } }, /mode "text", rule "word": there is no such rule/],
  [{ modes: { text: { go: token("Go", "!") } } }, /for the mode "text", takes no "go".*add/],
  [{ modes: { main: {} } }, /mode "main": that is the mode of "rules"/],
])("a faulty change of modes is refused: %#", (changes, message) => {
  expect(() => shell.extend(changes)).toThrow(message);
});

test("trivia that changes the mode counts, though a branch has read on without it", () => {
  const d = defineDialect({
    id: "lines",
    rules: { newline: skip("\n", { next: "bol" }), mid: token("Mid", "x") },
    modes: { bol: { first: token("First", "x") } },
  });
  const parser = alt(seq("\n", d.kind("First"), "!"), seq(d.trivia, d.token));
  expect(parse(parser, "\nx").value[1].kind).toBe("First");
});

test("Parsimmon's own parse keeps its modes, however many others its callbacks run", () => {
  const busy = P.seqMap(shell.token, () => {
    for (let count = 0; count < 30; count++) shell.token.parse(count.toString(36).padEnd(2));
    for (let count = 0; count < 30; count++) shell.token.parse("x".repeat(200_000 + count));
  });
  expect(P.seq(busy, shell.token).tryParse('"a')[1].kind).toBe("Text");
});
