// Lets the rules of one mode compete on all texts, to see who wins where. A rule that the automaton
// cannot see into might refuse any text, so it is never taken for a sure winner.
import { Automaton } from "../../core/engine/automaton/automaton.js";
import { lexemesOf, type State } from "../../core/engine/automaton/state.js";
import type { Entry } from "../../core/engine/entry.js";
import type { Shape } from "../../core/grammar/patterns/shape.js";
import { mayFollow } from "../../core/grammar/rules/lexeme.js";
import { type CharacterClass, classesOf } from "../automaton/classes.js";
import { Graph, MAX_TRANSITIONS, previousOf } from "../automaton/graph.js";
import { inLockstep } from "../automaton/lockstep.js";
import { type Model, obstacleOf, UNLIMITED } from "../automaton/model.js";
import { advance, hasVerdict, type Progress, runFrom } from "../automaton/run.js";
import { kindsBefore } from "./modes.js";

/** A lexeme, or one option of a lexeme that is a choice. */
export interface Alternative extends Entry {
  /** Whether it takes every text that its shape matches. */
  readonly isCertain: boolean;
  readonly isWholeRule: boolean;
  /** Which option it is, from 1, if its lexeme has several. */
  readonly option: number | undefined;
}

/** What it is of its rule: an option of an `alt`, or an entry of a `tokenTable` or `firstOf`. */
export const partOf = ({ option }: Alternative): string => (option ? "option" : "entry");

/** Those of one mode, in order. The last is no rule's, and takes any character. */
function alternativesOf({ lexemes, declared, lexicon }: Model, mode: string): Alternative[] {
  /** Where the longest rule wins, one that may or may not match leaves the rest of its rule in doubt. */
  let ruleInDoubt: string | undefined | null = null;
  return lexemes.flatMap((lexeme, index) => {
    if (lexeme.modeName !== mode) return [];
    const isClear = obstacleOf(declared[index] as Entry) === undefined;
    const options = isClear ? optionsOf(lexeme.shape) : [lexeme.shape];
    const hasSibling = [index - 1, index + 1].some((at) => lexemes[at]?.rule === lexeme.rule);
    let isCertain = isClear && lexeme.rule !== ruleInDoubt;
    return options.map((shape, at) => {
      // After an empty match the whole lexeme sits out, and the others get their turn.
      isCertain &&= !(lexeme.empty && shape.canBeEmpty);
      if (!isCertain && lexicon.isLongest) ruleInDoubt = lexeme.rule;
      return {
        ...lexeme,
        shape,
        option: options.length > 1 ? at + 1 : undefined,
        isCertain,
        isWholeRule: options.length === 1 && !hasSibling,
      };
    });
  });
}

/** An expression's options are those of its body only if the translation has kept them as they were. */
function optionsOf(shape: Shape): readonly Shape[] {
  if (shape.type !== "regex")
    return shape.type === "choice" && shape.parts.length > 0 ? shape.parts : [shape];
  const options = optionsOf(shape.body);
  return options.length === optionsOf(shape.outline).length ? options : [shape];
}

/** A text on which an alternative matches, and who wins there. An end is missing if it is not known. */
export interface Match {
  readonly text: string;
  readonly end: number | undefined;
  readonly winner: Alternative;
  readonly winnerEnd: number | undefined;
}

/** A list of *contenders* holds the alternatives that compete, in the order in which they are tried. */
export class Competition {
  readonly alternatives: readonly Alternative[];
  readonly automaton: Automaton;
  readonly classes: readonly CharacterClass[];
  /** A kind of each class that may come last before a token of the mode. */
  readonly lastKinds: readonly (string | undefined)[];
  private readonly all: readonly Alternative[];
  private readonly indices: ReadonlyMap<Alternative, number>;
  private previous: number[] | undefined;
  private readonly contenderLists: number[][] = [];

