// The states and transitions of the automaton. A dialect may keep tens of thousands, so they are
// laid out to be small.
//
// [Note: marks] A lexeme may have ended some way back while a better one is still possible: after
// `1e+`, the number is `1` unless a digit comes. A state cannot hold offsets, so it numbers these
// ends, as *marks*. Whoever runs the automaton keeps the offsets, as each transition tells it to.
import { type Continuation, type Guard, isCertain, type Thread } from "./derivative.js";

/** In place of a mark: the offset just before the character that is being read. */
export const HERE = 1 << 30;
/** In place of a mark: the thread has not ended. */
export const OPEN = -1;
/** In place of a mark: only the matcher can tell whether this lexeme matches. */
export const ASK = -2;
/** In place of a mark: there is no transition to be had. The matcher must try from this lexeme on. */
export const GAVE_UP = -3;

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
  /** Its place in the dense table, if it has one. */
  row: number;
}

export interface Transition {
  /** The next state; or none, if this is the verdict. */
  readonly target: State | undefined;
  /** With a target: for each of its marks, the mark that it was before. None if they stay as they are. */
  readonly marks: readonly number[] | undefined;
  /** The lexeme that wins, or that is best so far. */
  readonly lexeme: number;
  /** With a verdict: where the lexeme ends. */
  readonly end: number;
}

export interface Candidate extends Thread {
  readonly lexeme: number;
  readonly mark: number;
}

/** Whether it has ended, and succeeds whatever comes. */
export const isDecided = (candidate: Candidate): boolean =>
  candidate.mark !== OPEN && isCertain(candidate);

/** Each candidate's lexeme, mark, rest and guards in turn. As objects they take three times the room. */
export type Packed = readonly (number | Continuation | Guard)[];

export function pack(candidates: readonly Candidate[]): Packed {
  const packed: Packed[number][] = [];
  for (const { lexeme, mark, rest, guards } of candidates) {
    packed.push(lexeme, mark, rest);
    for (const guard of guards) packed.push(guard);
  }
  // A copy has no spare room.
  return packed.slice();
}

export function unpack(packed: Packed): Candidate[] {
  const candidates: Candidate[] = [];
  for (let at = 0; at < packed.length; ) {
    const guards: Guard[] = [];
    const lexeme = packed[at++] as number;
    const mark = packed[at++] as number;
    const rest = packed[at++] as Continuation;
    while (typeof packed[at] === "object") guards.push(packed[at++] as Guard);
    candidates.push({ lexeme, rest, guards, mark });
  }
  return candidates;
}

/** Marks are sorted by age, so each comes from its own place or a later one. */
export function moveMarks(offsets: number[], sources: readonly number[], here: number): void {
  for (let mark = 0; mark < sources.length; mark++) {
    const source = sources[mark] as number;
    offsets[mark] = source === HERE ? here : (offsets[source] as number);
  }
}
