// Counts the rules and transitions of a dialect that some inputs reach.
import { previousAt } from "../../core/conventions.js";
import type { Dialect } from "../../core/dialect.js";
import type { State } from "../../core/engine/automaton/state.js";
import type { Entry } from "../../core/engine/entry.js";
import { whole } from "../../core/engine/piece.js";
import { MAIN } from "../../core/grammar/rules/rule-set.js";
import { NONE, unitsOf } from "../../core/unicode.js";
import { memoized } from "../automaton/model.js";
import { stepsOf } from "../automaton/steps.js";
import { Pack } from "./packing.js";
import { type Routes, routesOf } from "./routes.js";

/** How much of a grammar some inputs have reached. */
export interface Coverage {
  /** The rules that made a token. */
  rules: { reached: number; total: number };
  /** The transitions of the automaton that were taken. `partial` if it is too large to count whole. */
  transitions: { reached: number; total: number; partial: boolean };
  /** The rules that made none. A rule outside the main mode is written `mode.rule`. */
  unreached: string[];
  /**
   * The rules with a plain parser, `within`, `when`, or a use of the context. The transitions say
   * little about these.
   */
  opaque: string[];
}

/** Reading this far past a token is enough to count its transitions, and keeps the count linear. */
const MAX_LOOKAHEAD = 200;

const nameOf = (mode: string | undefined, rule: string | undefined): string =>
  mode === MAIN ? `${rule}` : `${mode}.${rule}`;

/**
 * The classes that count in each state: those for which a text can be built. No token begins with a
 * character that the token before it must take. Nor does trivia come behind an Indent, so some states
 * of a dialect with more than modes are never reached. No input has a say, or the total would vary.
 */
const countedIn = memoized((routes: Routes): [State, number[]][] => {
  const { classes, automaton, lexicon } = routes.model;
  const classOf = (codePoint: number): number => automaton.alphabet.classOf(codePoint);
  const samples = classes.map(({ sample }) => sample);
  const all = [NONE, ...samples].map(classOf);
  return routes.graph.walked.map(({ run: { state }, start, text }) => {
    const canBegin = (probe: string): boolean => {
      const pack = new Pack(routes);
      const add = (): boolean => pack.add({ start, text: probe, isLast: true });
      // The lead `a` would run into the probe `b`. An empty probe first makes the pack put a space
      // between them.
      return add() || (pack.add({ start, text: "", isLast: true }) && add());
    };
    if (text !== "") return [state, lexicon.hasOnlyModes || canBegin(text) ? all : []];
    return [state, samples.filter((each) => canBegin(String.fromCodePoint(each))).map(classOf)];
  });
});

export class CoverageCounter {
  private readonly routes: Routes;
  private readonly rules = new Set<string>();
  /** The classes on which each state of the graph has been left. */
  private readonly taken: ReadonlyMap<State, Set<number>>;

  constructor(dialect: Dialect) {
    this.routes = routesOf(dialect);
    this.taken = new Map(this.routes.graph.walked.map(({ run }) => [run.state, new Set()]));
  }

  /** With `untilFirstError`, what follows an Invalid token does not count. */
  add(input: string, untilFirstError = false): void {
    const { model } = this.routes;
    const { automaton, conventions, lexicon } = model;
    for (const { lexeme, start, end, before } of stepsOf(lexicon, whole(input))) {
      if (lexeme === undefined) return;
      const isMatched = lexeme.index < lexicon.supplied;
      if (isMatched) this.rules.add(nameOf(lexeme.modeName, lexeme.rule));
      let state =
        isMatched && start < input.length
          ? model.startIn(before, previousAt(input, start, conventions))
          : undefined;
      for (
        let at = start;
        state !== undefined && this.taken.has(state) && at < end + MAX_LOOKAHEAD;
      ) {
        const codePoint = input.codePointAt(at) ?? NONE;
        this.taken.get(state)?.add(automaton.alphabet.classOf(codePoint));
        state = automaton.transition(state, codePoint).target;
        at += unitsOf(codePoint);
      }
      if (untilFirstError && lexeme.kind === "Invalid") return;
    }
  }

  get coverage(): Coverage {
    const { model, graph } = this.routes;
    const namesOf = (lexemes: readonly Entry[]): string[] => [
      ...new Set(
        lexemes
          .filter(({ rule }) => rule !== undefined)
          .map(({ modeName, rule }) => nameOf(modeName, rule)),
      ),
    ];
    const all = namesOf(model.declared);
    const unreached = all.filter((name) => !this.rules.has(name));
    let [reached, total] = [0, 0];
    for (const [state, classes] of countedIn(this.routes)) {
      reached += classes.filter((each) => this.taken.get(state)?.has(each)).length;
      total += classes.length;
    }
    return {
      rules: { reached: all.length - unreached.length, total: all.length },
      transitions: { reached, total, partial: !graph.isComplete },
      unreached,
      opaque: namesOf(
        model.declared.filter(
          ({ shape, within, when, update }) =>
            shape.hasPlainPart ||
            (model.lexicon.hasContext && shape.readsContext) ||
            (within ?? when ?? update) !== undefined,
        ),
      ),
    };
  }
}
