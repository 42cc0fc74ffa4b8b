// The twin of the segmenter grammars. The rules are in spec/dialects/segment.md.

import { characterAt, END, isAsciiWord, isUnicodeWord, widthOf } from "../reference-characters.js";
import { Cursor, type Lexeme, type TriviaToken } from "../reference-cursor.js";
import type { SegmentOptions, SegmentToken } from "./kinds.js";

const DEFAULT_SPECIALS = "-> λ : . = let in if then else true false ( )".split(" ");
const DEFAULT_DELIMITERS = [" ", "\n", "\t"];

/**
 * The specials that share a prefix, by their next code point. A look-up costs the length of the
 * match however many specials there are, and cannot stop inside a surrogate pair.
 */
interface Trie {
  isSpecial: boolean;
  next: Map<number, Trie>;
}

interface Segmenter {
  specials: Trie;
  delimiters: ReadonlySet<number>;
  is2026: boolean;
}

export function segmentTokenizer(
  options: SegmentOptions,
  is2026: boolean,
): (source: string, trivia: boolean) => (SegmentToken | TriviaToken)[] {
  const { specials = DEFAULT_SPECIALS, delimiters = DEFAULT_DELIMITERS } = options;
  assertStrings("specials", specials);
  assertStrings("delimiters", delimiters);
  const segmenter: Segmenter = {
    specials: trieOf(specials),
    delimiters: new Set(delimiters.map(delimiterCodePoint)),
    is2026,
  };
  return (source, trivia) =>
    new Cursor(source, trivia).readAll<SegmentToken>((cursor) => lexeme(cursor, segmenter));
}

function lexeme(cursor: Cursor, segmenter: Segmenter): Lexeme<SegmentToken> {
  const end = endOfLongestSpecial(cursor, segmenter);
  if (end !== undefined) return special(cursor, end);
  if (restIsPartialSpecial(cursor, segmenter)) return partialSpecial(cursor);
  if (segmenter.delimiters.has(cursor.current)) return delimiter(cursor);
  return word(cursor, segmenter);
}

function special(cursor: Cursor, end: number): SegmentToken {
  cursor.advanceTo(end);
  return cursor.token("Special");
}

function partialSpecial(cursor: Cursor): SegmentToken {
  cursor.advanceTo(cursor.source.length);
  return cursor.token("PartialSpecial");
}

function delimiter(cursor: Cursor): TriviaToken | undefined {
  cursor.advance();
  return cursor.skip("Delimiter");
}

function word(cursor: Cursor, segmenter: Segmenter): SegmentToken {
  let previous = cursor.advance();
  while (!cursor.isAtEnd() && !endsWord(cursor, previous, segmenter)) previous = cursor.advance();
  return cursor.token("Word");
}

function endsWord(cursor: Cursor, previous: number, segmenter: Segmenter): boolean {
  const { current } = cursor;
  const { specials, delimiters, is2026 } = segmenter;
  if (delimiters.has(current)) return true;
  if (!specials.next.has(current)) return false;
  // In segment-2026 nothing cuts between two `\w`, so `print` keeps its `in`.
  if (is2026 && isAsciiWord(previous) && isAsciiWord(current)) return false;
  if (endOfLongestSpecial(cursor, segmenter) !== undefined) return true;
  if (!restIsPartialSpecial(cursor, segmenter)) return false;
  // `Int` stays whole, though `t` starts `then`; `Int-` splits; `a+-` splits in segment-2026 only.
  const wordBefore = isUnicodeWord(previous);
  const wordAfter = isUnicodeWord(current);
  return is2026 ? !(wordBefore && wordAfter) : wordBefore !== wordAfter;
}

function endOfLongestSpecial(cursor: Cursor, { specials, is2026 }: Segmenter): number | undefined {
  let end: number | undefined;
  let distance = 0;
  let character = cursor.current;
  let node = specials.next.get(character);
  while (node !== undefined) {
    distance += widthOf(character);
    const following = cursor.peek(distance);
    const runsIntoWord = is2026 && isAsciiWord(character) && isAsciiWord(following);
    if (node.isSpecial && !runsIntoWord) end = cursor.offset + distance;
    character = following;
    node = node.next.get(character);
  }
  return end;
}

/** Whether all the rest of the source is a strict prefix of a special. */
function restIsPartialSpecial(cursor: Cursor, { specials }: Segmenter): boolean {
  let node: Trie | undefined = specials;
  let distance = 0;
  while (node !== undefined) {
    const character = cursor.peek(distance);
    if (character === END) return node.next.size > 0;
    node = node.next.get(character);
    distance += widthOf(character);
  }
  return false;
}

function trieOf(specials: readonly string[]): Trie {
  const root = emptyTrie();
  for (const text of specials) {
    if (text === "") throw new RangeError("A special must not be empty.");
    let node = root;
    for (const character of text) {
      const codePoint = characterAt(character, 0);
      const child = node.next.get(codePoint) ?? emptyTrie();
      node.next.set(codePoint, child);
      node = child;
    }
    node.isSpecial = true;
  }
  return root;
}

function emptyTrie(): Trie {
  return { isSpecial: false, next: new Map() };
}

function delimiterCodePoint(text: string): number {
  if ([...text].length !== 1) {
    throw new RangeError(
      `A delimiter must be one character, which ${JSON.stringify(text)} is not.`,
    );
  }
  return characterAt(text, 0);
}

function assertStrings(option: string, list: unknown): void {
  if (!Array.isArray(list) || !list.every((item) => typeof item === "string")) {
    throw new TypeError(`The option "${option}" must be an array of strings.`);
  }
}
