// Patterns over lists of texts.
import { checkKeys, checkText } from "../../checks.js";
import type { Parser } from "../../parsimmon.js";
import { type Characters, characterSet } from "./character-set.js";
import type { CaseOptions } from "./characters.js";
import { primitive } from "./pattern.js";
import { type Shape, type ShapeOf, shape } from "./shape.js";
import { trieOf } from "./trie.js";

/** The options of `longestOf`. */
export interface WordOptions extends CaseOptions {
  /** A text that ends in one of these characters does not match before another of them. */
  wholeWord?: Characters;
}

export const WORD_OPTIONS = ["wholeWord", "ignoreCase"];

/** The longest of the texts that matches here. */
export function longestOf(list: Iterable<string>, options: WordOptions = {}): Parser<string> {
  // `lists.map(longestOf)` passes an index.
  if (typeof options !== "number") checkKeys("longestOf", options, WORD_OPTIONS);
  const texts = checkTexts("longestOf", list);
  const { ignoreCase = false } = options;
  const wholeWord = options.wholeWord === undefined ? undefined : characterSet(options.wholeWord);
  const traits = { canBeEmpty: texts.includes(""), fault: wholeWord?.fault };
  const longest = shape({ type: "longest", texts, ignoreCase, wholeWord }, traits);
  return patternOf("one of a list of texts", longest);
}

/** All the rest of the input, if it begins one of the texts without completing it. */
// A rest parameter, for webpack. See [Note: webpack and wrappers].
export function unfinished(...[texts]: [texts: Iterable<string>]): Parser<string> {
  const vocabulary = {
    texts: checkTexts("unfinished", texts),
    ignoreCase: false,
    wholeWord: undefined,
  };
  const beginning = shape({ type: "unfinished", ...vocabulary });
  return patternOf("the beginning of one of a list of texts", beginning);
}

function checkTexts(callee: string, list: Iterable<string>): string[] {
  const items = Symbol.iterator in Object(list) ? [...list] : [list];
  return items.map((text) => checkText(callee, text));
}

const patternOf = (expected: string, list: Shape): Parser<string> =>
  primitive(expected, list, (input, start) =>
    trieOf(list as ShapeOf<"longest" | "unfinished">).longest(input, start),
  );
