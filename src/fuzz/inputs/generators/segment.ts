// Programs and near misses for the segmenter.
import fc, { type Arbitrary } from "fast-check";
import type { Case } from "../case.js";
import {
  anyCharacter,
  charsOf,
  fragmentsOf,
  join,
  type LanguageTexts,
  nested,
  pick,
  repeated,
  type Text,
  words,
} from "./text.js";

const name = words("x f n1 größe _ print");
const type = repeated(words("Int Bool"), 1, 2, " -> ");

/** Each text, whole or cut short. */
const beginnings = (texts: readonly string[]): Text =>
  fc
    .tuple(fc.constantFrom(...texts), fc.nat(3))
    .map(([text, cut]) => text.slice(0, text.length - cut));

// Few characters, so that specials overlap, share prefixes and hold delimiters.
const special = pick(
  charsOf("ab1_=->", 1, 3),
  charsOf("aé中=+ \n😀𝒳", 1, 3),
  repeated(anyCharacter, 1, 2),
);
const delimiter = pick(charsOf(" \n\t\r,a=😀", 1, 1), anyCharacter);

/** Random specials and delimiters, with an input made of their pieces. */
const withOptions: Arbitrary<Case> = fc
  .record(
    {
      specials: fc.array(special, { maxLength: 5 }),
      delimiters: fc.array(delimiter, { maxLength: 3 }),
    },
    { noNullPrototype: true },
  )
  .chain((options) =>
    fragmentsOf(pick(beginnings(["", ...options.specials, ...options.delimiters]), special)).map(
      (input) => ({ input, options }),
    ),
  );

export const segment: LanguageTexts = {
  program: nested(pick(name, words("true false 42")), (inner) =>
    pick(
      join("λ", name, ":", type, ". ", inner),
      join("let ", name, " = ", inner, " in\n", inner),
      join("if ", inner, " then (", inner, ") else ", inner),
    ),
  ),
  edge: pick(
    beginnings("-> let in if then else true false".split(" ")),
    words("λ : . = ( ) - > + Int é 1 _ ² 𝒳 😀"),
    name,
  ),
  alphabet: [..."ifnta_é->λ=+ \r😀", "\ud83d"],
  withOptions,
};
