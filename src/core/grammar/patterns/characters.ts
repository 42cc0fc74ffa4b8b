// The smallest patterns: characters of a set, and fixed texts.
import { checkKeys, checkText } from "../../checks.js";
import { GrammarError } from "../../errors.js";
import { NO_MATCH, type Parser } from "../../parsimmon.js";
import { codePointAt, foldCase, unitsOf } from "../../unicode.js";
import { type CharacterSet, type Characters, characterSet, includes } from "./character-set.js";
import { primitive, withShape } from "./pattern.js";
import { anyCharacter, exactly, oneOf, repeat, type ShapeOf } from "./shape.js";

/** From `min` to `max` characters of a set, as many as there are. */
function span(set: CharacterSet, min: number, max: number): Parser<string> {
  const shape = max === 1 ? oneOf(set) : repeat(oneOf(set), min, max);
  return primitive(`one of ${set.written}`, shape, (input, start) => {
    let end = start;
    let count = 0;
    for (; count < max; count++) {
      const codePoint = codePointAt(input, end);
      if (!includes(set, codePoint)) break;
      end += unitsOf(codePoint);
    }
    return count < min ? NO_MATCH : end;
  });
}

/** A maker of patterns from one set. Its second argument may be the index that `map` passes. */
const spanning =
  (name: string, min: number, max: number): ((characters: Characters) => Parser<string>) =>
  (characters: Characters, second: unknown = 0) => {
    if (typeof second === "number") return span(characterSet(characters), min, max);
    throw new GrammarError(`${name} takes one set. Join them in one class, as in /[a-z\\d]/.`);
  };

/** One character of the set. */
export const charOf = spanning("charOf", 1, 1);

/** One or more characters of the set. */
export const runOf = spanning("runOf", 1, Infinity);

/** Zero or more characters of the set. */
export const manyOf = spanning("manyOf", 0, Infinity);

const everything = (anyCharacter as ShapeOf<"set">).set;

/** One code point, where `P.any` would take half of an emoji. */
export const anyChar: Parser<string> = withShape(
  span(everything, 1, 1).desc("any character"),
  anyCharacter,
);

/** All that is left of the input, which may be nothing. */
export const restOfInput: Parser<string> = span(everything, 0, Infinity);

/** The options of `literal`. */
export interface CaseOptions {
  /** Match letters in any case, as a regular expression with the flags `iu` does. */
  ignoreCase?: boolean;
}

/** Exactly this text. */
export function literal(text: string, options: CaseOptions = {}): Parser<string> {
  checkText("literal", text);
  // `texts.map(literal)` passes an index.
  if (typeof options !== "number") checkKeys("literal", options, ["ignoreCase"]);
  const shape = exactly(text, options.ignoreCase) as ShapeOf<"text">;
  return primitive(JSON.stringify(text), shape, (input, start) => {
    const agreed = agreement(shape, input, start);
    return agreed === text.length ? start + agreed : NO_MATCH;
  });
}

/** Whether a code point is the one that a text has at an offset. */
export function continues(
  { text, ignoreCase }: ShapeOf<"text">,
  at: number,
  found: number,
): boolean {
  const wanted = text.codePointAt(at) as number;
  return wanted === found || (ignoreCase && foldCase(wanted) === foldCase(found));
}

/** How many units of a text the input has at an offset. */
export function agreement(shape: ShapeOf<"text">, input: string, start: number): number {
  let at = 0;
  while (at < shape.text.length) {
    const found = codePointAt(input, start + at);
    if (!continues(shape, at, found)) break;
    at += unitsOf(found);
  }
  return at;
}
