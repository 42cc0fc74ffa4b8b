import fc from "fast-check";
import {
  defineDialect,
  dialect,
  dialectIds,
  InvalidTokenError,
  P,
  runOf,
  skip,
  TokenLimitError,
  token,
} from "twinlex";
import { chronos } from "twinlex/chronos";
import { uexl } from "twinlex/uexl";
import { expect, test, vi } from "vitest";
import { brief, forInputsOf, texts, thrownBy } from "../support.js";

function streamed(d, chunks, options) {
  const stream = d.stream(options);
  return [...chunks.flatMap((chunk) => stream.push(chunk)), ...stream.end()];
}

const optionSets = fc.record({
  trivia: fc.boolean(),
  onInvalid: fc.constantFrom("continue", "stop"),
});

test.each(dialectIds)("however a %s text is cut, the tokens are those of tokenize", (id) => {
  const check = (d, input, options, cuts) => {
    const expected = d.tokenize(input, options);
    const places = [0, ...cuts.map((cut) => cut % (input.length + 1)).sort((a, b) => a - b)];
    const chunks = places.map((place, index) => input.slice(place, places[index + 1]));
    expect(streamed(d, chunks, options)).toEqual(expected);
    expect(streamed(d, input.split(""), options)).toEqual(expected);
  };
  forInputsOf(id, 1500, check, optionSets, fc.array(fc.nat(), { maxLength: 4 }));
});

test.each([
  ["uexl", ["1e+", "5", " ", "(", "'a", "'"], ["", "", "1e+5", "(", "", "'a'"]],
  ["uexl", ["1e+", "x", "\ud83d", "\ude00"], ["", "1 e +", "", "x 😀"]],
  ["uexl-2026", ["| map ", "x", "+"], ["", "| map", "x"]],
  ["foolang", ["-- a\r", "\n"], ["", "-- a"]],
  ["segment", ["a-", ">", "b "], ["", "a ->", "b"]],
])("a %s token comes out as soon as it is certain: %j", (id, chunks, released) => {
  const stream = dialect(id).stream();
  expect(chunks.map((chunk) => texts(stream.push(chunk)).join(" "))).toEqual(released);
});

test("a huge token in small chunks comes out the moment it closes", () => {
  const when = vi.fn(() => true);
  const counting = defineDialect({
    id: "counting",
    rules: { run: token("Run", runOf("a"), { when }) },
  });
  const stream = counting.stream();
  for (let count = 0; count < 300_000; count++) stream.push("aaaaaaaaaa");
  expect(stream.push(";").map(({ end }) => end)).toEqual([3_000_000, 3_000_001]);
  expect(when).toHaveBeenCalledOnce();
});

test("a plain parser holds everything back, unless `within` bounds it", () => {
  const withWord = (options) =>
    defineDialect({
      id: "toy",
      rules: { space: skip(" "), word: token("Word", P.regexp(/\w+/), options) },
    });
  const unbounded = withWord().stream();
  expect([brief(unbounded.push("a b")), brief(unbounded.end())]).toEqual([
    "",
    "Word:a Word:b EOF:",
  ]);
  const bounded = withWord({ within: runOf(/\w/) }).stream();
  expect([brief(bounded.push("a b")), brief(bounded.end())]).toEqual(["Word:a", "Word:b EOF:"]);
});

test("a throw carries the unreturned tokens, and a frame with the earlier chunks", () => {
  const stream = chronos.stream({ onInvalid: "throw" });
  stream.push("x\nlet a ");
  const error = thrownBy(() => stream.push("= @;"));
  expect(error).toBeInstanceOf(InvalidTokenError);
  expect([brief(error.tokens), error.diagnostic.frame]).toEqual([
    "EQ:=",
    "2 | let a = @;\n  |         ^",
  ]);
  expect([stream.finished, stream.push("b "), stream.end()]).toEqual([true, [], []]);
});

test("maxTokens counts across chunks", () => {
  expect(() => streamed(chronos, ["a ", "b ", "c "], { maxTokens: 2 })).toThrow(TokenLimitError);
});

test("bytes, and text after the end, are refused", () => {
  const stream = uexl.stream();
  expect(() => stream.push(Buffer.from("a"))).toThrow(/chunk must be a string, not bytes/);
  stream.end();
  expect(() => stream.push("a")).toThrow(/has ended/);
});

test("tokenizeChunks reads an async iterable, and no further than it needs", async () => {
  const pulled = [];
  async function* chunks() {
    for (const chunk of ["le", "t @", " never"]) {
      pulled.push(chunk);
      yield chunk;
    }
  }
  const tokens = [];
  const reading = async () => {
    for await (const token of chronos.tokenizeChunks(chunks(), { onInvalid: "throw" }))
      tokens.push(token);
  };
  await expect(reading).rejects.toThrow(InvalidTokenError);
  expect([brief(tokens), pulled]).toEqual(["LET:let", ["le", "t @"]]);

  for await (const token of chronos.tokenizeChunks(["1", "2"])) tokens.push(token);
  expect(brief(tokens)).toBe("LET:let NUMBER:12 EOF:");
});

test.each([
  ["push", "a string", "text"],
  ["end", "a frozen error", Object.freeze(new Error("frozen"))],
])("the next %s gives the tokens before a throw of %s, once", (next, _, thrown) => {
  const value = () => {
    throw thrown;
  };
  const rules = { a: token("A", "a"), b: token("B", "b", { value }) };
  const stream = defineDialect({ id: "toy", rules }).stream();
  expect(thrownBy(() => stream.push("aaba"))).toBe(thrown);
  expect(stream.finished).toBe(false);
  expect(texts(next === "push" ? stream.push("a") : stream.end())).toEqual(["a", "a"]);
  expect([stream.finished, stream.end()]).toEqual([true, []]);
});
