import { GrammarError } from "../errors.js";
import { NO_MATCH, type Parser } from "../parsimmon.js";
import { codePointsOf, splitsPair, unitsOf } from "../unicode.js";
import { primitive } from "./pattern.js";
import { exactly, one, repeat } from "./shape.js";

/** A set of characters: listed (`"+-"`, `["+", "-"]`) or as a class (`/[\p{L}_]/u`). */
export type Characters = string | readonly string[] | RegExp;

type Membership = (codePoint: number) => boolean;

export function membership(characters: Characters): Membership {
  if (!(characters instanceof RegExp)) {
    const items = typeof characters === "string" ? [...characters] : characters;
    const faulty = items.find((item) => [...item].length !== 1);
    if (faulty !== undefined) {
      throw new GrammarError(
        `A set lists single characters, but has ${JSON.stringify(faulty)}. For texts, use longestOf.`,
      );
    }
    const listed = new Set(items.flatMap(codePointsOf));
    return (codePoint) => listed.has(codePoint);
  }
  const flags = characters.flags.replace(/[^isuv]/g, "");
  const whole = new RegExp(`^(?:${characters.source})$`, flags);
  // Without `u`, a class can judge a pair only by its first half: `[^"]` then takes an emoji.
  const seesPairs = /[uv]/.test(flags);
  return (codePoint) => {
    const character = String.fromCodePoint(codePoint);
    return whole.test(seesPairs ? character : character.charAt(0));
  };
}

/** From `min` to `max` characters of a set, as many as there are. */
function span(characters: Characters, min: number, max: number): Parser<string> {
  const isMember = membership(characters);
  const expected = characters instanceof RegExp ? characters : JSON.stringify(characters);
  return primitive(`one of ${expected}`, repeat(one(isMember), min, max), (input, start) => {
    let end = start;
    let count = 0;
    for (; count < max; count++) {
      const codePoint = input.codePointAt(end);
      if (codePoint === undefined || !isMember(codePoint)) break;
      end += unitsOf(codePoint);
    }
    return count < min ? NO_MATCH : end;
  });
}

/** One character of the set. */
export const charOf = (characters: Characters): Parser<string> => span(characters, 1, 1);

/** One or more characters of the set. */
export const runOf = (characters: Characters): Parser<string> => span(characters, 1, Infinity);

/** Zero or more characters of the set. */
export const manyOf = (characters: Characters): Parser<string> => span(characters, 0, Infinity);

/** One code point, where `P.any` would take half of an emoji. */
export const anyChar: Parser<string> = charOf(/./s).desc("any character");

/** All that is left of the input, which may be nothing. */
export const restOfInput: Parser<string> = manyOf(/./s);

const spellings = new WeakMap<Parser<unknown>, string>();

/** Exactly this text. */
export function literal(text: string): Parser<string> {
  const parser = primitive(JSON.stringify(text), exactly(text), (input, start) => {
    const end = start + text.length;
    return input.startsWith(text, start) && !splitsPair(input, end) ? end : NO_MATCH;
  });
  spellings.set(parser, text);
  return parser;
}

/** The text of a `literal`. */
export const spellingOf = (parser: Parser<unknown>): string | undefined => spellings.get(parser);
