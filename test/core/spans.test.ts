import { alt, dialectIds, locator, P, parse, seq, spanned } from "twinlex";
import { chronos } from "twinlex/chronos";
import { expect, test } from "vitest";
import { forInputsOf } from "../support.js";

const name = chronos.kind("IDENT").map(({ text }) => text);
const withCr = chronos.extend({ lineEnds: "\r\n" });

test.each(dialectIds)("%s: spans and located offsets agree with the tokens", (id) => {
  forInputsOf(id, 60, (d, input) => {
    const locate = locator(input, d);
    const spans = parse(spanned(d.token).many().skip(d.trivia), input).value;
    for (const { value, ...span } of spans.reverse()) {
      expect(value).toMatchObject(span);
      expect(value).toMatchObject(locate(value.start));
    }
  });
});

test("a span runs from the first token to the last, in nested and plain parsers too", () => {
  const pair = spanned(P.seq(spanned(name), name.thru(spanned)));
  expect(parse(pair.skip(chronos.trivia), "\n a\nbc ").value).toEqual({
    ...{ start: 2, end: 6, line: 2, column: 2 },
    value: [
      { value: "a", start: 2, end: 3, line: 2, column: 2 },
      { value: "bc", start: 4, end: 6, line: 3, column: 1 },
    ],
  });
});

test("a phrase of the host's, or an empty one, begins where the parser stands", () => {
  const host = spanned(alt(seq(name, name), P.string(" ")));
  expect(parse(host.skip(name), " a").value).toMatchObject({ start: 0, end: 1 });
  expect(parse(name.then(spanned(name.many())), "a").value).toMatchObject({ start: 1, end: 1 });
});

test("lines end as the dialect says", () => {
  expect(parse(spanned(withCr.token), "\r\r\n a").value).toMatchObject({ line: 3, column: 2 });
  const host = P.string("\r").then(spanned(P.all, withCr));
  expect(parse(host, "\ra").value).toMatchObject({ line: 2, column: 1 });
  expect([locator("a\rb")(3), locator("a\rb", withCr)(3)]).toEqual([
    { line: 1, column: 4 },
    { line: 2, column: 2 },
  ]);
});

test("locator takes every offset up to the end, and no other", () => {
  const locate = locator("\ufeff😀\n");
  const shown = [4, 3, 1, 0].map((offset) => Object.values(locate(offset)).join(":"));
  expect(shown).toEqual(["2:1", "1:2", "1:1", "1:1"]);
  for (const offset of [-1, 5, 0.5, undefined]) expect(() => locate(offset)).toThrow(RangeError);
});

test.each([alt, P.alt])(
  "a token of an abandoned branch does not move a phrase's start",
  (either) => {
    const parser = spanned(either(seq(name, chronos.kind("SEMICOLON")), P.string("  a")));
    expect(parse(parser, "  a").value).toMatchObject({ start: 0, end: 3 });
  },
);