  constructor(
    readonly model: Model,
    readonly mode: string,
  ) {
    this.all = alternativesOf(model, mode);
    this.alternatives = this.all.slice(0, -1);
    this.indices = new Map(this.all.map((each, index) => [each, index]));
    const shapesAlone = this.all.map((each) => ({ ...each, when: undefined, within: undefined }));
    const contenders = (key: number): number[] => this.contenderLists[~key] as number[];
    this.automaton = new Automaton(
      shapesAlone,
      contenders,
      model.conventions,
      UNLIMITED,
      model.lexicon.isLongest,
    );
    this.lastKinds = kindsBefore(model, mode);
    this.classes = classesOf(this.automaton.alphabet);
  }

  /** An alternative, among all those that are certain to take what they match. */
  contendersWith(alternative: Alternative): Alternative[] {
    return this.alternatives.filter((each) => each.isCertain || each === alternative);
  }

  /** Those of the judged that are not seen to win, and whether it is proved that they never do. */
  losers(
    judged: readonly Alternative[],
    contenders: readonly Alternative[],
  ): { losers: Alternative[]; isProved: boolean } {
    const left = new Set(judged);
    const graph = new Graph(this.automaton, this.classes);
    const hasAnyLeft = (state: State): boolean =>
      lexemesOf(state).some((lexeme) => left.has(this.all[lexeme] as Alternative));
    let hasGivenUp = false;
    for (const { verdict } of graph.explore(this.startsOf(contenders), hasAnyLeft)) {
      hasGivenUp ||= verdict.unsure === "gaveUp";
      if (left.delete(this.winnerOf(verdict)) && left.size === 0) break;
    }
    return { losers: [...left], isProved: graph.isComplete && !hasGivenUp };
  }

  /** Each way in which an alternative matches, shortest first; and at the limit, `undefined`. */
  *matchesOf(alternative: Alternative): Generator<Match | undefined> {
    const together = this.startsOf(this.contendersWith(alternative));
    const starts = this.startsOf([alternative]).map((alone, at) => ({
      runs: [runFrom(alone), runFrom(together[at] as State)] as const,
      text: "",
    }));
    const mayMatch = (alone: Progress): boolean =>
      !hasVerdict(alone) || this.winnerOf(alone) === alternative;
    for (const pair of inLockstep(this, starts, MAX_TRANSITIONS / this.classes.length, mayMatch)) {
      const [end, winnerEnd] = pair?.runs.map(({ offsets }) => offsets[0]) ?? [];
      yield pair && { text: pair.text, end, winner: this.winnerOf(pair.runs[1]), winnerEnd };
    }
  }

  mayBeginWith(alternative: Alternative, codePoint: number): boolean {
    return this.startsOf([alternative]).some(
      (start) =>
        this.winnerOf(advance(this.automaton, runFrom(start), codePoint, 0)) === alternative,
    );
  }

  /** Whether some of the rivals would never win, if the alternative were tried before them all. */
  wouldShadow(alternative: Alternative, rivals: readonly Alternative[]): boolean {
    if (!alternative.isCertain) return false;
    const others = this.contendersWith(alternative).filter((each) => each !== alternative);
    const first = others.findIndex((each) => rivals.includes(each));
    const { losers, isProved } = this.losers(rivals, others.toSpliced(first, 0, alternative));
    return isProved && losers.length > 0;
  }

  private winnerOf({ lexeme }: Progress): Alternative {
    return this.all[lexeme] as Alternative;
  }

  /** The states in which the contenders begin: one for each token and character that may come before. */
  private startsOf(contenders: readonly Alternative[]): State[] {
    this.previous ??= previousOf(this.classes, this.automaton);
    const { previous } = this;
    return this.lastKinds.flatMap((kind) => {
      const indices = contenders
        .filter((each) => mayFollow(each, kind))
        .map((each) => this.indices.get(each) as number);
      // The automaton takes a negative number for a lineup of no mode.
      const key = ~(this.contenderLists.push([...indices, this.all.length - 1]) - 1);
      return previous.map((each) => this.automaton.start(key, each));
    });
  }
}
