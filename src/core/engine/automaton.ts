// A deterministic automaton for "which lexeme comes next, and where does it end?", built lazily: a
// transition is worked out from derivatives when input first calls for it, and is a look-up from
// then on. It trades memory for time, so the states are a cache with a budget.
//
// [Note: marks] A lexeme may have ended some way back while a better one is still possible: after
// `1e+`, the number is `1` unless a digit comes. A state cannot hold offsets, so it numbers these
// ends, as *marks*. Whoever runs the automaton keeps the offsets, as each transition tells it to.
import type { Conventions } from "../conventions.js";
import { NONE } from "../unicode.js";
import { Alphabet, COLUMNS } from "./alphabet.js";
import {
  Derivatives,
  DONE,
  ENDED,
  isCertain,
  keyOf,
  type Thread,
  UNKNOWN,
  UNSEEN,
  withoutRepeats,
} from "./derivative.js";
import type { Entry } from "./lexicon.js";

export interface Limits {
  /** The memory for states. When it is used up they are dropped, and learnt again as needed. */
  readonly cacheBytes: number;
  /** The work that may go into new transitions before the matcher has to earn more. */
  readonly credit: number;
}

/** With the dense table's 8 MB and the alphabet's 5, a dialect stays well within 64 MB. */
export const LIMITS: Limits = { cacheBytes: 36e6, credit: 30_000 };

/** In place of a mark: the offset just before the character that is being read. */
export const HERE = 1 << 30;
/** In place of a mark: the thread has not ended. */
const OPEN = -1;
/** In place of a mark: only the matcher can tell whether this lexeme matches. */
export const ASK = -2;
/** In place of a mark: there is no transition to be had. The matcher must try from this lexeme on. */
export const GAVE_UP = -3;

export interface Candidate extends Thread {
  readonly lexeme: number;
  readonly mark: number;
}

export interface State {
  /** The threads still in the running, best first. */
  readonly candidates: readonly Candidate[];
  readonly mode: number;
  readonly hasMarks: boolean;
  /** The character last read, as far as lookbehind cares. */
  readonly previous: number;
  /** By class of character. */
  transitions: (Transition | undefined)[];
  rareTransitions: Map<number, Transition> | undefined;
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

/** Which lexemes, by index, a choice begins with. */
export type Entrants = (key: number) => readonly number[];

/** Estimates for V8. */
const STATE_BYTES = 320;
const CANDIDATE_BYTES = 120;
const TRANSITION_BYTES = 120;

export class Automaton {
  readonly alphabet: Alphabet;
  /** Counts how often the cache has been cleared. */
  generation = 0;
  private readonly derivatives: Derivatives;
  private states = new Map<string, State>();
  private starts = new Map<number, Map<number, State>>();
  /** Those of `starts` that most tokens need, for a quicker look-up. */
  private usualStarts: State[] = [];
  private bytes = 0;
  private credit: number;

  constructor(
    private readonly lexemes: readonly Entry[],
    private readonly entrants: Entrants,
    conventions: Conventions,
    private readonly limits: Limits,
  ) {
    this.alphabet = new Alphabet(
      lexemes.map(({ shape }) => shape),
      conventions,
    );
    this.derivatives = new Derivatives(conventions);
    this.credit = limits.credit;
  }

  /** The memory that the cache takes, by its own estimate. */
  get cacheBytes(): number {
    return this.bytes + this.derivatives.bytes;
  }

  /** The state that begins a choice. Its last entrant must take any character. */
  start(key: number, before: number): State {
    const previous = this.alphabet.asPrevious(before);
    const known =
      previous === NONE && key >= 0 ? this.usualStarts[key] : this.starts.get(key)?.get(previous);
    return known ?? this.addStart(key, previous);
  }

  private addStart(key: number, previous: number): State {
    const candidates = this.entrants(key).map((lexeme) => {
      const rest = this.derivatives.whole((this.lexemes[lexeme] as Entry).shape);
      return { lexeme, rest, guards: [], mark: OPEN };
    });
    const state = this.stateOf(candidates, previous);
    if (previous === NONE && key >= 0) this.usualStarts[key] = state;
    else this.starts.set(key, (this.starts.get(key) ?? new Map()).set(previous, state));
    return state;
  }

  /**
   * [Note: credit] Learning a transition costs as much as matching a hundred characters without one.
   * Text that needs a new one at every step would be slower than with no automaton, so learning is
   * paid for from a credit, and the matcher earns it back with its own work.
   */
  earn(matcherSteps: number): void {
    this.credit = Math.min(this.credit + matcherSteps / 8, this.limits.credit);
  }

