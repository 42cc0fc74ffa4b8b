// Runs two dialects' automata side by side over all texts, to find where they may part ways.
//
// Two dialects are equal if, from every pair of modes that they can be in together, they agree on
// the next token and change modes in step. There are finitely many pairs of states, so that can be
// checked. Offsets are not finite, but only their order matters, and so they are ranked.
import { ASK, GAVE_UP, type State } from "../core/engine/automaton.js";
import type { Entry } from "../core/engine/lexicon.js";
import type { Shape } from "../core/grammar/shape.js";
import { NONE } from "../core/unicode.js";
import { type CharacterClass, classesOf } from "./classes.js";
import { MAX_TRANSITIONS, previousOf, TOO_LARGE, textBefore } from "./graph.js";
import { advance, type Model, obstacleOf, type Run, runFrom } from "./model.js";

/** A place where the proof fails. Only running the dialects can show whether they differ there. */
export interface Doubt {
  /** A text that leads to the modes concerned, and the text in question. */
  readonly lead: string;
  readonly text: string;
  readonly reason: string;
  /** The two rules concerned; none if the doubt is about all. */
  readonly rules?: readonly [string | undefined, string | undefined];
}

interface Pair {
  readonly runs: readonly [Run, Run];
  readonly lead: string;
  readonly text: string;
  /** The characters of both. */
  readonly length: number;
}

export class Product {
  private readonly classes: CharacterClass[];
  private readonly previous: number[];
  private readonly seen = new Set<string>();
  private readonly ids = new Map<State, number>();
  /** Pairs, by the length of their texts. */
  private readonly levels: Pair[][] = [];
  private length = 0;

  constructor(
    private readonly a: Model,
    private readonly b: Model,
  ) {
    this.classes = classesOf(a.automaton.alphabet, b.automaton.alphabet);
    this.previous = previousOf(this.classes, a.automaton, b.automaton);
  }

  /** Shortest first. None at all is a proof. */
  *doubts(): Generator<Doubt> {
    this.begin(0, 0, () => "");
    let budget = MAX_TRANSITIONS;
    for (; this.length < this.levels.length; this.length++) {
      const level = this.levels[this.length] ?? [];
      // What is decided at the end of a text is a character shorter than what a character decides.
      const later: Doubt[] = [];
      for (const pair of level) {
        budget -= this.classes.length;
        if (budget < 0) return yield* [...later, { lead: "", text: "", reason: TOO_LARGE }];
        if (pair.text !== "") yield* this.step(pair, NONE);
        for (const { sample } of this.classes) later.push(...this.step(pair, sample));
      }
      yield* later;
      this.levels[this.length] = [];
    }
  }

  /** Starts a choice from a lexeme of each dialect, after anything that may come before it. */
  private begin(firstA: number, firstB: number, leadOf: () => string): void {
    if (!this.isNew(`from ${firstA} ${firstB}`)) return;
    const lead = leadOf();
    for (const previous of this.previous) {
      const runs = [
        runFrom(this.a.automaton.start(firstA, previous)),
        runFrom(this.b.automaton.start(firstB, previous)),
      ] as const;
      this.enqueue({
        runs,
        lead: lead + textBefore(previous),
        text: "",
        length: [...(lead + textBefore(previous))].length,
      });
    }
  }

  private step({ runs, lead, text, length }: Pair, codePoint: number): Doubt[] {
    const next = {
      runs: [
        advance(this.a.automaton, runs[0], codePoint, text.length),
        advance(this.b.automaton, runs[1], codePoint, text.length),
      ] as const,
      lead,
      text: codePoint === NONE ? text : text + String.fromCodePoint(codePoint),
      length: length + 1,
    };
    if (next.runs.some(({ state }) => state !== undefined)) {
      this.enqueue(next);
      return [];
    }
    const reason = this.judge(next);
    return reason === undefined
      ? []
      : [
          {
            lead,
            text: next.text,
            reason,
            rules: [
              this.a.declared[next.runs[0].lexeme]?.rule,
              this.b.declared[next.runs[1].lexeme]?.rule,
            ],
          },
        ];
  }

