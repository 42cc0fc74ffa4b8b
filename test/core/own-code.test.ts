// Rules that run a user's own code: plain Parsimmon parsers, `when` and `value`.
import {
  anyChar,
  charOf,
  defineDialect,
  GrammarError,
  P,
  parse,
  runOf,
  seq,
  skip,
  TokenizeError,
  token,
} from "twinlex";
import { uexl } from "twinlex/uexl";
import { describe, expect, test } from "vitest";
import { brief, texts, thrownBy } from "../support.js";

const define = (rules) =>
  defineDialect({ id: "toy", end: null, rules: { ...rules, Other: anyChar } });

describe("P.regexp with the flag m", () => {
  const comment = P.regexp(/#.*$/m);
  test.each([
    ["alone", token("Comment", comment)],
    ["under map", token("Comment", comment.map(String))],
    ["as a part", token("Comment", seq(comment))],
    ["with within", token("Comment", comment, { within: runOf(/./s) })],
  ])("matches only where it stands, %s", (_, rule) => {
    const d = define({ rule });
    expect(brief(d.tokenize("ab\n#x"))).toBe("Other:a Other:b Other:\n Comment:#x");
    expect(parse(d.rules.rule.skip(P.all), "ab\n#x").ok).toBe(false);
  });

  test.each([
    ["desc", comment.desc("a comment")],
    ["result", comment.result(null).desc("a comment")],
    ["P.alt", P.alt(P.string("zz"), comment.result(null))],
    ["P.seq", P.seq(P.string("a"), comment)],
  ])("is reported where %s hides it", (_, hidden) => {
    const error = thrownBy(() => define({ hidden }).tokenize("abc\n#x"));
    expect(error).toBeInstanceOf(GrammarError);
    expect(error.message).toMatch(/rule "hidden": P.regexp with the flag m.*twinlex\/regex/);
  });

  test("is not suspected for a match that other code made", () => {
    const d = define({ A: P.string("a") });
    const rule = P.regexp(/(?:)/).map(() => /^b/m.test("a\nb"));
    expect(parse(rule.then(d.rules.A).skip(P.all), "a\nb").ok).toBe(true);
  });

  test("is not suspected of a parser that changes its text", () => {
    const d = define({
      Word: P.letters.assert(Boolean, "a word").map((text) => text.toLowerCase()),
    });
    expect(texts(d.tokenize("AB\nab"))).toEqual(["AB", "\n", "ab"]);
  });
});

test("a plain parser never cuts a character in two", () => {
  expect(brief(define({ One: P.regexp(/[^ ]/) }).tokenize("𝒳a"))).toBe("One:𝒳 One:a");
  expect(brief(define({ one: token("One", P.any, { within: charOf(/./u) }) }).tokenize("𝒳"))).toBe(
    "One:𝒳",
  );
  expect(brief(define({ Two: seq(P.any, P.any) }).tokenize("𝒳ab"))).toBe("Two:𝒳 Two:ab");
});

test.each([{}, { within: runOf(/\w/) }])(
  "when takes any falsy answer for a refusal: %o",
  (options) => {
    const d = define({
      word: token("If", runOf(/\w/), { when: (text) => text.match(/^if$/), ...options }),
    });
    expect(brief(d.tokenize("if no"))).toBe("If:if Other:  Other:n Other:o");
  },
);

describe.each(["value", "when"])("an error from %s", (option) => {
  const d = defineDialect({
    id: "json",
    rules: {
      space: skip(runOf(" \n")),
      text: token("Text", seq('"', runOf(/[^"]/), '"'), { [option]: JSON.parse }),
      Name: runOf(/\w/),
    },
  });
  const source = 'a\n "\\q" b c ';
  const place = { rule: "text", start: 3, line: 2, column: 2 };

  test("comes through a stream with its rule, place and earlier tokens, and ends it", () => {
    const stream = d.stream();
    const error = thrownBy(() => stream.push(source));
    expect(error).toBeInstanceOf(SyntaxError);
    expect({ ...error, tokens: texts(error.tokens) }).toEqual({ ...place, tokens: ["a"] });
    expect([stream.finished, stream.push("d "), stream.end()]).toEqual([true, [], []]);
  });

  test.each([
    ["tokenize", () => d.tokenize(source)],
    ["lexer", () => [...d.lexer(source)]],
    ["scan", () => [...d.scan(source)]],
    ["rescan", () => [...d.rescan(d.scan("a\n b"), { start: 3, end: 3, text: '"\\q"' })]],
    ["token", () => parse(d.token.many(), source)],
  ])("has its rule and place under %s", (_, read) => expect(thrownBy(read)).toMatchObject(place));

  test("comes after the earlier tokens of tokenizeChunks", async () => {
    const tokens = [];
    const reading = async () => {
      for await (const each of d.tokenizeChunks([source])) tokens.push(each);
    };
    await expect(reading).rejects.toThrow(SyntaxError);
    expect(texts(tokens)).toEqual(["a"]);
  });

  test("is never met if reading stops before it", () => {
    expect(brief(d.tokenize(`@ ${source}`, { onInvalid: "stop" }))).toBe("invalid-character:@");
  });
});

describe("nesting past the call stack", () => {
  test("in a plain rule is a TokenizeError with rule and place", () => {
    const group = P.lazy(() => P.seq(P.string("("), group.many(), P.string(")")));
    const error = thrownBy(() => define({ Group: group }).tokenize(`a${"(".repeat(10_000)}`));
    expect(error).toBeInstanceOf(TokenizeError);
    expect(error).toMatchObject({
      rule: "Group",
      start: 1,
      line: 1,
      column: 2,
      tokens: [{ text: "a" }],
    });
    expect(error.message).toMatch(/^1:2: rule "Group" nests too deeply.*nested/);
  });

  test("in parse is a diagnostic", () => {
    const { kind } = uexl;
    const term = P.lazy(() => kind("Number").or(term.wrap(kind("LeftParen"), kind("RightParen"))));
    const { diagnostic } = parse(term, `${"(".repeat(10_000)}1${")".repeat(10_000)}`);
    expect(diagnostic).toMatchObject({ code: "too-deep", found: 'LeftParen "("', line: 1 });
    expect(diagnostic.start).toBeGreaterThan(100);
    expect(parse(term, "((1))").ok).toBe(true);
  });
});

test.each(["text", Object.freeze(new Error("frozen"))])(
  "tokenizeChunks loses no token if `value` throws %s",
  async (thrown) => {
    const value = () => {
      throw thrown;
    };
    const d = defineDialect({
      id: "toy",
      rules: { a: token("A", "a"), b: token("B", "b", { value }) },
    });
    const found = [];
    const read = async () => {
      for await (const each of d.tokenizeChunks(["aaba"])) found.push(each.text);
    };
    await expect(read()).rejects.toBe(thrown);
    expect(found).toEqual(["a", "a"]);
  },
);

test("`fields` is copied, so changing it later changes no token", () => {
  const fields = { level: 1 };
  const d = defineDialect({ id: "toy", rules: { a: token("A", "a", { fields }) } });
  fields.level = 2;
  expect(d.tokenize("a")[0].level).toBe(1);
});
