// Steps an automaton through a text that is made up as it goes.
import type { Automaton } from "../../core/engine/automaton/automaton.js";
import { HERE, moveMarks, type State, type Unsure } from "../../core/engine/automaton/state.js";
import { NONE } from "../../core/unicode.js";

/** An automaton part of the way through a text: in a state, or else with its verdict. */
export interface Progress {
  readonly state: State | undefined;
  /** The offsets of the state's marks. With a verdict: the end of the lexeme alone. */
  readonly offsets: readonly number[];
  readonly lexeme: number;
  readonly unsure?: Unsure;
}

export const runFrom = (state: State): Progress => ({ state, offsets: [], lexeme: -1 });

export const hasVerdict = ({ state }: Progress): boolean => state === undefined;

/** The text of a code point, which is empty for the end of input. */
export const characterOf = (codePoint: number): string =>
  codePoint === NONE ? "" : String.fromCodePoint(codePoint);

/** The run after the code point at an offset. */
export function advance(
  automaton: Automaton,
  run: Progress,
  codePoint: number,
  at: number,
): Progress {
  if (run.state === undefined) return run;
  const { target: state, marks, lexeme, end, unsure } = automaton.transition(run.state, codePoint);
  if (state === undefined) {
    if (unsure) return { state, offsets: [], lexeme, unsure };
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
export function keyOf(runs: readonly Progress[]): string {
  const ranked = [...new Set([0, ...runs.flatMap(({ offsets }) => offsets)])].sort((x, y) => x - y);
  const keys = runs.map(({ state, offsets, lexeme, unsure }) => {
    if (state !== undefined && !ids.has(state)) ids.set(state, ++lastId);
    const ranks = offsets.map((offset) => ranked.indexOf(offset));
    return `${state ? ids.get(state) : `!${lexeme} ${unsure}`} ${ranks}`;
  });
  return keys.join("|");
}
