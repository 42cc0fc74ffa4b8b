// Makes a failing input shorter.

import { dialectOptions, optionNames } from "../../dialects/registry.js";
import type { Failure } from "../comparison/failure.js";
import type { CandidateTest, LexerPair } from "../comparison/pair.js";
import { type Case, keyOf, mapTexts, withInput } from "../inputs/case.js";

const TIME_LIMIT_MS = 30_000;
/** In a text of up to SMALL characters, every piece of up to SHORT is tried alone. */
const SMALL = 200;
const SHORT = 4;

/**
 * Makes a failing case smaller until no candidate fails, or time is up. It works on characters, so
 * it also serves inputs that no generator made, and it gets below a generator's smallest fragment.
 */
export async function shrink(
  original: Failure,
  attempt: CandidateTest,
  pair: LexerPair,
): Promise<Failure> {
  const deadline = performance.now() + TIME_LIMIT_MS;
  const tried = new Set<string>();

  async function simplerFailure(current: Failure): Promise<Failure | undefined> {
    for (const candidate of simplerThan(current)) {
      if (performance.now() > deadline || pair.isStopped) break;
      if (candidate.input.length <= SMALL) {
        const key = keyOf(candidate);
        if (tried.has(key)) continue;
        tried.add(key);
      }
      const failure = await attempt(candidate);
      if (failure !== undefined) return failure;
    }
    return undefined;
  }

  for (let smallest = original; ; ) {
    const simpler = await simplerFailure(smallest);
    if (simpler === undefined) return smallest;
    smallest = simpler;
  }
}

function* simplerThan(current: Case): Generator<Case> {
  const { input, options } = current;
  if (options !== undefined) yield { input };
  for (const text of simplerTexts(input)) yield withInput(current, text);
  if (options === undefined) return;
  for (const name of optionNames) {
    const list = options[name] ?? [];
    for (const index of list.keys()) {
      yield { input, options: { ...options, [name]: list.toSpliced(index, 1) } };
    }
  }
  // A text of an option and its use in the input can only get shorter together.
  const lists = dialectOptions.map(({ name, holds }) => (holds === "texts" ? options[name] : []));
  for (const character of new Set(lists.flat().join(""))) {
    const shorter = mapTexts(current, (text) => text.replace(character, ""));
    const texts = Object.values(shorter.options ?? {}).flat();
    if (!texts.includes("")) yield shorter;
  }
}

/** Smallest first: to confirm a hang costs a whole timeout, so the first one found should be short. */
function* simplerTexts(text: string): Generator<string> {
  const characters = [...text];
  const { length } = characters;
  const without = (start: number, count: number): string =>
    characters.toSpliced(start, count).join("");

  if (length <= SMALL) {
    for (let size = 0; size <= Math.min(SHORT, length - 1); size++) {
      for (let at = 0; at + size <= length; at++) yield characters.slice(at, at + size).join("");
    }
  }
  for (let size = length >> 1; size > 0; size = size > 8 ? size >> 1 : size - 1) {
    for (let at = 0; at < length; at += length > SMALL ? size : 1) yield without(at, size);
  }
}
