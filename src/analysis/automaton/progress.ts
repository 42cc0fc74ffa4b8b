// Steps an automaton through a text that is made up as it goes.
import type { Automaton } from "../../core/engine/automaton.js";
import { HERE, moveMarks, type State } from "../../core/engine/state.js";

/** An automaton part of the way through a text: in a state, or else with its verdict. */
export interface Progress {
  readonly state: State | undefined;
  /** The offsets of the state's marks. With a verdict: its end alone. */
  readonly offsets: readonly number[];
  readonly lexeme: number;
  /** ASK or GAVE_UP, if the verdict is one of those. */
  readonly doubt?: number;
}

export const runFrom = (state: State): Progress => ({ state, offsets: [], lexeme: -1 });

/** The run after the code point at an offset. */
export function advance(
  automaton: Automaton,
  run: Progress,
  codePoint: number,
  at: number,
): Progress {
  if (run.state === undefined) return run;
  const { target, marks, lexeme, end } = automaton.transition(run.state, codePoint);
  if (target === undefined) {
    if (end < 0) return { state: undefined, offsets: [], lexeme, doubt: end };
    return {
      state: undefined,
      offsets: [end === HERE ? at : (run.offsets[end] as number)],
      lexeme,
    };
  }
  const offsets = [...run.offsets];
  if (marks !== undefined) moveMarks(offsets, marks, at);
  offsets.length = target.markCount;
  return { state: target, offsets, lexeme };
}
