// Finds rules that cannot do what their writer meant. A finding is always proved: a rule that the
// automaton cannot see into is given the benefit of the doubt, and never blamed for shadowing.
import { quote } from "../../core/diagnostics/printable.js";
import type { Dialect } from "../../core/dialect.js";
import { Automaton } from "../../core/engine/automaton.js";
import type { Entry } from "../../core/engine/lexicon.js";
import { GAVE_UP } from "../../core/engine/state.js";
import { MAIN } from "../../core/grammar/rule-set.js";
import type { Shape } from "../../core/grammar/shape.js";
import { NONE } from "../../core/unicode.js";
import { type CharacterClass, classesOf } from "../automaton/classes.js";
import { Graph, MAX_TRANSITIONS, previousOf, TOO_LARGE } from "../automaton/graph.js";
import { type Model, obstacleOf, proofModel, UNLIMITED } from "../automaton/model.js";
import { advance, type Progress, runFrom } from "../automaton/progress.js";

/** A mistake in a dialect's rules. */
export interface LintFinding {
  /** `too-large` says that the check of this rule was cut short. */
  code: "shadowed" | "never-matches" | "unused-mode" | "plain-parser" | "too-large";
  /** The rule's name. For an unused mode, that of its first rule. */
  rule: string;
  /** The mode that the rule is in. */
  mode: string;
  /** What is wrong and how to mend it, safe for a terminal. */
  message: string;
  /** For `shadowed`: the rules that win in its place. */
  shadowedBy?: string[];
  /** For `shadowed`: a text that it matches, and loses. */
  example?: string;
}

/** A lexeme, or one option of a lexeme that is a choice. */
interface Entrant extends Entry {
  readonly isCertain: boolean;
  readonly isWholeRule: boolean;
  /** Which option it is, from 1, if its lexeme has several. */
  readonly option: number | undefined;
}

/** The mistakes in a dialect's rules, mode by mode. A sound grammar of patterns has none. */
export function lint(dialect: Dialect): LintFinding[] {
  const model = proofModel(dialect);
  const entrants = entrantsOf(model);
  const findings: LintFinding[] = [];
  const ways = new Map<string, (string | undefined)[]>();
  for (const mode of new Set(entrants.map(({ modeName }) => modeName))) {
    const own = entrants.filter(({ modeName }) => modeName === mode);
    const losers = new Contest(model, own).losers();
    findings.push(...losers.values(), ...plainParsers(model, mode));
    const able = own.filter((each) => (losers.get(each)?.code ?? "too-large") === "too-large");
    ways.set(
      mode,
      able.flatMap(({ next, push }) => [next, push]),
    );
  }

  const entered = new Set<string | undefined>([MAIN]);
  for (const mode of entered) for (const next of ways.get(mode as string) ?? []) entered.add(next);
  for (const [mode, rules] of Object.entries(dialect.modes)) {
    if (entered.has(mode)) continue;
    const message = `the mode "${mode}" is never entered. Give a rule that can win { push: "${mode}" }, or remove the mode.`;
    findings.push({ code: "unused-mode", rule: Object.keys(rules)[0] ?? "", mode, message });
  }
  return findings;
}

