import type { Grammar } from "../engine/grammar.js";
import type { Scanner } from "../engine/scanner.js";
import { assertText } from "../errors.js";
import { LineIndex, SOURCE_START } from "../positions.js";
import type { Token } from "../token.js";

/** What a dialect finds from an offset on. */
export interface Reading {
  readonly grammar: Grammar;
  readonly scanner: Scanner;
  readonly from: number;
  /** Where the trivia ends. */
  readonly start: number;
  /** None at the end of input, in a dialect without an end token. */
  readonly token: Token | undefined;
  /** A parser has been given the token, and may have changed it. */
  isTaken: boolean;
}

/** What is remembered about a host parser's input, since Parsimmon passes only the bare string. */
export interface HostInput {
  readonly lines: LineIndex;
  /** Alternatives ask for the same token again and again. */
  latest: Reading | undefined;
  /** The furthest token that a parser turned down. */
  refused: Reading | undefined;
}

// Keyed by property, not by Map or `===`: the engine interns a property key, after which even equal
// copies and near copies of a long input are told apart without reading them again.
let inputs: Record<string, HostInput> = Object.create(null);
let weight = 0;
let heaviest = 0;

const ENTRY_WEIGHT = 256;
const MIN_CAPACITY = 1 << 22;

// That look-up is slow, so mostly `===` with the last input stands in for it. The look-ups at random
// see to it that every copy in use is soon interned, in whatever rhythm the copies take turns.
let last: { input: string; host: HostInput } | undefined;
const LOOK_UP_CHANCE = 1 / 32;

export function hostInput(input: string): HostInput {
  if (last !== undefined && last.input === input && Math.random() > LOOK_UP_CHANCE)
    return last.host;
  assertText(input);
  const host = inputs[input] ?? remember(input);
  last = { input, host };
  return host;
}

function remember(input: string): HostInput {
  // A parse is synchronous, so nothing needs to outlive the current task.
  if (weight === 0) void Promise.resolve().then(forgetAll);
  // In proportion to the largest input, so that indexing it anew is paid for by what displaced it.
  if (weight > Math.max(MIN_CAPACITY, 16 * heaviest)) forgetAll();
  weight += input.length + ENTRY_WEIGHT;
  heaviest = Math.max(heaviest, input.length);

  const lines = new LineIndex(input, SOURCE_START);
  const host: HostInput = { lines, latest: undefined, refused: undefined };
  inputs[input] = host;
  return host;
}

function forgetAll(): void {
  inputs = Object.create(null);
  last = undefined;
  weight = 0;
  heaviest = 0;
}
