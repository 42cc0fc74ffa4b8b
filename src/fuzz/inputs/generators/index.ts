// The hand-written generators of the built-in dialects. They aim at what cannot be derived from a
// grammar: values, `when` tests, options and whole programs.
import fc, { type Arbitrary } from "fast-check";
import { assertDialectId, type Language, languageOf } from "../../../dialects/ids.js";
import type { Case } from "../case.js";
import { chronos } from "./chronos.js";
import { foolang } from "./foolang.js";
import { route } from "./route.js";
import { segment } from "./segment.js";
import { editsOf, fragmentsOf, type LanguageTexts, type Text, unicodeText } from "./text.js";
import { uexl } from "./uexl.js";

const languageTexts: Record<Language, LanguageTexts> = { route, uexl, chronos, segment, foolang };

/** fast-check arbitraries for one dialect. */
export interface Generators {
  /** Programs without Invalid tokens. */
  wellFormed: Text;
  /** Fragments from the edge of each rule, run together. */
  nearMiss: Text;
  /** Well-formed programs after a few random edits. */
  edited: Text;
  /** Any code points, lone surrogates included. */
  unicode: Text;
  /** A mix of the four. */
  text: Text;
  /** `text`; if the dialect takes options, half of the cases have random ones. */
  cases: Arbitrary<Case>;
  /** One character of each class that the rules tell apart, for `allStrings`. */
  alphabet: readonly string[];
}

/** The arbitraries for a built-in dialect. */
export function generators(id: string): Generators {
  assertDialectId(id);
  const { program, edge, alphabet, withOptions } = languageTexts[languageOf(id)];
  const nearMiss = fragmentsOf(edge);
  const edited = editsOf(program, edge);
  const text = fc.oneof({ weight: 6, arbitrary: nearMiss }, program, edited, unicodeText);
  const plainCase = text.map((input): Case => ({ input }));
  const cases = withOptions ? fc.oneof(plainCase, withOptions) : plainCase;
  return { wellFormed: program, nearMiss, edited, unicode: unicodeText, text, cases, alphabet };
}

/** Inputs for a language of your own: its telling fragments, run together and edited. */
export function textFrom(fragments: readonly string[]): Text {
  const fragment = fc.constantFrom("", ...fragments);
  const mixed = fragmentsOf(fragment);
  return fc.oneof({ weight: 4, arbitrary: mixed }, editsOf(mixed, fragment), unicodeText);
}

/** Every string of up to `maxLength` items of the alphabet, shortest first. */
export function* allStrings(alphabet: readonly string[], maxLength: number): Generator<string> {
  for (let length = 0; length <= maxLength; length++) yield* completions("", alphabet, length);
}

function* completions(
  prefix: string,
  alphabet: readonly string[],
  more: number,
): Generator<string> {
  if (more === 0) yield prefix;
  else for (const item of alphabet) yield* completions(prefix + item, alphabet, more - 1);
}
