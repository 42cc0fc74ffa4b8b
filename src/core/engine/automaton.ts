// A deterministic automaton for "which lexeme comes next, and where does it end?", built lazily: a
// transition is worked out from derivatives when input first calls for it, and is a look-up from
// then on. It trades memory for time, so the states are a cache with a budget.
import type { Conventions } from "../conventions.js";
import { innerMap } from "../maps.js";
import { NONE } from "../unicode.js";
import { Alphabet, COLUMNS } from "./alphabet.js";
import {
  Derivatives,
  DONE,
  ENDED,
  isCertain,
  UNKNOWN,
  UNSEEN,
  withoutRepeats,
} from "./derivative.js";
import type { Entry } from "./entry.js";
import { lastOf } from "./lineups.js";
import { stillInTheRunning } from "./longest-match.js";
import {
  ASK,
  type Candidate,
  GAVE_UP,
  HERE,
  isDecided,
  OPEN,
  pack,
  type State,
  type Transition,
  unpack,
} from "./state.js";

export interface Limits {
  /** The memory for states. When it is used up they are dropped, and learnt again as needed. */
  readonly cacheBytes: number;
  /** The work that may go into new transitions before more has to be earned. */
  readonly credit: number;
}

/** With the dense table's 8 MB, a dialect stays within 64 MB, even with tries of 30,000 texts. */
export const LIMITS: Limits = { cacheBytes: 43e6, credit: 30_000 };

/** The indexes of a lineup's lexemes. */
export type Contenders = (lineup: number) => readonly number[];

/** Estimates for V8. */
const STATE_BYTES = 200;
const TRANSITION_BYTES = 120;

/** So many states have a list of their transitions. It is quicker than a map, but mostly gaps. */
const LISTED_STATES = 4096;

export class Automaton {
  readonly alphabet: Alphabet;
  /** Counts how often the cache has been cleared. */
  generation = 0;
  private readonly derivatives: Derivatives;
  private states = new Map<string, State>();
  /** By class of character: the transitions that are in no state's list. */
  private unlisted = new Map<number, Map<State, Transition>>();
  private starts = new Map<number, Map<number, State>>();
  /** Those of `starts` that most tokens need, for a quicker look-up. */
  private usualStarts: State[] = [];
  private bytes = 0;
  private credit: number;