  /** The transition over a code point, or over NONE for the end of input. */
  transition(from: State, codePoint: number): Transition {
    const type = this.alphabet.classOf(codePoint);
    const known = type < COLUMNS ? from.transitions[type] : from.rareTransitions?.get(type);
    return known ?? this.addTransition(from, codePoint, type);
  }

  private addTransition(from: State, codePoint: number, type: number): Transition {
    if (this.credit <= 0) return verdict(from.candidates, GAVE_UP);

    if (this.cacheBytes > this.limits.cacheBytes) this.clear();
    const learnt = this.learn(from, codePoint);
    this.credit -= this.derivatives.work;
    this.bytes += TRANSITION_BYTES;
    if (type >= COLUMNS) {
      from.rareTransitions ??= new Map();
      from.rareTransitions.set(type, learnt);
    } else {
      this.bytes += 12 * Math.max(0, type + 1 - from.transitions.length);
      from.transitions[type] = learnt;
    }
    return learnt;
  }

  /** The verdict of a state that no further character can change, if it has one. */
  settled(state: State): Transition | undefined {
    const best = state.candidates[0] as Candidate;
    this.derivatives.beginStep(state.previous, UNSEEN);
    const [thread] = this.derivatives.step(best);
    if (thread?.rest !== ENDED || thread.guards.length > 0) return undefined;
    return verdict([best], best.mark === OPEN ? HERE : best.mark);
  }

  private learn(from: State, codePoint: number): Transition {
    const candidates = this.advance(from, codePoint);
    if (this.derivatives.gaveUp) return verdict(from.candidates, GAVE_UP);
    const best = candidates[0] as Candidate;
    if (best.rest === UNKNOWN) return verdict(candidates, ASK);
    // A lexeme that ends with this character is decided by the next, like all others.
    if (best.mark !== OPEN && isCertain(best)) return verdict(candidates, best.mark);

    const marks = [...new Set(candidates.map(({ mark }) => mark))]
      .filter((mark) => mark !== OPEN)
      .sort((a, b) => a - b);
    const renumbered = candidates.map((each) => ({ ...each, mark: marks.indexOf(each.mark) }));
    return {
      target: this.stateOf(renumbered, this.alphabet.asPrevious(codePoint)),
      marks: marks.every((mark, index) => mark === index) ? undefined : marks,
      lexeme: best.lexeme,
      end: OPEN,
    };
  }

  private advance({ candidates, previous }: State, codePoint: number): readonly Candidate[] {
    const left: Candidate[] = [];
    this.derivatives.beginStep(previous, codePoint);
    for (const candidate of candidates) {
      const { lexeme, mark } = candidate;
      for (const thread of this.derivatives.step(candidate)) {
        const { rest, guards } = thread;
        left.push(
          rest === ENDED
            ? { lexeme, rest: DONE, guards, mark: mark === OPEN ? HERE : mark }
            : { lexeme, rest, guards, mark },
        );
        // Those behind a sure winner are out. Those behind an unknown are started afresh if it fails.
        if (isCertain(thread) || rest === UNKNOWN) return withoutRepeats(left);
      }
    }
    return withoutRepeats(left);
  }

  private stateOf(candidates: readonly Candidate[], previous: number): State {
    const key = [
      previous,
      ...candidates.map((each) => `${each.lexeme} ${each.mark} ${keyOf(each)}`),
    ].join();
    let state = this.states.get(key);
    if (state === undefined) {
      const { mode } = this.lexemes[(candidates[0] as Candidate).lexeme] as Entry;
      const hasMarks = candidates.some(({ mark }) => mark !== OPEN);
      state = {
        candidates,
        mode,
        hasMarks,
        previous,
        transitions: [],
        rareTransitions: undefined,
        row: 0,
      };
      this.states.set(key, state);
      this.bytes += STATE_BYTES + CANDIDATE_BYTES * candidates.length + 3 * key.length;
    }
    return state;
  }

  /** A state that an open stream holds stays good. It only loses its ties to the others. */
  private clear(): void {
    for (const state of this.states.values()) {
      state.transitions = [];
      state.rareTransitions = undefined;
    }
    this.states = new Map();
    this.starts = new Map();
    this.usualStarts = [];
    this.derivatives.forget();
    this.bytes = 0;
    this.generation++;
  }
}

function verdict([best]: readonly Candidate[], end: number): Transition {
  return { target: undefined, marks: undefined, lexeme: (best as Candidate).lexeme, end };
}
