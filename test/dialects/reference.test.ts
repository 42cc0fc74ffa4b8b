import { reference } from "twinlex/reference";
import { describe, expect, test } from "vitest";
import { dialectIds } from "../../src/dialects/ids.js";
import { asRow, conformanceCases } from "../conformance/cases.js";

const spelled = (id, source, options?) =>
  reference(id, options)
    .tokenize(source, { trivia: true })
    .filter(({ text }) => text !== "")
    .map(({ kind, error, text }) => `${error ?? kind}(${text})`)
    .join(" ");

const firstToken = (id, source) => reference(id).tokenize(source)[0];

describe.each(dialectIds)("the twin of %s", (id) => {
  const cases = conformanceCases(id);

  test("gives the tokens of every conformance case", () => {
    for (const { input, options, tokens } of cases) {
      expect(reference(id, options).tokenize(input).map(asRow), JSON.stringify(input)).toEqual(
        tokens,
      );
    }
  });

  test("with trivia, adds only the text that it otherwise skips", () => {
    const triviaKinds = ["ByteOrderMark", "Whitespace", "Comment", "Delimiter"];
    for (const { input, options } of cases) {
      const twin = reference(id, options);
      const tokens = twin.tokenize(input, { trivia: true });
      expect(tokens.map(({ text }) => text).join("")).toBe(input);
      expect(tokens.filter(({ kind }) => !triviaKinds.includes(kind))).toEqual(
        twin.tokenize(input),
      );
    }
  });

  test("counts lines by LF and columns by code points", () => {
    for (const { input, options } of cases) {
      for (const { start, line, column } of reference(id, options).tokenize(input, {
        trivia: true,
      })) {
        const lines = input
          .slice(0, start)
          .replace(/^\ufeff/, "")
          .split("\n");
        expect([line, column], JSON.stringify(input)).toEqual([
          lines.length,
          [...lines.at(-1)].length + 1,
        ]);
      }
    }
  });
});

test.each([
  ["route", "\ufeffa", "1:1 1:1 1:2"],
  ["route", "a\r\nb\rc", "1:1 1:2 2:1 2:2 2:3 2:4"],
  ["route", "😀\ud83da", "1:1 1:2 1:3 1:4"],
  ["uexl", "'é\n😀'x", "1:1 2:3 2:4"],
])("positions in %s: %j", (id, source, expected) => {
  const tokens = reference(id).tokenize(source, { trivia: true });
  expect(tokens.map(({ line, column }) => `${line}:${column}`).join(" ")).toBe(expected);
});

test.each([
  ["route", "\ufeff\ufeff", "ByteOrderMark(\ufeff) invalid-character(\ufeff)"],
  ["route", "a \t\r\nb", "Identifier(a) Whitespace( \t\r\n) Identifier(b)"],
  ["route", "--\u0085", "EndOfOptions(--) invalid-character(\u0085)"],
  ["route", "a𝒳", "Identifier(a) invalid-character(𝒳)"],
  ["uexl", "--$a", "Operator(--) Identifier($a)"],
  ["uexl", 'r"a""', 'unterminated-quote(r"a"")'],
  ["uexl", '"\\q', 'unterminated-quote("\\q)'],
  ["uexl-2026", "--~", "Operator(-) Operator(-) Operator(~)"],
  ["uexl-2026", "| map :| :", "Pipe(| map ) Colon(:) Pipe(| :)"],
  ["uexl-2026", "| (", "Operator(|) Whitespace( ) LeftParen(()"],
  ["chronos-extended", "//a\rb\r\n//\r", "Comment(//a\rb) Whitespace(\r\n) Comment(//\r)"],
  ["chronos-extended", '"a\\', 'unterminated-quote("a\\)'],
  ["segment", "a \nb", "Word(a) Delimiter( ) Delimiter(\n) Word(b)"],
  ["foolang", "-----", "unterminated-comment(-----)"],
  ["foolang", "a:", "WORD(a) SIGIL(:)"],
  ["foolang-2024", "a.b:", "KEYWORD(a.b:)"],
])("lexemes of %s: %j", (id, source, expected) => {
  expect(spelled(id, source)).toBe(expected);
});