  constructor(
    private readonly lexemes: readonly Entry[],
    private readonly contenders: Contenders,
    conventions: Conventions,
    private readonly limits: Limits,
    /** Whether the longest rule wins, and not the first. */
    private readonly isLongest = false,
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

  /** The state that begins the choice among a lineup. Its last contender must take any character. */
  start(lineup: number, before: number): State {
    const previous = this.alphabet.asPrevious(before);
    const known =
      previous === NONE && lineup >= 0
        ? this.usualStarts[lineup]
        : this.starts.get(lineup)?.get(previous);
    return known ?? this.addStart(lineup, previous);
  }

  private addStart(lineup: number, previous: number): State {
    const candidates = this.contenders(lineup).map((lexeme) => {
      const rest = this.derivatives.whole((this.lexemes[lexeme] as Entry).shape);
      return { lexeme, rest, guards: [], mark: OPEN };
    });
    const state = this.stateOf(candidates, 0, previous, lastOf(this.lexemes, lineup));
    if (previous === NONE && lineup >= 0) this.usualStarts[lineup] = state;
    else innerMap(this.starts, lineup).set(previous, state);
    return state;
  }

  /**
   * [Note: credit] Learning a transition costs as much as matching a hundred characters without one.
   * Text that needs a new one at every step would be slower than with no automaton. So learning is
   * paid for from a credit. That is earned where the cache proves its worth, by sparing the matcher
   * more than a space. The matcher's own work earns a little too, so learning never stops for good.
   */
  earn(unitsSpared: number, matcherSteps: number): void {
    const earned = 3 * Math.max(0, unitsSpared - 1) + (32 + matcherSteps) / 64;
    this.credit = Math.min(this.credit + earned, this.limits.credit);
  }

  /** The transition over a code point, or over NONE for the end of input. */
  transition(from: State, codePoint: number): Transition {
    const classId = this.alphabet.classOf(codePoint);
    const known = from.transitions?.[classId] ?? this.unlisted.get(classId)?.get(from);
    return known ?? this.addTransition(from, codePoint, classId);
  }

  private addTransition(from: State, codePoint: number, classId: number): Transition {
    if (this.credit <= 0) return giveUp(from);

    if (this.cacheBytes > this.limits.cacheBytes) this.clear();
    const learnt = this.learn(from, codePoint);
    this.credit -= from.packed.length + this.derivatives.work;
    this.bytes += TRANSITION_BYTES;
    if (from.transitions && classId < COLUMNS) {
      this.bytes += 12 * Math.max(0, classId + 1 - from.transitions.length);
      from.transitions[classId] = learnt;
    } else {
      innerMap(this.unlisted, classId).set(from, learnt);
    }
    return learnt;
  }

  /** The verdict of a state that no further character can change, if it has one. */
  settled(state: State): Transition | undefined {
    const outcome = this.verdictOf(this.advance(state, UNSEEN, UNSEEN));
    return outcome && outcome.end >= 0 ? outcome : undefined;
  }

  private learn(from: State, codePoint: number): Transition {
    const candidates = this.advance(from, codePoint, this.alphabet.classOf(codePoint));
    if (this.derivatives.gaveUp) return giveUp(from);
    const outcome = this.verdictOf(candidates);
    if (outcome !== undefined) return outcome;

    const marks = [...new Set(candidates.map(({ mark }) => mark))]
      .filter((mark) => mark !== OPEN)
      .sort((a, b) => a - b);
    const renumbered = candidates.map((each) => ({ ...each, mark: marks.indexOf(each.mark) }));
    const previous = this.alphabet.asPrevious(codePoint);
    return {
      target: this.stateOf(renumbered, marks.length, previous, from.last),
      marks: marks.every((mark, index) => mark === index) ? undefined : marks,
      lexeme: (candidates[0] as Candidate).lexeme,
      end: OPEN,
    };
  }

  private verdictOf(candidates: readonly Candidate[]): Transition | undefined {
    const best = candidates[0] as Candidate;
    if (best.rest === UNKNOWN) return verdict(best.lexeme, ASK);
    // A lexeme that ends with this character is decided by the next, like all others.
    return candidates.length === 1 && isDecided(best) ? verdict(best.lexeme, best.mark) : undefined;
  }

  /** The candidates after a character. */
  private advance(from: State, codePoint: number, classId: number): readonly Candidate[] {
    const { derivatives, lexemes } = this;
    derivatives.beginStep(from.previous, codePoint, classId);
    const step = (candidates: readonly Candidate[]): readonly Candidate[] => {
      const left: Candidate[] = [];
      for (const candidate of candidates) {
        const { lexeme, mark } = candidate;
        for (const thread of derivatives.step(candidate)) {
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
    };
    const candidates = unpack(from.packed);
    return this.isLongest ? stillInTheRunning(candidates, lexemes, step) : step(candidates);
  }

  private stateOf(
    candidates: readonly Candidate[],
    markCount: number,
    previous: number,
    lastClass: number,
  ): State {
    const { lexemes } = this;
    const packed = pack(candidates);
    const last = candidates.some(({ lexeme }) => lexemes[lexeme]?.skipped) ? lastClass : 0;
    // Ids are negated, which tells a guard from the lexeme of the next candidate.
    const ids = packed.map((each) => (typeof each === "number" ? each : ~each.id));
    const key = [previous, last, ...ids].join();
    let state = this.states.get(key);
    if (state === undefined) {
      const { mode } = lexemes[packed[0] as number] as Entry;
      const transitions = this.states.size < LISTED_STATES ? [] : undefined;
      state = { packed, mode, last, markCount, previous, transitions, row: 0 };
      this.states.set(key, state);
      this.bytes += STATE_BYTES + 8 * packed.length + key.length;
    }
    return state;
  }

  /** A state that an open stream holds stays good. It only loses its ties to the others. */
  private clear(): void {
    for (const state of this.states.values()) state.transitions = undefined;
    this.unlisted = new Map();
    this.states = new Map();
    this.starts = new Map();
    this.usualStarts = [];
    this.derivatives.forget();
    this.bytes = 0;
    this.generation++;
  }
}

function verdict(lexeme: number, end: number): Transition {
  return { target: undefined, marks: undefined, lexeme, end };
}

const giveUp = ({ packed }: State): Transition => verdict(packed[0] as number, GAVE_UP);
