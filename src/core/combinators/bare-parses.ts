// Parsimmon's own `.parse()` does not say when it begins or ends. So the state of such a parse is
// found by its text, and is kept until the current task ends. Both the number and the size are bounded.
import { ParseState } from "./parse-state.js";

const ENTRY_WEIGHT = 256;
const MIN_CAPACITY = 1 << 22;
const MAX_OF_ONE_LENGTH = 8;

// Comparing two long strings that are equal, or nearly so, reads them both. But an engine interns
// a string that is used as a property key, and compares interned strings by pointer. Interning is
// itself slow among many strings of one length, so it is kept for texts that are long and busy.
const LONG = 1 << 15;
const BUSY = 64;

class Cache {
  readonly byLength = new Map<number, ParseState[]>();
  readonly interned: Record<string, true> = Object.create(null);
  lookUps = 0;
  weight = 0;
  heaviest = 0;
}

let cache: Cache | undefined;

export function findBare(text: string): ParseState | undefined {
  if (cache === undefined) return undefined;
  if (text.length > LONG && ++cache.lookUps > BUSY) cache.interned[text] ??= true;
  return cache.byLength.get(text.length)?.find((parse) => parse.text === text);
}

export function beginBare(text: string): ParseState {
  if (cache === undefined) {
    void Promise.resolve().then(() => {
      cache = undefined;
    });
  }
  // In proportion to the largest text, so that indexing it anew is paid for by what displaced it.
  if (cache === undefined || cache.weight > Math.max(MIN_CAPACITY, 16 * cache.heaviest)) {
    cache = new Cache();
  }
  cache.weight += text.length + ENTRY_WEIGHT;
  cache.heaviest = Math.max(cache.heaviest, text.length);
  if (text.length > LONG) cache.lookUps = 0;

  const parse = new ParseState(text);
  const alike = cache.byLength.get(text.length) ?? [];
  cache.byLength.set(text.length, [parse, ...alike.slice(0, MAX_OF_ONE_LENGTH - 1)]);
  return parse;
}