test.each([
  ["segment", { specials: ["\ud83d", "\ude00"] }, "😀\ud83d", "Word(😀) Special(\ud83d)"],
  ["segment", { specials: ["😀"] }, "\ud83d", "Word(\ud83d)"],
  ["segment", { specials: ["😀😀"] }, "a😀", "Word(a) PartialSpecial(😀)"],
  ["segment", { specials: [], delimiters: ["😀"] }, "a😀b c", "Word(a) Delimiter(😀) Word(b c)"],
  ["segment-2026", { specials: ["<", "<a"] }, "<ab", "Special(<) Word(ab)"],
  ["segment-2026", { specials: ["in"] }, "éi", "Word(éi)"],
  ["segment-2026", { specials: ["in"] }, "éin", "Word(é) Special(in)"],
])("%s with %j: %j", (id, options, source, expected) => {
  expect(spelled(id, source, options)).toBe(expected);
});

test.each([
  [String.raw`"\xef\xbb\xbf"`, "\ufeff"],
  [String.raw`"\xe2\x82a\377"`, "\ufffda\ufffd"],
  [String.raw`"\x41\\/"`, "A\\/"],
  [String.raw`"\400"`, "invalid-string"],
  [String.raw`"\U00110000"`, "invalid-string"],
  [String.raw`"\u+123"`, "invalid-string"],
  [String.raw`'\ud800\u12\n'`, "\\ud800\\u12\n"],
  [`r'a''''b""'`, `a''b""`],
])("the uEXL string %s", (source, expected) => {
  const { value, error } = firstToken("uexl", source);
  expect(value ?? error).toBe(expected);
});

test.each([
  ["x", {}],
  ["null", { value: null }],
  ["'a'", { value: "a", singleQuoted: true }],
  ["r'a'", { value: "a", singleQuoted: true }],
  ['"a"', { value: "a", singleQuoted: false }],
  ['r"a"', { value: "a", singleQuoted: false }],
  ["@", { error: "invalid-character" }],
])("the keys of the uEXL token %s, in order", (source, extra) => {
  expect(Object.entries(firstToken("uexl", source))).toEqual(
    Object.entries({
      kind: expect.any(String),
      text: source,
      start: 0,
      end: source.length,
      line: 1,
      column: 1,
      ...extra,
    }),
  );
});

test.each([
  ["route", "", "a-", "a", "Identifier"],
  ["uexl", '"', "\\x41", '"', "String"],
  ["uexl", "r'", "''", "'", "String"],
  ["uexl-2026", "|", "a", "", "Operator"],
  ["chronos-extended", '"', "\\\\", "", "Invalid"],
  ["segment", "", "中", "", "Word"],
  ["foolang", "", "a.", "a", "WORD"],
])("%s reads %j and a million of %j", (id, before, unit, after, kind) => {
  expect(firstToken(id, before + unit.repeat(1_000_000) + after).kind).toBe(kind);
});

test.each([
  ["lisp", undefined, 'Unknown dialect "lisp"'],
  ["route", { specials: ["a"] }, 'The dialect "route" takes no options'],
  ["segment", null, "The options must be an object"],
  ["segment", { special: ["a"] }, 'takes only specials and delimiters, but was given "special"'],
  ["segment", { specials: "ab" }, '"specials" must be an array of strings'],
  ["segment", { specials: [""] }, "A special must not be empty"],
  ["segment", { delimiters: [""] }, "A delimiter must be one character"],
  ["segment", { delimiters: ["ab"] }, "A delimiter must be one character"],
])("refuses %s with the options %j", (id, options, message) => {
  expect(() => reference(id, options)).toThrow(message);
});

test("refuses a source that is not a string", () => {
  expect(() => reference("route").tokenize(42)).toThrow(
    new TypeError("The source must be a string, not number."),
  );
});
