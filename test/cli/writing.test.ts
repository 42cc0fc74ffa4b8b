// The quick writer of JSON tokens, and the hints for pasted characters.
import { dialect, dialectIds } from "twinlex";
import { expect, test } from "vitest";
import { toJson } from "../../src/cli/output.js";
import { TokenJson } from "../../src/cli/token-json.js";
import { forInputsOf } from "../support.js";

test.each(dialectIds)("%s: tokens written as bytes are those of JSON.stringify", (id) => {
  const file = 'é"\u001b.txt';
  const encoder = new TokenJson({ before: "<", after: "\n", file });
  forInputsOf(id, 100, (d, input) => {
    const tokens = d.tokenize(input, { trivia: true });
    const far = tokens.map((token) => ({ ...token, line: 1e9, end: token.end + 2 ** 31 - 4 }));
    const expected = [...tokens, ...far].map((token) => `<${toJson({ file, ...token })}\n`);
    expect(encoder.encode([...tokens, ...far]).toString()).toBe(expected.join(""));
  });
});

test.each([
  ["uexl", "“a", 'curly quote; the plain one is "'],
  ["uexl", "’", "curly quote; the plain one is '"],
  ["chronos", "a\u00a0b", "no-break space"],
  ["route", "–force", "dash"],
  ["chronos-extended", "a\u200b", "invisible"],
  ["uexl", "cafe\u0301", "combining accent"],
])("%s has a hint for %j", (id, source, hint) => {
  expect(dialect(id).diagnose(source)[0].hint).toContain(hint);
});
