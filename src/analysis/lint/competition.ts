// Lets the rules of one mode compete on all texts, to find those that never win. A rule that the
// automaton cannot see into might refuse any text, so it is never blamed for shadowing another.
import { quote } from "../../core/diagnostics/printable.js";
import { Automaton } from "../../core/engine/automaton.js";
import type { Entry } from "../../core/engine/lexicon.js";
import { GAVE_UP, type State } from "../../core/engine/state.js";
import type { Shape } from "../../core/grammar/shape.js";
import { type CharacterClass, classesOf } from "../automaton/classes.js";
import { Graph, MAX_TRANSITIONS, previousOf, TOO_LARGE } from "../automaton/graph.js";
import { inLockstep } from "../automaton/lockstep.js";
import { type Model, obstacleOf, UNLIMITED } from "../automaton/model.js";
import { hasVerdict, type Run, runFrom } from "../automaton/run.js";
import type { LintFinding } from "./finding.js";

/** A lexeme, or one option of a lexeme that is a choice. */
export interface Alternative extends Entry {
  /** Whether it takes every text that its shape matches. */
  readonly isCertain: boolean;
  readonly isWholeRule: boolean;
  /** Which option it is, from 1, if its lexeme has several. */
  readonly option: number | undefined;
}

/** Those of one mode, in order. The last is no rule's, and takes any character. */
export function alternativesOf({ lexemes, declared }: Model, mode: string): Alternative[] {
  // The last lexeme is the byte-order mark.
  return lexemes.slice(0, -1).flatMap((lexeme, index) => {
    if (lexeme.modeName !== mode) return [];
    const isCertain = obstacleOf(declared[index] as Entry) === undefined;
    const options = isCertain ? optionsOf(lexeme.shape) : [lexeme.shape];
    const hasSibling = [index - 1, index + 1].some((at) => lexemes[at]?.rule === lexeme.rule);
    return options.map((shape, at) => ({
      ...lexeme,
      shape,
      option: options.length > 1 ? at + 1 : undefined,
      isCertain,
      isWholeRule: options.length === 1 && !hasSibling,
    }));
  });
}

/** An expression's options are those of its body only if the translation has kept them as they were. */
function optionsOf(shape: Shape): readonly Shape[] {
  if (shape.type !== "regex")
    return shape.type === "choice" && shape.parts.length > 0 ? shape.parts : [shape];
  const options = optionsOf(shape.body);
  return options.length === optionsOf(shape.outline).length ? options : [shape];
}

const NEVER_MATCHES =
  "can never match. A repeat gives nothing back and a choice keeps its first match, so look for a part that takes what the next one needs.";

/** Its methods name an alternative by its index. The *contenders* are those that compete, in order. */
export class Competition {
  readonly automaton: Automaton;
  readonly classes: readonly CharacterClass[];
  private readonly contenderLists: number[][] = [];

  constructor(
    { conventions }: Model,
    private readonly alternatives: readonly Alternative[],
  ) {
    const contenders = (key: number): number[] => this.contenderLists[key] as number[];
    this.automaton = new Automaton(alternatives, contenders, conventions, UNLIMITED);
    this.classes = classesOf(this.automaton.alphabet);
  }

  /** The alternatives that never win, or that were too large to check, in order. */
  losers(): Map<Alternative, LintFinding> {
    const indices = [...this.alternatives.keys()].slice(0, -1);
    const certain = indices.filter((index) => this.at(index).isCertain);
    const findings = new Map(this.judge(certain, certain));
    const losers = new Map<Alternative, LintFinding>();
    for (const index of indices) {
      const finding = this.at(index).isCertain
        ? findings.get(index)
        : this.judge([index], [...certain.filter((each) => each < index), index])[0]?.[1];
      if (finding !== undefined) losers.set(this.at(index), finding);
    }
    return losers;
  }

  private at(index: number): Alternative {
    return this.alternatives[index] as Alternative;
  }

  /** The states in which the contenders begin: one for each thing that lookbehind may find. */
  private startsOf(contenders: readonly number[]): State[] {
    const key = this.contenderLists.push([...contenders, this.alternatives.length - 1]) - 1;
    return previousOf(this.classes, this.automaton).map((previous) =>
      this.automaton.start(key, previous),
    );
  }

  /** A finding for each of the judged that is not seen to win against the contenders. */
  private judge(judged: readonly number[], contenders: readonly number[]): [number, LintFinding][] {
    const left = new Set(judged);
    const graph = new Graph(this.automaton, this.classes);
    let hasGivenUp = false;
    for (const { verdict } of graph.explore(this.startsOf(contenders))) {
      hasGivenUp ||= verdict.unsure === GAVE_UP;
      if (left.delete(verdict.lexeme) && left.size === 0) break;
    }
    return [...left].map((index) => [
      index,
      graph.isComplete && !hasGivenUp
        ? this.whyItLoses(index, contenders)
        : this.finding(index, "too-large", `was not fully checked: ${TOO_LARGE}.`),
    ]);
  }

  /** Runs the alternative alone beside all the contenders, to see who wins wherever it matches. */
  private whyItLoses(index: number, contenders: readonly number[]): LintFinding {
    const together = this.startsOf(contenders);
    const starts = this.startsOf([index]).map((alone, at) => ({
      runs: [runFrom(alone), runFrom(together[at] as State)] as const,
      text: "",
    }));
    const mayMatch = (alone: Run): boolean => !hasVerdict(alone) || alone.lexeme === index;
    const winners = new Set<number>();
    let example: string | undefined;
    for (const pair of inLockstep(this, starts, MAX_TRANSITIONS / this.classes.length, mayMatch)) {
      if (pair === undefined && example === undefined)
        return this.finding(
          index,
          "too-large",
          `can never win, but why is not known: ${TOO_LARGE}.`,
        );
      if (pair === undefined) break;
      if (example === undefined || pair.text.length < example.length) example = pair.text;
      winners.add(pair.runs[1].lexeme);
    }
    if (example === undefined) return this.finding(index, "never-matches", NEVER_MATCHES);

    const earlier = [...winners].filter((each) => each < index).sort((a, b) => a - b);
    const shadowedBy = [...new Set(earlier.map((each) => this.at(each).rule as string))];
    const names = shadowedBy
      .map((name) => (name === this.at(index).rule ? "an earlier entry of it" : `"${name}"`))
      .join(" or ");
    const message = `can never win: ${names} comes first and matches wherever it does, as on ${quote(example)}. Move it ahead, or remove it.`;
    return { ...this.finding(index, "shadowed", message, example), shadowedBy, example };
  }

  private finding(
    index: number,
    code: LintFinding["code"],
    predicate: string,
    example?: string,
  ): LintFinding {
    const { rule = "", modeName, isWholeRule, spelling, kind, option } = this.at(index);
    const text = spelling ?? example;
    const which = text === undefined ? option && ` number ${option}` : ` ${quote(text)}`;
    const entry = isWholeRule ? "" : `the entry ${kind}${which ?? ""} of `;
    return { code, rule, mode: modeName, message: `${entry}the rule "${rule}" ${predicate}` };
  }
}
