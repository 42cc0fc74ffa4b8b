// A deterministic automaton for "which lexeme comes next, and where does it end?", built lazily: a
// transition is worked out from derivatives when input first calls for it, and is a look-up from
// then on. It trades memory for time, so the states are a cache with a budget.
import type { Conventions } from "../../conventions.js";
import { innerMap } from "../../maps.js";
import type { Entry } from "../entry.js";
import { lastOf } from "../lineups.js";
import { Alphabet, COLUMNS, onlyClass } from "./alphabet.js";
import { Character } from "./character.js";
import {
  type Continuation,
  Derivatives,
  DONE,
  ENDED,
  type Guard,
  isCertain,
  keyOf,
  NO_GUARDS,
  type Thread,
  UNKNOWN,
  UNSEEN,
  withoutRepeats,
} from "./derivative.js";
import { stillInTheRunning } from "./longest-match.js";
import {
  type Candidate,
  FIELDS,
  HERE,
  isDecided,
  OPEN,
  pack,
  renumberMarks,
  type State,
  sharedWith,
  type Transition,
  type Unsure,
} from "./state.js";

export interface Limits {
  /** The memory for states. When it is used up they are dropped, and learnt again as needed. */
  readonly cacheBytes: number;
  /** The work that may go into new transitions before more has to be earned. */
  readonly credit: number;
}

/** With its share of the dense table, a dialect stays within 64 MB, even with tries of 30,000 texts. */
export const LIMITS: Limits = { cacheBytes: 43e6, credit: 30_000 };

/** The indexes of a lineup's lexemes. */
export type Contenders = (lineup: number) => readonly number[];

const CREDIT_PER_CANDIDATE = 2;

/** Estimates for V8. */
const STATE_BYTES = 200;
const TRANSITION_BYTES = 88;
const ENTRY_BYTES = 40;

