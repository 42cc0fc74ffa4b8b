// Puts the plainest character of a class in the place of any other, if the class as a whole fails.
// Where every sigil before `-` is misread, the input becomes `+-`. Where only `+=` and `-=` are,
// both stay: they may be two faults, and to accept one must not hide the other.

import { type Failure, isBreakdown } from "../comparison/failure.js";
import type { CandidateTest, LexerPair } from "../comparison/pair.js";
import { type Case, mapTexts, textOf, withInput } from "../inputs/case.js";
import { othersLike } from "../inputs/unicode-tables.js";
import { inSameManner, isPosition, isSameInAnyRule } from "./manner.js";
import { kindsOf } from "./slices.js";

const LETTERS = "abcdefghijklmnopqrstuvwxyz";
const DIGITS = "0123456789";
const SIGNS = "+-*/=<>(),.:;[]{}@#$%&!?^_|~`'\"\\";
const SPACES = " \n\t\r";
const ASCII = LETTERS + DIGITS + SIGNS + SPACES + LETTERS.toUpperCase();
const CONTROLS = "\x01\x02\x03\x04\x05\x06\x07\x08";
const BEYOND_ASCII = "§é€λ±ж中→";
const BEYOND_LATIN_1 = "€λж中→ā";
const ASTRAL = "😀𐐀𝄞𠀀𝟘🚀𐀀🀄";

const inOrder = [...(ASCII + CONTROLS + BEYOND_ASCII + BEYOND_LATIN_1 + ASTRAL)];

export const isPlain = (character: string): boolean => inOrder.includes(character);

/** What is neither printable ASCII nor a common space. A byte-order mark at the start is usual. */
export const unusualIn = (text: string): string[] => text.match(/(?!^\ufeff)[^ -~\n\t\r]/gu) ?? [];

/** Lower is plainer. */
export function rankOf(character: string): number {
  const index = inOrder.indexOf(character);
  return index >= 0 ? index : inOrder.length + (character.codePointAt(0) as number);
}

/** A class fails as a whole if MANY members fail; or if three quarters do, and at least FEWEST. */
const MANY = 6;
const FEWEST = 3;
/** In a longer input, characters are left as they are. */
const MAX_LENGTH = 64;

/** Tries the members of a class in order. If it fails as a whole, gives its first failure. */
export async function firstOfClass(
  members: AsyncIterable<Case> | Iterable<Case>,
  attempt: CandidateTest,
  onIsolated?: (failure: Failure) => void,
): Promise<Failure | undefined> {
  const failures: Failure[] = [];
  let size = 0;
  for await (const member of members) {
    size++;
    const failure = await attempt(member);
    if (failure !== undefined && failures.push(failure) === MANY) return failures[0];
  }
  if (failures.length >= Math.max(FEWEST, size * 0.75)) return failures[0];
  for (const failure of failures) onIsolated?.(failure);
  return undefined;
}

/** The classes that a character may stand for, widest first. */
function classesOf(character: string): string[][] {
  const own = [LETTERS, SIGNS, SPACES].filter((group) => group.includes(character));
  if (ASCII.includes(character)) return [ASCII, ...own].map((group) => [...group]);
  if (character < "\x80") return [ASCII, SPACES, CONTROLS].map((group) => [...group]);
  const wide = [
    ASCII,
    SPACES,
    BEYOND_ASCII,
    BEYOND_LATIN_1,
    ...(character.length > 1 ? [ASTRAL] : []),
  ];
  return [...wide.map((group) => [...group]), othersLike(character, 1), othersLike(character)];
}

/** What may stand for a character with no more proof: its small letter, a lower digit, or a space. */
function plainerSpellings(character: string): string[] {
  if (character === "\t") return [" "];
  if (/[A-Z]/.test(character)) return [character.toLowerCase()];
  return [...DIGITS.slice(0, Math.max(0, DIGITS.indexOf(character)))];
}

/**
 * The failure with one character made plainer, if any can be. `onIsolated` is given the other
 * members of a class that fail too, where they are too few to stand for it.
 */
export async function plainer(
  failure: Failure,
  pair: LexerPair,
  onIsolated?: (failure: Failure) => void,
): Promise<Failure | undefined> {
  if (failure.options !== undefined) return withPlainerOptions(failure, pair);
  const characters = [...failure.input];
  if (characters.length > MAX_LENGTH) return undefined;
  const kinds = kindsOf(failure.tokens);
  // If a token and the column behind it are both wrong, a plainer input must still show both.
  const fewest = isPosition(failure) ? (await pair.recall(failure)).length : 0;
  const attempt: CandidateTest = async (candidate) =>
    fewest > 0 && (await pair.recall(candidate)).length < fewest
      ? undefined
      : inSameManner(failure, pair)(candidate);

  async function replace(old: string, put: (other: string) => Case): Promise<Failure | undefined> {
    for (const other of plainerSpellings(old)) {
      const found = await attempt(put(other));
      if (found !== undefined) return found;
    }
    for (const group of classesOf(old)) {
      const plainEnough = new Set<string>();
      // A stand-in must leave the grammar's kinds as they were. That does not matter for a breakdown
      // beyond ASCII, which mostly comes from decoding, before any rule is tried.
      const takesAll = isBreakdown(failure) && (group[0] as string) >= "\x80";
      async function* members(): AsyncGenerator<Case> {
        for (const other of group) {
          const member = put(other);
          if (rankOf(other) < rankOf(old)) plainEnough.add(member.input);
          if (takesAll || kindsOf(await pair.tokensFor(failure, member)) === kinds) yield member;
        }
      }
      const judge = takesAll ? pair.seeking(failure, isSameInAnyRule) : attempt;
      const first = await firstOfClass(members(), judge, old < "\x80" ? onIsolated : undefined);
      if (first === undefined) continue;
      return plainEnough.has(first.input) ? first : undefined;
    }
    return undefined;
  }

  for (const [at, old] of characters.entries()) {
    if (old === "a") continue;
    const here = (other: string): Case => withInput(failure, characters.with(at, other).join(""));
    const found = await replace(old, here);
    if (found !== undefined) return found;
  }
  return undefined;
}

/** Each case with options needs a dialect of its own, so these classes are small. */
const SMALL_CLASSES = ["abcdefg", "+-*/=<>", SPACES, "éжλ中ā", "§€±→¶", ASTRAL].map((all) => [
  ...all,
]);

/** Replaces a character in the input and the options alike, with one that neither has. */
async function withPlainerOptions(failure: Failure, pair: LexerPair): Promise<Failure | undefined> {
  const used = new Set(textOf(failure));
  for (const old of used) {
    for (const group of SMALL_CLASSES) {
      const others = group.filter((other) => !used.has(other)).slice(0, FEWEST);
      if (others.length < FEWEST || rankOf(others[0] as string) > rankOf(old)) continue;
      const members = others.map((other) =>
        mapTexts(failure, (text) => text.replaceAll(old, other)),
      );
      const found = await firstOfClass(members, inSameManner(failure, pair));
      if (found !== undefined) return found;
    }
  }
  return undefined;
}
