// Walks a whole automaton, breadth first, so that each state is met by a shortest text.
import { asCodePoint, SKIPPED_MARK } from "../../core/conventions.js";
import type { Automaton } from "../../core/engine/automaton/automaton.js";
import type { State } from "../../core/engine/automaton/state.js";
import { NONE } from "../../core/unicode.js";
import type { CharacterClass } from "./classes.js";
import { advance, characterOf, type Progress, runFrom } from "./run.js";

/** No single walk works out more transitions than this, which takes a few seconds. */
export const MAX_TRANSITIONS = 250_000;

export const TOO_LARGE = `the automaton has over ${MAX_TRANSITIONS.toLocaleString("en")} transitions, which is the limit`;

export interface Vertex {
  readonly run: Progress & { readonly state: State };
  /** A shortest text that leads to it, and the state from which it does. */
  readonly text: string;
  readonly start: State;
}

/** A text on which the automaton comes to a verdict. If it is empty, the stray lexeme means no token. */
interface Ending {
  readonly start: State;
  readonly text: string;
  readonly verdict: Progress;
}

export class Graph {
  readonly nodes = new Map<State, Vertex>();
  /** Whether every transition of every node has been followed. */
  isComplete = true;
  /** The nodes whose transitions have been followed. */
  readonly walked: Vertex[] = [];

  constructor(
    readonly automaton: Automaton,
    readonly classes: readonly CharacterClass[],
    private readonly maxLength = Infinity,
  ) {}

  /** Adds all that the starts lead to, by way of states that matter. It goes no further than the caller reads. */
  *explore(starts: Iterable<State>, matters = (_: State): boolean => true): Generator<Ending> {
    const queue: Vertex[] = [];
    const meet = (run: Progress, text: string, start: State): void => {
      if (this.nodes.has(run.state as State)) return;
      const node = { run, text, start } as Vertex;
      this.nodes.set(node.run.state, node);
      queue.push(node);
    };
    for (const start of starts) meet(runFrom(start), "", start);

    for (const node of queue) {
      if (!matters(node.run.state)) continue;
      if (
        this.walked.length * (this.classes.length + 1) > MAX_TRANSITIONS ||
        node.text.length > this.maxLength
      ) {
        this.isComplete = false;
        return;
      }
      this.walked.push(node);
      const { run, text, start } = node;
      yield { start, text, verdict: advance(this.automaton, run, NONE, text.length) };
      for (const { sample } of this.classes) {
        const next = advance(this.automaton, run, sample, text.length);
        const longer = text + String.fromCodePoint(sample);
        if (next.state === undefined) yield { start, text: longer, verdict: next };
        else meet(next, longer, start);
      }
    }
  }
}

/** One code point for each thing that lookbehind may find before a token. */
export function previousOf(classes: readonly CharacterClass[], ...automata: Automaton[]): number[] {
  const signatureOf = (codePoint: number): string =>
    automata.map(({ alphabet }) => alphabet.asPrevious(codePoint)).join();
  const all = [NONE, ...classes.map(({ sample }) => sample), SKIPPED_MARK];
  return all.filter(
    (each, index) => all.findIndex((other) => signatureOf(other) === signatureOf(each)) === index,
  );
}

/** A text that makes the code point the previous one. */
export const textBefore = (previous: number): string => characterOf(asCodePoint(previous));