function entrantsOf({ lexemes, declared }: Model): Entrant[] {
  // The last lexeme is the byte-order mark.
  return lexemes.slice(0, -1).flatMap((lexeme, index) => {
    const isCertain = obstacleOf(declared[index] as Entry) === undefined;
    const { shape, rule, mode } = lexeme;
    const options = isCertain ? optionsOf(shape) : [shape];
    const hasSibling = [index - 1, index + 1].some(
      (at) => lexemes[at]?.rule === rule && lexemes[at]?.mode === mode,
    );
    return options.map((option, at) => ({
      ...lexeme,
      shape: option,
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

function plainParsers({ declared }: Model, mode: string): LintFinding[] {
  const names = declared
    .filter(({ modeName, shape }) => modeName === mode && shape.hasPlainPart)
    .map(({ rule }) => rule as string);
  return [...new Set(names)].map((rule) => ({
    code: "plain-parser",
    rule,
    mode,
    message: `the rule "${rule}" has a plain Parsimmon parser, so stream holds every token until the end and rescan reads everything. Use patterns or regex, or give it "within".`,
  }));
}

/** Lets the entrants of one mode compete, in various line-ups. The last of them takes any character. */
class Contest {
  private readonly lineUps: number[][] = [];
  private readonly automaton: Automaton;
  private readonly classes: readonly CharacterClass[];

  constructor(
    { conventions }: Model,
    private readonly entrants: readonly Entrant[],
  ) {
    this.automaton = new Automaton(
      entrants,
      (key) => this.lineUps[key] as number[],
      conventions,
      UNLIMITED,
    );
    this.classes = classesOf(this.automaton.alphabet);
  }

  losers(): Map<Entrant, LintFinding> {
    const indices = [...this.entrants.keys()].slice(0, -1);
    const isCertain = (index: number): boolean => (this.entrants[index] as Entrant).isCertain;
    const certain = indices.filter(isCertain);
    const rounds = [
      { lineUp: certain, judged: certain },
      ...indices
        .filter((index) => !isCertain(index))
        .map((index) => ({
          lineUp: [...certain.filter((each) => each < index), index],
          judged: [index],
        })),
    ];
    const found = rounds.flatMap(({ lineUp, judged }) => {
      const { left, isProved } = this.neverWinning(lineUp, judged);
      return left.map((index): [number, LintFinding] => [
        index,
        isProved
          ? this.explain(index, lineUp)
          : this.finding(index, "too-large", `was not fully checked: ${TOO_LARGE}.`),
      ]);
    });
    return new Map(
      found
        .sort(([a], [b]) => a - b)
        .map(([index, finding]) => [this.entrants[index] as Entrant, finding]),
    );
  }

  private keyOf(lineUp: readonly number[]): number {
    return this.lineUps.push([...lineUp, this.entrants.length - 1]) - 1;
  }

  private neverWinning(
    lineUp: readonly number[],
    judged: readonly number[],
  ): { left: number[]; isProved: boolean } {
    const left = new Set(judged);
    const graph = new Graph(this.automaton, this.classes);
    const key = this.keyOf(lineUp);
    const starts = previousOf(this.classes, this.automaton).map((previous) =>
      this.automaton.start(key, previous),
    );
    let hasGivenUp = false;
    for (const { verdict } of graph.explore(starts)) {
      hasGivenUp ||= verdict.doubt === GAVE_UP;
      if (left.delete(verdict.lexeme) && left.size === 0) break;
    }
    return { left: [...left], isProved: graph.isComplete && !hasGivenUp };
  }

  private explain(index: number, lineUp: readonly number[]): LintFinding {
    const { example, winners, isWhole } = this.rivalsOf(index, lineUp);
    if (example === undefined && !isWhole)
      return this.finding(index, "too-large", `can never win, but why is not known: ${TOO_LARGE}.`);
    if (example === undefined) {
      const cause =
        "A repeat gives nothing back and a choice keeps its first match, so look for a part that takes what the next one needs.";
      return this.finding(index, "never-matches", `can never match. ${cause}`);
    }
    const { rule } = this.entrants[index] as Entrant;
    const names = [...winners]
      .map((name) => (name === rule ? "an earlier entry of it" : `"${name}"`))
      .join(" or ");
    const message = `can never win: ${names} comes first and matches wherever it does, as on ${quote(example)}. Move it ahead, or remove it.`;
    return {
      ...this.finding(index, "shadowed", message, example),
      shadowedBy: [...winners],
      example,
    };
  }

  /** Walks the entrant alone and the line-up side by side, to see who wins wherever it matches. */
  private rivalsOf(
    index: number,
    lineUp: readonly number[],
  ): { example: string | undefined; winners: Set<string>; isWhole: boolean } {
    const { automaton, classes, entrants } = this;
    const keys = [this.keyOf([index]), this.keyOf(lineUp)];
    const queue = previousOf(classes, automaton).map((previous) => ({
      runs: keys.map((key) => runFrom(automaton.start(key, previous))),
      text: "",
    }));
    const seen = new Map<unknown, Set<unknown>>();
    const rivals = new Set<number>();
    let example: string | undefined;
    for (const [count, { runs, text }] of queue.entries()) {
      if (count * classes.length > MAX_TRANSITIONS) break;
      for (const codePoint of [
        ...(text === "" ? [] : [NONE]),
        ...classes.map(({ sample }) => sample),
      ]) {
        const [alone, all] = runs.map((run) => advance(automaton, run, codePoint, 0)) as [
          Progress,
          Progress,
        ];
        const longer = codePoint === NONE ? text : text + String.fromCodePoint(codePoint);
        if (alone.state === undefined && alone.lexeme !== index) continue;
        if (alone.state === undefined && all.state === undefined) {
          if (example === undefined || longer.length < example.length) example = longer;
          rivals.add(all.lexeme);
          continue;
        }
        const partners = seen.get(alone.state) ?? new Set();
        if (!partners.has(all.state ?? all.lexeme))
          queue.push({ runs: [alone, all], text: longer });
        seen.set(alone.state, partners.add(all.state ?? all.lexeme));
      }
    }
    const earlier = [...rivals].filter((each) => each < index).sort((a, b) => a - b);
    return {
      isWhole: queue.length * classes.length <= MAX_TRANSITIONS,
      example,
      winners: new Set(earlier.map((each) => entrants[each]?.rule as string)),
    };
  }

  private finding(
    index: number,
    code: LintFinding["code"],
    predicate: string,
    example?: string,
  ): LintFinding {
    const {
      rule = "",
      modeName,
      isWholeRule,
      spelling,
      kind,
      option,
    } = this.entrants[index] as Entrant;
    const text = spelling ?? example;
    const which = text === undefined ? option && ` number ${option}` : ` ${quote(text)}`;
    const entry = isWholeRule ? "" : `the entry ${kind}${which ?? ""} of `;
    return { code, rule, mode: modeName, message: `${entry}the rule "${rule}" ${predicate}` };
  }
}
