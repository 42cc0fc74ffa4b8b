// Steps an automaton through a text that is made up as it goes.
import type { Automaton } from "../../core/engine/automaton.js";
import { HERE, moveMarks, type State } from "../../core/engine/state.js";
import { NONE } from "../../core/unicode.js";

/** An automaton part of the way through a text: in a state, or else with its verdict. */
export interface Run {
  readonly state: State | undefined;
  /** The offsets of the state's marks. With a verdict: the end of the lexeme alone. */
  readonly offsets: readonly number[];
  readonly lexeme: number;
  /** ASK or GAVE_UP, if the automaton cannot tell whether the lexeme matches. */
  readonly unsure?: number;
}

export const runFrom = (state: State): Run => ({ state, offsets: [], lexeme: -1 });

export const hasVerdict = ({ state }: Run): boolean => state === undefined;

/** The text of a code point, which is empty for the end of input. */
export const characterOf = (codePoint: number): string =>
  codePoint === NONE ? "" : String.fromCodePoint(codePoint);

/** The run after the code point at an offset. */
export function advance(automaton: Automaton, run: Run, codePoint: number, at: number): Run {
  if (run.state === undefined) return run;
  const { target: state, marks, lexeme, end } = automaton.transition(run.state, codePoint);
  if (state === undefined) {
    if (end < 0) return { state, offsets: [], lexeme, unsure: end };
    return { state, offsets: [end === HERE ? at : (run.offsets[end] as number)], lexeme };
  }
  const offsets = [...run.offsets];
  if (marks !== undefined) moveMarks(offsets, marks, at);
  offsets.length = state.markCount;
  return { state, offsets, lexeme };
}

const ids = new WeakMap<State, number>();
let lastId = 0;

/**
 * A key that is equal for lists of runs that any further text takes to the same verdicts. Offsets
 * grow without bound, but only their order matters, and whether they are 0, so the key has their ranks and keys are finite.
 */
export function keyOf(runs: readonly Run[]): string {
  const ranked = [...new Set([0, ...runs.flatMap(({ offsets }) => offsets)])].sort((x, y) => x - y);
  const keys = runs.map(({ state, offsets, lexeme, unsure }) => {
    if (state !== undefined && !ids.has(state)) ids.set(state, ++lastId);
    const ranks = offsets.map((offset) => ranked.indexOf(offset));
    return `${state ? ids.get(state) : `!${lexeme} ${unsure}`} ${ranks}`;
  });
  return keys.join("|");
}
