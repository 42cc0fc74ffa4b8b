// Sets of characters, as data. A class such as `\p{L}` stays an expression and is asked about one
// character at a time, so that defining a dialect never walks all of Unicode.
import { GrammarError } from "../../errors.js";
import { codePointsOf } from "../../unicode.js";
import { asksForSeveral, needsUnicode } from "./class-source.js";

/** A set of characters: listed (`"+-"`, `["+", "-"]`) or as a class (`/[\p{L}_]/u`). */
export type Characters = string | readonly string[] | RegExp;

/** A set of characters in a shape. */
export interface CharacterSet {
  /** The code points, or an expression that matches the whole of each member. */
  readonly members: ReadonlySet<number> | RegExp;
  /** As it was written: `"+-"` or `/[a-z]/i`. */
  readonly written: string;
  /** Why it cannot mean what its writer meant, and the fix. */
  readonly fault?: string | undefined;
}

export function includes({ members }: CharacterSet, codePoint: number): boolean {
  if (codePoint < 0) return false;
  return members instanceof RegExp
    ? members.test(String.fromCodePoint(codePoint))
    : members.has(codePoint);
}

export function characterSet(characters: Characters): CharacterSet {
  if (characters instanceof RegExp) return classOf(characters);
  if (typeof (characters as Iterable<string> | undefined)?.[Symbol.iterator] !== "function") {
    throw new GrammarError(
      `A set is a string of characters or a class, as in /\\w/, not ${characters}.`,
    );
  }
  const items = [...characters];
  const faulty = items.findIndex((item) => typeof item !== "string" || [...item].length !== 1);
  if (faulty >= 0) {
    throw new GrammarError(
      `A set lists single characters, but has ${typeof items[faulty] === "string" ? JSON.stringify(items[faulty]) : items[faulty]}. For texts, use longestOf.`,
    );
  }
  return {
    members: new Set(items.flatMap(codePointsOf)),
    written: JSON.stringify(typeof characters === "string" ? characters : items),
  };
}

export const SECOND_HALF = "[\\udc00-\\udfff]?";

function classOf(expression: RegExp): CharacterSet {
  const { source } = expression;
  const written = String(expression);
  const refuse = (problem: string): CharacterSet => ({
    members: new Set(),
    written,
    fault: `the set ${written} ${problem}`,
  });
  let flags = expression.flags.replace(/[^isuv]/g, "");
  if (asksForSeveral(source, flags)) {
    return refuse(
      'asks for more than one character. Write a class, as in /[ab]/; for texts, use "ab" or longestOf.',
    );
  }
  if (!/[uv]/.test(flags) && needsUnicode(source)) flags += "u";
  // Without `u`, a class can judge a pair only by its first half: `[^"]` then takes an emoji.
  const secondHalf = /[uv]/.test(flags) ? "" : SECOND_HALF;
  try {
    return { members: new RegExp(`^(?:${source})${secondHalf}$`, flags), written };
  } catch {
    return refuse("names characters that need the flag u. Add it, and mend what it refuses.");
  }
}
