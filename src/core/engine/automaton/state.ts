// The states and transitions of the automaton. A dialect may keep tens of thousands, so they are
// laid out to be small.
//
// [Note: marks] A lexeme may have ended some way back while a better one is still possible: after
// `1e+`, the number is `1` unless a digit comes. A state cannot hold offsets, so it numbers these
// ends, as *marks*. Whoever runs the automaton keeps the offsets, as each transition tells it to.
import type { Classes } from "./alphabet.js";
import { type Continuation, type Guard, isCertain, type Thread } from "./derivative.js";

/** In place of a mark: the offset just before the character that is being read. */
export const HERE = 1 << 30;
/** In place of a mark: the thread has not ended. */
export const OPEN = -1;

/**
 * Why a verdict has no end. With "ask", only the matcher can tell whether its lexeme matches. With
 * "gaveUp" there is no transition to be had, and the matcher must try all from that lexeme on.
 */
export type Unsure = "ask" | "gaveUp";

export interface State {
  /** The threads still in the running, best first. */
  readonly packed: Packed;
  readonly mode: number;
  /** The class of the last token. Only a state that may end in trivia has to remember it. */
  readonly last: number;
  readonly markCount: number;
  /** The character last read, as far as lookbehind cares. */
  readonly previous: number;
  /** By class of character. Only the first states to be learnt have a list of their own. */
  transitions: (Transition | undefined)[] | undefined;
  /** Those of its transitions that serve several classes. See [Note: alike]. */
  shared: Shared | undefined;
  /** Its place in the dense table, if it has one. */
  row: number;
}

export interface Transition {
  /** The next state; or none, if this is the verdict. */
  readonly target: State | undefined;
  /** Where the target's marks come from: `[1, HERE]` makes mark 1 mark 0, and adds one. None if unchanged. */
  readonly marks: readonly number[] | undefined;
  /** The lexeme that wins, or that is best so far. */
  readonly lexeme: number;
  /** With a sure verdict: the mark at which the lexeme ends. Otherwise it is OPEN. */
  readonly end: number;
  readonly unsure: Unsure | undefined;
}

interface Shared {
  readonly alike: Classes;
  readonly transition: Transition;
  readonly other: Shared | undefined;
}

export function sharedWith(state: State, own: Classes): Transition | undefined {
  let { shared } = state;
  while (shared !== undefined && (shared.alike & own) === 0n) shared = shared.other;
  return shared?.transition;
}

export interface Candidate extends Thread {
  readonly lexeme: number;
  mark: number;
}

/** Whether it has ended, and succeeds whatever comes. */
export const isDecided = (candidate: Candidate): boolean =>
  candidate.mark !== OPEN && isCertain(candidate);

/** Each candidate's lexeme, mark, rest and guards in turn. As objects they take twice the room. */
export type Packed = readonly (number | Continuation | readonly Guard[])[];

export const FIELDS = 4;

export function pack(candidates: readonly Candidate[]): Packed {
  const packed: Packed[number][] = [];
  for (const { lexeme, mark, rest, guards } of candidates) packed.push(lexeme, mark, rest, guards);
  // `push` leaves spare capacity in an array, and a copy has none.
  return packed.slice();
}

export const lexemesOf = ({ packed }: State): number[] =>
  packed.filter((_, at) => at % FIELDS === 0) as number[];

/** Numbers the marks that are left from 0, by age. Gives the number that each had. */
export function renumberMarks(candidates: readonly Candidate[]): number[] {
  const ended = candidates.filter(({ mark }) => mark !== OPEN);
  if (ended.length === 0) return [];
  const marks = [...new Set(ended.map(({ mark }) => mark))].sort((a, b) => a - b);
  for (const each of ended) each.mark = marks.indexOf(each.mark);
  return marks;
}

/** Moves the offsets in place. That is safe, as a mark's source is never a lower number than its own. */
export function moveMarks(offsets: number[], sources: readonly number[], here: number): void {
  for (let mark = 0; mark < sources.length; mark++) {
    const source = sources[mark] as number;
    offsets[mark] = source === HERE ? here : (offsets[source] as number);
  }
}
