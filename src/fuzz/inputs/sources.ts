// Where a run's inputs come from.
import fc, { type Arbitrary } from "fast-check";
import { take } from "../../analysis/take.js";
import type { Dialect } from "../../core/dialect.js";
import { dialectIds } from "../../dialects/ids.js";
import type { AlignmentOptions } from "../comparison/alignment.js";
import { withoutErrors } from "../comparison/errors.js";
import type { FuzzLexer } from "../lexers/outcome.js";
import { type Case, mapTexts } from "./case.js";
import { textFromGrammar } from "./derived.js";
import { type Generators, generators, textFrom } from "./generators/index.js";
import { editsOf, type Text } from "./generators/text.js";
import { longAssigned } from "./unicode-tables.js";

/** An endless supply of inputs, or a list of them. */
export type Inputs = Arbitrary<string | Case> | Iterable<string | Case>;

export const isEndless = (inputs: Inputs): inputs is Arbitrary<string | Case> =>
  !(Symbol.iterator in inputs);

const SAMPLE_SIZE = 200;
const EXCERPT_LENGTH = 80;

export interface InputOptions {
  /** Texts that are tried as they are, and edited at random. */
  corpus?: readonly string[];
  /** `false` puts U+FFFD in their place. Default: `true`, if offsets count UTF-16 units. */
  loneSurrogates?: boolean;
  /** Keep to characters that were in Unicode by 2012. */
  oldUnicode?: boolean;
}

/** The corpus as it is, then the inputs derived from the grammars and the others in turn. */
export function* casesOf(
  inputs: Inputs,
  derived: Iterable<string>,
  seed: number,
  options: InputOptions & AlignmentOptions,
): Generator<Case> {
  const {
    corpus = [],
    offsets = "utf16",
    loneSurrogates = offsets === "utf16",
    oldUnicode = false,
  } = options;
  const { grammar, invalidInput = "compare" } = options;
  const wellFormed = (text: string): string =>
    loneSurrogates ? text : text.replace(/\p{Cs}/gu, "\ufffd");
  const mend = (text: string): string =>
    wellFormed(oldUnicode ? text.replace(/\P{ASCII}/gu, longAssigned) : text);
  // Most random texts have an error, and would say little where those are not compared.
  const repairs = grammar && invalidInput !== "compare" && isEndless(inputs);
  const repaired = (next: Case, count: number): Case =>
    repairs && !next.options && (invalidInput === "skip" || count % 2 === 0)
      ? { input: withoutErrors(mend(next.input), grammar) }
      : next;

  for (const text of corpus) yield { input: wellFormed(text) };
  const others = generated(inputs, corpus, seed, repaired);
  for (const next of mixed(derived, others)) {
    yield loneSurrogates && !oldUnicode ? next : mapTexts(next, mend);
  }
}

/** Two derived inputs for each other one, while they last. */
function* mixed(derived: Iterable<string>, others: Generator<Case>): Generator<Case> {
  let count = 0;
  for (const input of derived) {
    yield { input };
    const other = ++count % 2 === 0 ? others.next() : undefined;
    if (other?.done === false) yield other.value;
  }
  yield* others;
}

/** The inputs of an arbitrary are mixed with edits of the corpus. */
function* generated(
  inputs: Inputs,
  corpus: readonly string[],
  seed: number,
  repaired: (next: Case, count: number) => Case,
): Generator<Case> {
  const asCase = (item: string | Case): Case => (typeof item === "string" ? { input: item } : item);
  if (!isEndless(inputs)) {
    for (const item of inputs) yield asCase(item);
    return;
  }
  const source = corpus.length === 0 ? inputs : fc.oneof(inputs, corpusEdits(corpus, inputs));
  // Runs with neighbouring seeds must not share samples.
  for (let sampleSeed = Math.imul(seed, 0x9e3779b1); ; sampleSeed = (sampleSeed + 1) | 0) {
    const sample = fc.sample(source, { seed: sampleSeed, numRuns: SAMPLE_SIZE, unbiased: true });
    yield* sample.map(asCase).map(repaired);
  }
}

function corpusEdits(corpus: readonly string[], inputs: Arbitrary<string | Case>): Text {
  const excerpt = fc.tuple(fc.constantFrom(...corpus), fc.nat()).map(([text, place]) => {
    const start = place % (text.length + 1);
    return text.slice(start, start + EXCERPT_LENGTH);
  });
  return editsOf(
    excerpt,
    inputs.map((item) => (typeof item === "string" ? item : item.input)),
  );
}

const RECORD_SEED = 0x7ec07d;

/**
 * The inputs of a record's list, which are the same in every run. The corpus is not edited for it, so
 * that a new file moves no other input.
 */
export function listedCases(
  inputs: Inputs,
  derived: Iterable<string>,
  count: number,
  options: InputOptions & AlignmentOptions,
): Case[] {
  const generated = casesOf(inputs, derived, RECORD_SEED, { ...options, corpus: [] });
  return [...casesOf([], [], RECORD_SEED, options), ...take(generated, count)];
}

/** Lets a record's list read up to `count` items of a generator, and the search then read them all. */
export function rereadable<Item>(items: Iterable<Item>, count: number): Iterable<Item> {
  const kept: Item[] = [];
  const rest = items[Symbol.iterator]();
  return {
    *[Symbol.iterator]() {
      yield* kept;
      for (let next = rest.next(); !next.done; next = rest.next()) {
        if (kept.length < count) kept.push(next.value);
        yield next.value;
      }
    },
  };
}

/** The generators of the built-in dialect that the lexers name, if they name just one. */
export function builtInGenerators(lexers: readonly FuzzLexer[]): Generators | undefined {
  const named = lexers.flatMap((lexer) => (typeof lexer === "function" ? [] : (lexer.id ?? [])));
  const id = dialectIds.find((id) => named.length > 0 && named.every((name) => name === id));
  return id && generators(id);
}

/** Walks through each grammar, mixed with a built-in dialect's generators or else with all of them. */
export function defaultInputs(builtIn: Generators | undefined, grammars: readonly Dialect[]): Text {
  const general =
    builtIn?.text ?? fc.oneof(textFrom([]), ...dialectIds.map((id) => generators(id).nearMiss));
  return fc.oneof(
    general,
    ...grammars.map((grammar) => ({
      arbitrary: textFromGrammar(grammar),
      weight: builtIn ? 1 : 3,
    })),
  );
}
