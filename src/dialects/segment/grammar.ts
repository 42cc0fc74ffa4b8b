// A segmenter for any list of specials. A `§` names the rule's section in spec/dialects/segment.md.
import { defineDialect } from "../../core/define.js";
import type { Dialect } from "../../core/dialect.js";
import {
  alt,
  anyChar,
  charOf,
  longestOf,
  not,
  type Rule,
  type SkipRule,
  seq,
  skip,
  token,
  unfinished,
} from "../../core/grammar/index.js";
import type { Parser } from "../../core/parsimmon.js";
import type { PlainToken } from "../../core/token.js";
import type { SegmentOptions, SegmentToken } from "./kinds.js";
import { resolveOptions } from "./options.js";

/** The type of a segmenter. */
export type Segmenter = Dialect<
  SegmentToken,
  {
    readonly special: Rule<PlainToken<"Special">>;
    readonly partialSpecial: Rule<PlainToken<"PartialSpecial">>;
    readonly delimiter: SkipRule<"Delimiter">;
    readonly word: Rule<PlainToken<"Word">>;
  },
  PlainToken<"Delimiter" | "ByteOrderMark">
>;

const wordCharacter = charOf(/[\p{Alphabetic}\p{N}_]/u).desc("word character");
const otherCharacter = seq(not(wordCharacter), anyChar).desc("other character");

/** Characters that the word goes on after, and then its last one. */
const wordOf = (...continuing: Parser<unknown>[]): Parser<unknown> =>
  seq(
    alt(...continuing)
      .lookahead(anyChar)
      .many(),
    anyChar,
  );

/** A segmenter with specials and delimiters of your own. */
export function createSegment(options: SegmentOptions = {}): Segmenter {
  const { specials, delimiters } = resolveOptions(options);
  const special = longestOf(specials).desc("special");
  const partialSpecial = unfinished(specials).desc("partial special");
  const delimiter = charOf(delimiters).desc("delimiter");
  const boundary = alt(delimiter, special).desc("boundary");

  const segmenter = defineDialect({
    id: "segment",
    end: null,
    rules: {
      // § special
      special: token("Special", special),
      // § partialSpecial: the `-` of `Int-`
      partialSpecial: token("PartialSpecial", partialSpecial, { category: "number" }),
      // § delimiter
      delimiter: skip(delimiter, { kind: "Delimiter", category: "space" }),
      // § word: a partial special cuts only between a word character and another sort
      word: token(
        "Word",
        wordOf(
          seq(wordCharacter, not(boundary), not(seq(not(wordCharacter), partialSpecial))),
          seq(otherCharacter, not(boundary), not(seq(not(otherCharacter), partialSpecial))),
        ),
        { category: "name" },
      ),
    },
  });
  // `word` takes any character, so no token is ever Invalid.
  return segmenter as Segmenter;
}

const asciiWord = /\w/;
const asciiWordCharacter = charOf(asciiWord);

/** The same, but one that keeps keywords out of longer words. */
export function createSegment2026(options: SegmentOptions = {}): Segmenter {
  const { specials, delimiters } = resolveOptions(options);
  const special = longestOf(specials, { wholeWord: asciiWord }).desc("special");
  const partialSpecial = unfinished(specials).desc("partial special");
  const delimiter = charOf(delimiters).desc("delimiter");

  return createSegment(options).extend({
    id: "segment-2026",
    replace: {
      // § special: no `in` in `inc`
      special: token("Special", special),
      // § word: no `in` in `print`, and `a+-` is `a+` and a partial `-`
      word: token(
        "Word",
        wordOf(
          seq(asciiWordCharacter, not(delimiter)).lookahead(asciiWordCharacter),
          seq(wordCharacter, not(alt(delimiter, special, seq(not(wordCharacter), partialSpecial)))),
          seq(otherCharacter, not(alt(delimiter, special, partialSpecial))),
        ),
        { category: "name" },
      ),
    },
  });
}

/** The segmenter of aufbau, with its default specials. */
export const segment = createSegment();
/** The same, but it keeps keywords out of longer words. */
export const segment2026 = createSegment2026();
