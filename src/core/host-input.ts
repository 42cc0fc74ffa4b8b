// What is remembered about the input of a Parsimmon parser. Parsimmon passes only the bare string,
// so a line index, or a token read a moment ago, has to be found again by that string.

import { assertText } from "./checks.js";
import type { Conventions } from "./conventions.js";
import { LineIndex, SOURCE_START } from "./positions.js";

export class HostInput {
  private readonly indexes = new Map<Conventions, LineIndex>();
  /** The embedding layer's own notes on this input. */
  notes: { forgetBeyond(offset: number): void } | undefined;
  /** The notes say nothing of modes beyond this offset. */
  notedUpTo = 0;

  constructor(public text: string) {}

  forgetBeyond(text: string, offset: number): void {
    if (this.notedUpTo <= offset || this.text !== text) return;
    this.notedUpTo = offset;
    this.notes?.forgetBeyond(offset);
  }

  lines(conventions: Conventions): LineIndex {
    let index = this.indexes.get(conventions);
    if (index === undefined) {
      index = new LineIndex(this.text, SOURCE_START, conventions);
      this.indexes.set(conventions, index);
    }
    return index;
  }
}

let owned: HostInput | undefined;

/** Runs an action that owns its input's state. Nothing of it outlives the action. */
export function withHostInput<T>(text: string, action: (host: HostInput) => T): T {
  assertText(text);
  const outer = owned;
  owned = new HostInput(text);
  try {
    return action(owned);
  } finally {
    owned = outer;
  }
}

export function hostInput(text: string): HostInput {
  const host = owned?.text === text ? owned : unowned(text);
  // If this is an equal copy, the next comparison is of pointers again.
  host.text = text;
  return host;
}

/** A parser stands at the offset, so what is noted beyond it belongs to a branch that it has left. */
export function forgetBeyond(text: string, offset: number): void {
  owned?.forgetBeyond(text, offset);
  last?.forgetBeyond(text, offset);
}

// Parsimmon's own `.parse()` does not say when it begins or ends, so its inputs are kept until the
// task ends, by length. Both their number and their size are bounded.
let byLength = new Map<number, HostInput[]>();
let last: HostInput | undefined;
let lookUps = 0;
let weight = 0;
let heaviest = 0;

const ENTRY_WEIGHT = 256;
const MIN_CAPACITY = 1 << 22;
const MAX_OF_ONE_LENGTH = 8;

// Comparing two long strings that are equal, or nearly so, reads them both. But an engine interns
// a string that is used as a property key, and compares interned strings by pointer. Interning is
// itself slow among many strings of one length, so it is kept for inputs that are long and busy.
let interned: Record<string, true> = Object.create(null);
const LONG = 1 << 15;
const BUSY = 64;

function unowned(text: string): HostInput {
  assertText(text);
  if (text.length > LONG && ++lookUps > BUSY) interned[text] ??= true;
  if (last?.text !== text) {
    last = byLength.get(text.length)?.find((host) => host.text === text) ?? remember(text);
  }
  return last;
}

function remember(text: string): HostInput {
  if (weight === 0) void Promise.resolve().then(forgetAll);
  // In proportion to the largest input, so that indexing it anew is paid for by what displaced it.
  if (weight > Math.max(MIN_CAPACITY, 16 * heaviest)) forgetAll();
  weight += text.length + ENTRY_WEIGHT;
  heaviest = Math.max(heaviest, text.length);
  if (text.length > LONG) lookUps = 0;

  const host = new HostInput(text);
  const alike = byLength.get(text.length) ?? [];
  byLength.set(text.length, [host, ...alike.slice(0, MAX_OF_ONE_LENGTH - 1)]);
  return host;
}

function forgetAll(): void {
  byLength = new Map();
  interned = Object.create(null);
  last = undefined;
  weight = 0;
  heaviest = 0;
}
