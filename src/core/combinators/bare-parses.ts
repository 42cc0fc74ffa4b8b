// Parsimmon's own `.parse()` does not say when it begins or ends. So the state of such a parse is
// found by its text, and is kept until the current task ends. Both the number and the size are bounded.
import { ParseState } from "./parse-state.js";

const ENTRY_WEIGHT = 256;
const MIN_CAPACITY = 1 << 22;
const MAX_OF_ONE_LENGTH = 8;
const MAX_MIDWAY = 256;

// Comparing two long strings that are equal, or nearly so, reads them both. But an engine interns
// a string that is used as a property key, and compares interned strings by pointer. Interning is
// itself slow among many strings of one length, so it is kept for texts that are long and busy.
const LONG = 1 << 15;
const BUSY = 64;

class Cache {
  byLength = new Map<number, ParseState[]>();
  interned: Record<string, true> = Object.create(null);
  lookUps = 0;
  weight = 0;
  heaviest = 0;
  /** Displaced parses that may still be running, in a callback of theirs, and have a state to lose. */
  readonly midway = new Map<string, ParseState>();

  add(parse: ParseState): ParseState {
    const { length } = parse.text;
    // In proportion to the largest text, so that indexing it anew is paid for by what displaced it.
    if (this.weight > Math.max(MIN_CAPACITY, 16 * this.heaviest)) {
      for (const each of [...this.byLength.values()].flat()) this.displace(each);
      Object.assign(this, new Cache(), { midway: this.midway });
    }
    this.weight += length + ENTRY_WEIGHT;
    this.heaviest = Math.max(this.heaviest, length);
    if (length > LONG) this.lookUps = 0;

    const alike = [parse, ...(this.byLength.get(length) ?? [])];
    if (alike.length > MAX_OF_ONE_LENGTH) this.displace(alike.pop() as ParseState);
    this.byLength.set(length, alike);
    return parse;
  }

  private displace(parse: ParseState): void {
    const { history, latest, text } = parse;
    if (history.lexers.length === 0 || latest?.end === text.length) return;
    const [oldest] = this.midway.set(text, parse).keys();
    if (this.midway.size > MAX_MIDWAY) this.midway.delete(oldest as string);
  }
}

let cache: Cache | undefined;

export function findBare(text: string): ParseState | undefined {
  if (cache === undefined) return undefined;
  if (text.length > LONG && ++cache.lookUps > BUSY) cache.interned[text] ??= true;
  const found = cache.byLength.get(text.length)?.find((parse) => parse.text === text);
  const midway = found || cache.midway.size === 0 ? undefined : cache.midway.get(text);
  return midway && cache.midway.delete(text) ? cache.add(midway) : found;
}

export function beginBare(text: string): ParseState {
  if (cache === undefined) {
    cache = new Cache();
    void Promise.resolve().then(() => {
      cache = undefined;
    });
  }
  return cache.add(new ParseState(text));
}