  private enqueue(pair: Pair): void {
    const ranks = [...new Set(pair.runs.flatMap(({ offsets }) => offsets))].sort((x, y) => x - y);
    const keys = pair.runs.map(({ state, offsets, lexeme, doubt }) => {
      if (state !== undefined && !this.ids.has(state)) this.ids.set(state, this.ids.size);
      return `${state ? this.ids.get(state) : `!${lexeme} ${doubt}`} ${offsets.map((each) => ranks.indexOf(each))}`;
    });
    if (!this.isNew(keys.join("|"))) return;
    const length = Math.max(this.length, pair.length);
    this.levels[length] ??= [];
    this.levels[length].push(pair);
  }

  private isNew(key: string): boolean {
    return !this.seen.has(key) && this.seen.add(key).size > 0;
  }

  /** Why two verdicts are not known to come to the same; or nothing, if they are. */
  private judge({ runs: [runA, runB], lead, text }: Pair): string | undefined {
    const [x, y] = [this.a.declared[runA.lexeme] as Entry, this.b.declared[runB.lexeme] as Entry];
    if (runA.doubt === GAVE_UP || runB.doubt === GAVE_UP)
      return `the rule ${nameOf(runA.doubt === GAVE_UP ? x : y)} is too intricate for the automaton`;

    const asks = runA.doubt === ASK || runB.doubt === ASK;
    const hangsOnCode = asks || [x, y].some(({ when, within }) => (when ?? within) !== undefined);
    // The same code gets the same text on both sides, so only what follows a refusal is left to prove.
    if (hangsOnCode) this.begin(...this.afterRefusal(runA, runB), () => lead);
    const isSameMatch = asks ? isSameShape(x.shape, y.shape) : runA.offsets[0] === runB.offsets[0];
    const hasSameCode =
      x.when === y.when && !x.within === !y.within && (!x.within || x.pattern === y.pattern);
    if (
      !isSameMatch ||
      !hasSameCode ||
      x.kind !== y.kind ||
      x.error !== y.error ||
      x.skipped !== y.skipped
    ) {
      const blocked = [x, y].find(obstacleOf);
      return blocked
        ? `the rule ${nameOf(blocked)} has ${obstacleOf(blocked)}`
        : `the rules ${nameOf(x)} and ${nameOf(y)} differ in a mode, or after a character, to which no input was found`;
    }

    const isInStep =
      x.pop === y.pop &&
      (x.push === undefined) === (y.push === undefined) &&
      !(x.pop && (x.next === undefined) !== (y.next === undefined));
    if (!isInStep)
      return `the rules ${nameOf(x)} and ${nameOf(y)} use the stack of modes differently`;
    const after = (): string => lead + text.slice(0, runA.offsets[0]);
    this.begin(x.nextMode ?? x.mode, y.nextMode ?? y.mode, after);
    if (x.pushedMode !== undefined) this.begin(x.pushedMode, y.pushedMode as number, after);

    if (x.value === y.value && JSON.stringify(x.fields) === JSON.stringify(y.fields))
      return undefined;
    return `the rule ${nameOf(x)} does not have the very same \`value\` function and \`fields\` in both, so its tokens may differ in those`;
  }

  /** A rule that refuses gives way to the next. The last of a mode never refuses. */
  private afterRefusal(...runs: [Run, Run]): [number, number] {
    const [first, second] = [this.a, this.b].map(({ declared }, side) => {
      const { lexeme } = runs[side] as Run;
      return obstacleOf(declared[lexeme] as Entry) ? lexeme + 1 : lexeme;
    });
    return [first as number, second as number];
  }
}

const nameOf = ({ rule = "(any other character)" }: Entry): string => `"${rule}"`;

/** Whether two shapes are built alike, from the very same parsers and functions. */
function isSameShape(one: unknown, other: unknown): boolean {
  if (one === other) return true;
  if (typeof one !== "object" || typeof other !== "object" || one === null || other === null)
    return false;
  const [x, y] = [one as Shape, other as Shape];
  if (x.type === "plain" && y.type === "plain") return x.parser === y.parser;
  if (x.type === "regex" && y.type === "regex") return x.written === y.written;
  const keys = Object.keys(x).filter(
    (key) => key !== "name" && key !== "members",
  ) as (keyof Shape)[];
  return (
    x.type === y.type &&
    (!Array.isArray(one) || one.length === (other as unknown[]).length) &&
    keys.every((key) => isSameShape(x[key], y[key]))
  );
}
