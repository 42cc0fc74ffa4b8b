// Runs two dialects' automata side by side over all texts, to find where they may part ways.
//
// Two dialects are equal if, from every pair of modes that they can be in together, they agree on
// the next token and change modes in step. There are finitely many pairs of states, so that can be
// checked.
//
// A rule with code of its own, such as `when`, may refuse what it has matched. If both dialects give
// the same text to the same code, they refuse together. What is left to prove is that the later
// rules agree, on the texts that the refusing rule would have won.

import type { Entry } from "../../core/engine/lexicon.js";
import { ASK, GAVE_UP } from "../../core/engine/state.js";
import { shapeOf } from "../../core/grammar/pattern.js";
import { NONE } from "../../core/unicode.js";
import { type CharacterClass, classesOf } from "../automaton/classes.js";
import { MAX_TRANSITIONS, previousOf, TOO_LARGE, textBefore } from "../automaton/graph.js";
import { isNew } from "../automaton/lockstep.js";
import { type Model, obstacleOf } from "../automaton/model.js";
import { advance, characterOf, hasVerdict, keyOf, type Run, runFrom } from "../automaton/run.js";
import { isSameData, isSameShape } from "./sameness.js";

/** A place where the proof fails. Only running the dialects can show whether they differ there. */
export interface Doubt {
  /** A text that leads to the modes concerned, and the text in question. */
  readonly lead: string;
  readonly text: string;
  readonly reason: string;
  /** The two rules concerned; none if the doubt is about all. */
  readonly rules?: readonly [string | undefined, string | undefined];
}

/** A choice of the next token. In each dialect, the lexemes from `firsts` to the end of their mode compete. */
interface Choice {
  readonly firsts: readonly [a: number, b: number];
  /** After a refusal: where the first dialect's choice had begun, and the lexeme that refused. */
  readonly refusal?: { readonly first: number; readonly lexeme: number };
}

interface Pair {
  readonly choice: Choice;
  /** A run of each dialect. After a refusal, a third repeats the choice that led to it. */
  readonly runs: readonly Run[];
  readonly lead: string;
  readonly text: string;
  /** The number of characters in `lead` and `text` together. */
  readonly length: number;
}

export class Product {
  private readonly classes: CharacterClass[];
  /** What lookbehind may find before a token. */
  private readonly previous: number[];
  /** The same, without the start of the source if lookbehind tells that apart. */
  private readonly afterToken: number[];
  private readonly seen = new Set<string>();
  /** Pairs, by their length. */
  private readonly levels: Pair[][] = [];
  private length = 0;

  constructor(
    private readonly a: Model,
    private readonly b: Model,
  ) {
    this.classes = classesOf(a.automaton.alphabet, b.automaton.alphabet);
    this.previous = previousOf(this.classes, a.automaton, b.automaton);
    this.afterToken =
      this.previous.length > 1 ? this.previous.filter((each) => each >= 0) : this.previous;
  }

  /** The places where the proof fails, shortest text first. If there is none, the dialects are equal. */
  *doubts(): Generator<Doubt> {
    this.begin({ firsts: [0, 0] }, () => "");
    let budget = MAX_TRANSITIONS;
    for (; this.length < this.levels.length; this.length++) {
      // A doubt that takes one more character waits for those at the end of input, which are shorter.
      const later: Doubt[] = [];
      for (const pair of this.levels[this.length] ?? []) {
        budget -= this.classes.length;
        if (budget < 0) return yield* [...later, { lead: "", text: "", reason: TOO_LARGE }];
        if (pair.text !== "") yield* this.step(pair, NONE);
        for (const { sample } of this.classes) later.push(...this.step(pair, sample));
      }
      yield* later;
      this.levels[this.length] = [];
    }
  }

  /** Starts a choice after each thing that may come before it. */
  private begin(choice: Choice, leadOf: () => string, befores = this.previous): void {
    const { firsts, refusal } = choice;
    if (!isNew(this.seen, `from ${firsts} ${refusal?.first} ${refusal?.lexeme}`)) return;
    for (const previous of befores) {
      const runs = [...firsts, ...(refusal ? [refusal.first] : [])].map((first, side) =>
        runFrom(this.automatonOf(side).start(first, previous)),
      );
      const lead = leadOf() + textBefore(previous);
      this.enqueue({ choice, runs, lead, text: "", length: [...lead].length });
    }
  }

