import { isDeepStrictEqual } from "node:util";
import {
  defineDialect,
  dialect,
  dialectIds,
  InvalidTokenError,
  P,
  runOf,
  TokenLimitError,
  token,
} from "twinlex";
import { chronos } from "twinlex/chronos";
import { uexl } from "twinlex/uexl";
import { describe, expect, test } from "vitest";
import { brief, forInputsOf, texts, thrownBy } from "../support.js";

describe.each(dialectIds)("%s, on any text", (id) => {
  test("gives ordered spans that join to the source, at the right line and column", () => {
    forInputsOf(id, 1500, (d, input) => {
      const tokens = d.tokenize(input, { trivia: true });
      expect(texts(tokens).join("")).toBe(input);
      let offset = 0;
      for (const { text, start, end, line, column } of tokens) {
        const lines = input
          .slice(0, offset)
          .replace(/^\ufeff/, "")
          .split("\n");
        expect([start, end, line, column]).toEqual([
          offset,
          offset + text.length,
          lines.length,
          [...lines.at(-1)].length + 1,
        ]);
        offset = end;
      }
    });
  });

  test("gives the tokens that Parsimmon itself finds with the same rules", () => {
    forInputsOf(id, 1500, (d, input) => {
      const plain = P.regexp(/\ufeff?/).then(P.alt(...Object.values(d.rules)).many());
      const tokens = d.tokenize(input, { trivia: true });
      expect(plain.tryParse(input)).toEqual(
        tokens.filter(({ kind, text }) => kind !== "ByteOrderMark" && text !== ""),
      );
    });
  });
});

test("a token is a plain object with just its own fields", () => {
  expect(uexl.tokenize("'a' § b")).toStrictEqual([
    {
      kind: "String",
      text: "'a'",
      start: 0,
      end: 3,
      line: 1,
      column: 1,
      value: "a",
      singleQuoted: true,
    },
    {
      kind: "Invalid",
      text: "§",
      start: 4,
      end: 5,
      line: 1,
      column: 5,
      error: "invalid-character",
    },
    { kind: "Identifier", text: "b", start: 6, end: 7, line: 1, column: 7 },
    { kind: "EOF", text: "", start: 7, end: 7, line: 1, column: 8 },
  ]);
});

test.each(dialectIds)("%s takes the names of Object's members as ordinary names", (id) => {
  const before = Reflect.ownKeys(Object.prototype);
  const nameKind = dialect(id).tokenize("x")[0].kind;
  for (const name of [
    "constructor",
    "__proto__",
    "valueOf",
    ...(id === "segment" ? [] : ["trueish"]),
  ]) {
    expect(dialect(id).tokenize(name)[0]).toMatchObject({ kind: nameKind, text: name });
  }
  expect(Reflect.ownKeys(Object.prototype)).toEqual(before);
});

test.each([
  [undefined, "undefined"],
  [null, "null"],
  [42, "number"],
  [Buffer.from("a"), "bytes (decode them first)"],
])("a source of %s is a TypeError", (source, found) => {
  const error = new TypeError(`The source must be a string, not ${found}.`);
  for (const method of ["tokenize", "lexer", "scan", "diagnose"]) {
    expect(() => uexl[method](source)).toThrow(error);
  }
});

describe("options", () => {
  test("stop ends with the first Invalid token", () => {
    expect(brief(chronos.tokenize("@invalid", { onInvalid: "stop" }))).toBe("invalid-character:@");
    expect(brief(chronos.tokenize("a", { onInvalid: "stop" }))).toBe("IDENT:a EOF:");
  });

  test("throw carries the token, its diagnostic and what came before", () => {
    const error = thrownBy(() => chronos.tokenize("a\n @ b", { onInvalid: "throw" }));
    expect(error).toBeInstanceOf(InvalidTokenError);
    expect(error.message).toBe('2:2: unexpected character "@" (U+0040) [invalid-character]');
    expect(error.diagnostic).toEqual(chronos.diagnose("a\n @ b")[0]);
    expect(brief([...error.tokens, error.token])).toBe("IDENT:a invalid-character:@");
  });

  test("maxTokens counts the end token, and never cuts silently", () => {
    expect(chronos.tokenize("a ".repeat(255), { maxTokens: 256 })).toHaveLength(256);
    const error = thrownBy(() => chronos.tokenize("a ".repeat(256), { maxTokens: 256 }));
    expect(error).toBeInstanceOf(TokenLimitError);
    expect([error.maxTokens, error.tokens.length, error.token.kind]).toEqual([256, 256, "EOF"]);
  });

  test.each([
    { oninvalid: "throw" },
    { onInvalid: "ignore" },
    { maxTokens: -1 },
    { maxTokens: 1.5 },
    { maxTokens: "3" },
  ])("%o is refused", (options) => expect(() => chronos.tokenize("", options)).toThrow(RangeError));
});

test("a rule's own code may tokenize, even with the same dialect", () => {
  const counting = defineDialect({
    id: "counting",
    rules: {
      list: token("List", runOf("ab"), {
        value: (text) => counting.tokenize("c".repeat(text.length)).length,
      }),
      other: token("Other", "c"),
    },
  });
  expect(counting.tokenize("abcaaac").map(({ value, text }) => value ?? text)).toEqual([
    3,
    "c",
    4,
    "c",
    "",
  ]);
});

test.each([200_000, 600_000])("a source of %i units has the tokens of its table", (length) => {
  const source = "ab + 'x\\n' @ 1.5 𝒳 ".repeat(length / 20).replaceAll("@ ", "@\n");
  const tokens = uexl.tokenize(source);
  const table = uexl.scan(source);
  expect(tokens.length).toBe(table.length);
  const differs = (token, index) => !isDeepStrictEqual(token, table.token(index));
  expect(tokens.findIndex(differs)).toBe(-1);
});