/** The first so many states keep their transitions in an array: quicker than a map, but mostly gaps. */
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
    return this.starts.get(previous)?.get(lineup) ?? this.addStart(lineup, previous);
  }

  private addStart(lineup: number, previous: number): State {
    const candidates = this.contenders(lineup).map((lexeme) => {
      const rest = this.derivatives.whole((this.lexemes[lexeme] as Entry).shape);
      return { lexeme, rest, guards: NO_GUARDS, mark: OPEN };
    });
    const state = this.stateOf(candidates, 0, previous, lastOf(this.lexemes, lineup));
    innerMap(this.starts, previous).set(lineup, state);
    return state;
  }

  /**
   * [Note: credit] Learning a transition costs as much as matching a hundred characters without one.
   * Text that needs a new one at every step would be slower than with no automaton. So learning is paid
   * for from a credit. Text that is read without the matcher earns it, unless it is one unit, such as a
   * space. The matcher's own work earns a little too, so learning never stops for good.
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
    if (this.cacheBytes > this.limits.cacheBytes) this.clear();
    let learnt = sharedWith(from, onlyClass(classId));
    if (learnt === undefined) {
      if (this.credit <= 0) return giveUp(from);
      const character = new Character(this.alphabet, codePoint);
      learnt = this.learn(from, character);
      const candidates = (from.packed.length + (learnt.target?.packed.length ?? 0)) / FIELDS;
      this.credit -= CREDIT_PER_CANDIDATE * candidates + this.derivatives.work;
      this.bytes += TRANSITION_BYTES;
      if (from.transitions && character.alike !== character.own) {
        from.shared = { alike: character.alike, transition: learnt, other: from.shared };
        this.bytes += TRANSITION_BYTES;
      }
    }
    if (from.transitions && classId < COLUMNS) {
      this.bytes += 12 * Math.max(0, classId + 1 - from.transitions.length);
      from.transitions[classId] = learnt;
    } else {
      this.bytes += ENTRY_BYTES;
      innerMap(this.unlisted, classId).set(from, learnt);
    }
    return learnt;
  }

  /** The verdict of a state that no further character can change, if it has one. */
  settled(state: State): Transition | undefined {
    const outcome = this.verdictOf(this.advance(state, new Character(this.alphabet, UNSEEN)));
    return outcome?.unsure === undefined ? outcome : undefined;
  }

  private learn(from: State, character: Character): Transition {
    const candidates = this.advance(from, character);
    if (this.derivatives.gaveUp) return giveUp(from);
    const outcome = this.verdictOf(candidates);
    if (outcome !== undefined) return outcome;

    const marks = renumberMarks(candidates);
    for (const set of this.alphabet.setsBehind) character.isIn(set);
    const previous = this.alphabet.asPrevious(character.codePoint);
    return {
      target: this.stateOf(candidates, marks.length, previous, from.last),
      marks: marks.every((mark, index) => mark === index) ? undefined : marks,
      lexeme: (candidates[0] as Candidate).lexeme,
      end: OPEN,
      unsure: undefined,
    };
  }

  private verdictOf(candidates: readonly Candidate[]): Transition | undefined {
    const best = candidates[0] as Candidate;
    if (best.rest === UNKNOWN) return verdict(best.lexeme, OPEN, "ask");
    // Even `;` gets its verdict only at the character after it. The dense table relies on that.
    return candidates.length === 1 && isDecided(best) ? verdict(best.lexeme, best.mark) : undefined;
  }

  /** The candidates after a character. */
  private advance({ packed, previous }: State, character: Character): readonly Candidate[] {
    const { derivatives, lexemes, isLongest } = this;
    derivatives.beginStep(previous, character);
    const left: Candidate[] = [];
    const settledRules = new Set<string | undefined>();
    for (let at = 0; at < packed.length; at += FIELDS) {
      const lexeme = packed[at] as number;
      const { rule } = lexemes[lexeme] as Entry;
      if (settledRules.has(rule)) continue;
      const threads = derivatives.step(packed[at + 2] as Continuation, packed[at + 3] as Guard[]);
      if (threads.length === 0) continue;
      if (!addCandidates(left, threads, lexeme, packed[at + 1] as number)) continue;
      if (!isLongest) break;
      settledRules.add(rule);
    }
    return isLongest ? stillInTheRunning(left, lexemes) : withoutRepeats(left);
  }

  private stateOf(
    candidates: readonly Candidate[],
    markCount: number,
    previous: number,
    lastClass: number,
  ): State {
    const { lexemes } = this;
    const last = candidates.some(({ lexeme }) => lexemes[lexeme]?.skipped) ? lastClass : 0;
    const threads = candidates.map((each) => `${each.lexeme} ${each.mark} ${keyOf(each)}`);
    const key = [previous, last, threads].join();
    let state = this.states.get(key);
    if (state === undefined) {
      const packed = pack(candidates);
      const { mode } = lexemes[packed[0] as number] as Entry;
      const transitions = this.states.size < LISTED_STATES ? [] : undefined;
      state = { packed, mode, last, markCount, previous, transitions, shared: undefined, row: 0 };
      this.states.set(key, state);
      this.bytes += STATE_BYTES + 8 * packed.length + key.length;
    }
    return state;
  }

  /**
   * Drops all states. A stream may have paused in one, which still works: it learns its transitions
   * again.
   */
  private clear(): void {
    for (const state of this.states.values()) state.transitions = state.shared = undefined;
    this.unlisted = new Map();
    this.states = new Map();
    this.starts = new Map();
    this.derivatives.forget();
    this.bytes = 0;
    this.generation++;
  }
}

/**
 * Adds a lexeme's threads. Tells whether later lexemes can be left out, as one is sure to match or
 * needs the matcher.
 */
function addCandidates(
  to: Candidate[],
  threads: readonly Thread[],
  lexeme: number,
  mark: number,
): boolean {
  for (const thread of threads) {
    const { rest, guards } = thread;
    to.push(
      rest === ENDED
        ? { lexeme, rest: DONE, guards, mark: mark === OPEN ? HERE : mark }
        : { lexeme, rest, guards, mark },
    );
    if (isCertain(thread) || rest === UNKNOWN) return true;
  }
  return false;
}

function verdict(lexeme: number, end: number, unsure?: Unsure): Transition {
  return { target: undefined, marks: undefined, lexeme, end, unsure };
}

const giveUp = ({ packed }: State): Transition => verdict(packed[0] as number, OPEN, "gaveUp");