  private automatonOf(side: number): Model["automaton"] {
    return (side === 1 ? this.b : this.a).automaton;
  }

  private step({ choice, runs, lead, text, length }: Pair, codePoint: number): Doubt[] {
    const next = {
      choice,
      runs: runs.map((run, side) => advance(this.automatonOf(side), run, codePoint, text.length)),
      lead,
      text: text + characterOf(codePoint),
      length: length + 1,
    };
    const [runA, runB, repeated] = next.runs as [Run, Run, Run?];
    if (repeated && !repeated.state && repeated.lexeme !== choice.refusal?.lexeme) return [];
    if (!next.runs.every(hasVerdict)) {
      this.enqueue(next);
      return [];
    }
    const [x, y] = [this.a.declared[runA.lexeme] as Entry, this.b.declared[runB.lexeme] as Entry];
    const reason = this.judgeMatch(next, x, y) ?? this.judgeEffect(next, x, y);
    return reason === undefined ? [] : [{ lead, text: next.text, reason, rules: [x.rule, y.rule] }];
  }

  private enqueue(pair: Pair): void {
    const { choice, runs } = pair;
    if (!isNew(this.seen, `${choice.firsts[0]} ${choice.refusal?.lexeme}|${keyOf(runs)}`)) return;
    const length = Math.max(this.length, pair.length);
    this.levels[length] ??= [];
    this.levels[length].push(pair);
  }

  /** Why two verdicts are not known to make the same token; or nothing, if they are. */
  private judgeMatch({ choice, runs, lead }: Pair, x: Entry, y: Entry): string | undefined {
    const [runA, runB] = runs as [Run, Run];
    if (runA.unsure === GAVE_UP || runB.unsure === GAVE_UP) {
      return `the rule ${nameOf(runA.unsure === GAVE_UP ? x : y)} is too intricate for the automaton`;
    }
    const asks = runA.unsure === ASK || runB.unsure === ASK;
    const isSameMatch = asks ? isSameShape(x.shape, y.shape) : runA.offsets[0] === runB.offsets[0];
    const isSameCode =
      x.when === y.when &&
      !x.within === !y.within &&
      (!x.within || isSameShape(shapeOf(x.pattern), shapeOf(y.pattern)));
    if (isSameMatch && isSameCode && (asks || (x.when ?? x.within) !== undefined)) {
      const refusal = { first: choice.firsts[0], lexeme: runA.lexeme };
      this.begin({ firsts: [runA.lexeme + 1, runB.lexeme + 1], refusal }, () => lead);
    }
    if (
      isSameMatch &&
      isSameCode &&
      x.kind === y.kind &&
      x.error === y.error &&
      x.skipped === y.skipped
    )
      return undefined;

    const blocked = [
      x,
      y,
      ...(choice.refusal ? [this.a.declared[choice.refusal.lexeme] as Entry] : []),
    ].find(obstacleOf);
    return blocked
      ? `the rule ${nameOf(blocked)} has ${obstacleOf(blocked)}`
      : `the rules ${nameOf(x)} and ${nameOf(y)} differ in a mode, or after a character, to which no input was found`;
  }

  /** Why two lexemes that make the same token are not known to do the same in all else. */
  private judgeEffect({ runs, lead, text }: Pair, x: Entry, y: Entry): string | undefined {
    const moves = ({ pop, next, push }: Entry): string =>
      [pop, pop && next !== undefined, push !== undefined].join();
    if (moves(x) !== moves(y))
      return `the rules ${nameOf(x)} and ${nameOf(y)} use the stack of modes differently`;
    const after = (): string => lead + text.slice(0, runs[0]?.offsets[0]);
    this.begin({ firsts: [x.nextMode ?? x.mode, y.nextMode ?? y.mode] }, after, this.afterToken);
    if (x.pushedMode !== undefined)
      this.begin({ firsts: [x.pushedMode, y.pushedMode as number] }, after, this.afterToken);

    if (x.value === y.value && isSameData(x.fields, y.fields)) return undefined;
    return `the rule ${nameOf(x)} does not have the very same \`value\` function and \`fields\` in both, so its tokens may differ in those`;
  }
}

const nameOf = ({ rule = "(any other character)" }: Entry): string => `"${rule}"`;
