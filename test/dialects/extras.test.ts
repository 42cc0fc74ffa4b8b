import { dialect } from "twinlex";
import { createSegment, isCacheable, segment, segments } from "twinlex/segment";
import { asBool, asFloat, asString, uexl } from "twinlex/uexl";
import { expect, test } from "vitest";
import { brief } from "../support.js";

test("uEXL's accessors answer only for their own type", () => {
  const tokens = uexl.tokenize("1.5 'a' name + |map: false null as");
  const _ = undefined;
  expect(tokens.map(asFloat)).toEqual([1.5, _, _, _, _, _, _, _, _]);
  expect(tokens.map(asString)).toEqual([_, "a", "name", "+", "map", _, _, _, _]);
  expect(tokens.map(asBool)).toEqual([_, _, _, _, _, false, _, _, _]);
});

test("segments counts UTF-8 bytes", () => {
  expect(segments("\ufeffλ 😀\ud800 -")).toEqual([
    { bytes: Uint8Array.of(0xce, 0xbb), start: 3, end: 5, index: 0, isPartialSpecial: false },
    {
      bytes: new TextEncoder().encode("😀\ufffd"),
      start: 6,
      end: 13,
      index: 1,
      isPartialSpecial: false,
    },
    { bytes: Uint8Array.of(0x2d), start: 14, end: 15, index: 2, isPartialSpecial: true },
  ]);
  expect(segments("aéb", createSegment({ delimiters: ["é"] }))[1]).toMatchObject({
    start: 3,
    end: 4,
  });
});

test("a span is cacheable unless it ends in a partial special", () => {
  for (const span of [segments("x:Int-"), segment.tokenize("x:Int-")]) {
    expect([span, span.slice(0, 3), []].map(isCacheable)).toEqual([false, true, true]);
  }
});

test("a segmenter takes 10,000 specials", () => {
  const specials = Array.from({ length: 10_000 }, (_, index) => `op${index}`);
  expect(brief(dialect("segment", { specials }).tokenize("xop9999op12345 op"))).toBe(
    "Word:x Special:op9999 Special:op1234 Word:5 PartialSpecial:op",
  );
});

test.each([
  ["segment", { specials: ["a", ""] }, /special cannot be empty/],
  ["segment", { specials: "a b" }, /specials must be an array of strings/],
  ["segment-2026", { delimiters: ["ab"] }, /must be one character, which "ab" is not/],
  ["segment", { special: ["a"] }, /no option "special"/],
  ["uexl", { specials: ["a"] }, /takes no options/],
  ["uexel", undefined, /Unknown dialect "uexel". The dialects are: route, uexl, /],
  ["constructor", undefined, /Unknown dialect/],
])("dialect(%j, %j) is refused", (id, options, message) => {
  expect(() => dialect(id, options)).toThrow(message);
});
