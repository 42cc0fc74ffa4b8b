// Works out every transition of a dialect's automaton, and lists them as numbers.
import { MAX_TRANSITIONS } from "../analysis/automaton/graph.js";
import type { Model } from "../analysis/automaton/model.js";
import { asCodePoint } from "../core/conventions.js";
import { Automaton, type Limits } from "../core/engine/automaton/automaton.js";
import { HERE, type State } from "../core/engine/automaton/state.js";
import { type Entry, isStray } from "../core/engine/entry.js";
import { innerMap } from "../core/maps.js";
import { NONE } from "../core/unicode.js";
import type { Actions } from "./actions.js";
import { tooLarge } from "./refusals.js";
import { END, verdictFor } from "./runtime/tables.js";

/** A state, with a cell for each sample. The first row is that of the state 1. */
export interface Row {
  readonly cells: readonly number[];
  /** How the marks move on the way in. A state that is entered in two ways has two rows. */
  readonly move: readonly number[] | undefined;
}

export interface Walk {
  readonly rows: readonly Row[];
  readonly starts: readonly number[];
}

/**
 * A few rules, such as /(a{1,30}b?){1,30}c/, have transitions that are slow to work out. This much
 * credit lasts a second or two, and the JavaScript example needs a twentieth of it.
 */
const LIMITS: Limits = { cacheBytes: Infinity, credit: 4e6 };

/** `samples` has a code point of each class. */
export function walk(model: Model, listed: Actions, samples: readonly number[]): Walk {
  const { lexemes, lexicon, conventions, dialect } = model;
  const contenders = (lineup: number) => lexicon.lineups.contenders(lineup);
  const automaton = new Automaton(lexemes, contenders, conventions, LIMITS, lexicon.isLongest);
  const { standings, actions, actionOf } = listed;
  const queue: (() => Row)[] = [];
  const numbers = new Map<State, Map<string, number>>();

  function enqueue(cellFor: (sample: number) => number, move?: Row["move"]): number {
    if ((queue.length + 1) * samples.length > MAX_TRANSITIONS) throw tooLarge(dialect.id);
    return queue.push(() => ({ cells: samples.map(cellFor), move }));
  }

  function numberOf(state: State, move: Row["move"], isStart = false): number {
    const known = innerMap(numbers, state);
    const key = String(move);
    if (!known.has(key)) {
      known.set(
        key,
        enqueue((sample) => cellOf(state, asCodePoint(sample), isStart), move),
      );
    }
    return known.get(key) as number;
  }

  function cellOf(state: State, codePoint: number, isStart: boolean): number {
    const { target, marks, lexeme, end } = automaton.transition(state, codePoint);
    if (target !== undefined) return numberOf(target, marks);
    // No rule has code of its own, so a verdict is unsure only where the work was too much.
    if (end < 0) throw tooLarge(dialect.id);
    const isAtEnd = isStart && codePoint === NONE && isStray(lexemes[lexeme] as Entry);
    const action = isAtEnd ? END : (actionOf[lexeme] as number);
    return verdictFor(action, end === HERE ? -1 : end, actions.length);
  }

  const starts = standings.map((standing) => {
    const startAfter = (previous: number): number =>
      numberOf(automaton.start(model.lineupIn(standing), previous), undefined, true);
    return automaton.alphabet.looksBehind ? enqueue(startAfter) : startAfter(NONE);
  });
  // The queue grows as its rows are made.
  const rows: Row[] = [];
  for (const makeRow of queue) rows.push(makeRow());
  return { rows, starts };
}
