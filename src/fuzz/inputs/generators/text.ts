// Arbitraries of text, and ways to put them together.
import fc, { type Arbitrary } from "fast-check";
import type { Case } from "../case.js";

export type Text = Arbitrary<string>;

/** What the generators need to know of a language. */
export interface LanguageTexts {
  /** Programs without Invalid tokens. */
  program: Text;
  /** Fragments at the edge of a rule. */
  edge: Text;
  /** One character of each class that the rules tell apart. */
  alphabet: readonly string[];
  /** Inputs with random options, if it takes any. */
  withOptions?: Arbitrary<Case>;
}

const asText = (part: Text | string): Text => (typeof part === "string" ? fc.constant(part) : part);

/** One of the words of a list that spaces divide. */
export const words = (list: string): Text => fc.constantFrom(...list.split(" "));

export const pick = (...options: (Text | string)[]): Text => fc.oneof(...options.map(asText));

export const join = (...parts: (Text | string)[]): Text =>
  fc.tuple(...parts.map(asText)).map((texts) => texts.join(""));

export const maybe = (...parts: (Text | string)[]): Text => pick("", join(...parts));

export const repeated = (part: Text, minLength: number, maxLength: number, separator = ""): Text =>
  fc.array(part, { minLength, maxLength, size: "max" }).map((texts) => texts.join(separator));

export const charsOf = (characters: string, min: number, max: number): Text =>
  repeated(fc.constantFrom(...characters), min, max);

export const digits = (min: number, max: number): Text => charsOf("0123456789", min, max);

/** Mostly a leaf, and never nested deeply. */
export const nested = (leaf: Text, branch: (inner: Text) => Text): Text =>
  fc.oneof(leaf, leaf, branch(fc.oneof(leaf, leaf, branch(leaf))));

const blank: Text = fc.constantFrom(" ", " ", "\n", "\t", "\r\n", "  ");

/** Characters that lexers get wrong: by class, by case, by width or by being half of one. */
const awkward: Text = fc.constantFrom(
  ..."\0\v\f\r\n\t\u001b\u001c\u007f\u0085\u00a0\u1680\u180e\u2003\u200b\u2028\u2029\u3000\ufeff\ufffd",
  ..."éλ中ßİ\u212aªǅʰ\u0301\u0345\u093e٣²₂½Ⅷⓐ§€—😀𝒳𝟘𐄇",
  "\ud83d",
  "\ude00",
);

const codePoint = (min: number, max: number): Text =>
  fc.integer({ min, max }).map((value) => String.fromCodePoint(value));

/** Any code point, lone surrogates included. */
export const anyCharacter: Text = fc.oneof(
  { weight: 4, arbitrary: codePoint(0x20, 0x7e) },
  { weight: 4, arbitrary: awkward },
  { weight: 1, arbitrary: codePoint(0, 0xffff) },
  { weight: 1, arbitrary: codePoint(0x10000, 0x10ffff) },
);

export const unicodeText: Text = repeated(anyCharacter, 0, 12);

/** Fragments run together, among spaces and stray characters. */
export function fragmentsOf(fragment: Text): Text {
  const piece = fc.oneof(
    { weight: 7, arbitrary: fragment },
    { weight: 1, arbitrary: blank },
    { weight: 2, arbitrary: anyCharacter },
  );
  return repeated(piece, 1, 5);
}

/** A text after a few cuts and insertions. They fall on UTF-16 units, so they can split a pair. */
export function editsOf(original: Text, insertion: Text): Text {
  const edit = fc.tuple(
    fc.nat(),
    fc.constantFrom(0, 1, 2, 5, Infinity),
    pick("", insertion, anyCharacter),
  );
  return fc.tuple(original, fc.array(edit, { minLength: 1, maxLength: 3 })).map(([text, edits]) =>
    edits.reduce((edited, [place, cut, inserted]) => {
      const at = place % (edited.length + 1);
      return edited.slice(0, at) + inserted + edited.slice(at + cut);
    }, text),
  );
}
