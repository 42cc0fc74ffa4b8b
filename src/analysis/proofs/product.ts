// Runs two dialects' automata side by side over all texts, to find where they may part ways.
//
// Two dialects are equal if, in every situation that they can be in together, they agree on the next
// token and change their state in step. There are finitely many pairs of states, so that can be
// checked.
//
// A rule with code of its own, such as `when`, may refuse what it has matched. If both dialects give
// the same text to the same code, they refuse together. What is left to prove is that the other
// rules agree, on the texts on which that code is asked. Where the longest rule wins, those others
// may beat it even if it accepts, so they must also stand on the same side of it, in case of a tie.

import { type Entry, isStray } from "../../core/engine/entry.js";
import { shapeOf } from "../../core/grammar/patterns/pattern.js";
import { NONE } from "../../core/unicode.js";
import { type CharacterClass, classesOf } from "../automaton/classes.js";
import { MAX_TRANSITIONS, previousOf, TOO_LARGE, textBefore } from "../automaton/graph.js";
import { isNew } from "../automaton/lockstep.js";
import { type Model, obstacleOf } from "../automaton/model.js";
import {
  advance,
  characterOf,
  hasVerdict,
  keyOf,
  type Progress,
  runFrom,
} from "../automaton/run.js";
import { hasSameExtras, isSameShape } from "./sameness.js";
import {
  type Both,
  both,
  inModes,
  type Situation,
  situationsAfter,
  situationsAfterLayout,
} from "./situation.js";

/** A place where the proof fails. Only running the dialects can show whether they differ there. */
export interface Doubt {
  /** A text that leads to the situation concerned, and the text in question. */
  readonly lead: string;
  readonly text: string;
  readonly reason: string;
  /** The two rules concerned; none if the doubt is about all. */
  readonly rules?: Both<string | undefined>;
}

/** A choice of the next token. */
interface Contest {
  readonly situation: Situation;
  readonly lineups: Both<number>;
  /** The lexemes whose code has been asked, the latest first, and the first dialect's lineup then. */
  readonly asked: readonly { readonly lexemes: Both<Entry>; readonly lineup: number }[];
}

interface Pair {
  readonly choice: Contest;
  /** Tells the choice from all others. */
  readonly choiceId: number;
  /** A run of each dialect. Once code has been asked, a third repeats the choice that led to that. */
  readonly runs: readonly Progress[];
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
  private readonly afterText: number[];
  private readonly choiceIds = new Map<string, number>();
  private readonly seen = new Set<string>();
  /** The modes that a push has put aside, and what goes on in them after each pop. Any two may meet. */
  private readonly putAside: { modes: Both<number>; lead: string }[] = [];
  private readonly pops: ((modes: Both<number>, lead: string) => void)[] = [];
  /** Pairs, by their length. */
  private readonly levels: Pair[][] = [];
  private length = 0;

  constructor(
    private readonly models: Both<Model>,
    private readonly onProgress?: () => void,
  ) {
    const [a, b] = both((side) => models[side].automaton);
    this.classes = classesOf(a.alphabet, b.alphabet);
    this.previous = previousOf(this.classes, a, b);
    this.afterText =
      this.previous.length > 1 ? this.previous.filter((each) => each >= 0) : this.previous;
  }

  /** The places where the proof fails, shortest text first. If there is none, the dialects are equal. */
  *doubts(): Generator<Doubt> {
    this.enter(
      both(() => ({ mode: 0, last: 0, spent: [] })),
      "",
      this.previous,
    );
    let budget = MAX_TRANSITIONS;
    for (; this.length < this.levels.length; this.length++) {
      // Shortest first: a doubt about `ab` at the end of input comes before one about `abc`.
      const later: Doubt[] = [];
      for (const pair of this.levels[this.length] ?? []) {
        this.onProgress?.();
        budget -= this.classes.length;
        if (budget < 0) return yield* [...later, { lead: "", text: "", reason: TOO_LARGE }];
        yield* this.step(pair, NONE);
        for (const { sample } of this.classes) later.push(...this.step(pair, sample));
      }
      yield* later;
      this.levels[this.length] = [];
    }
  }

  private enter(first: Situation, lead: string, befores: readonly number[]): void {
    for (const situation of [first, ...situationsAfterLayout(first, this.models)]) {
      const lineups = both((side) => this.models[side].lineupIn(situation[side]));
      this.begin({ situation, lineups, asked: [] }, lead, befores);
    }
  }

  /** Starts a choice after each thing that may come before it. */
  private begin(choice: Contest, leadIn: string, befores: readonly number[]): void {
    const { situation, lineups, asked } = choice;
    const rivals = asked.slice(0, this.models[0].lexicon.isLongest ? undefined : 1);
    const indices = rivals.map(({ lexemes: [x, y] }) => [x.index, y.index]);
    const key = JSON.stringify([situation, lineups, asked[0]?.lineup, indices]);
    const choiceId = this.choiceIds.get(key) ?? this.choiceIds.size;
    this.choiceIds.set(key, choiceId);
    for (const previous of befores) {
      const runs = [...lineups, ...(asked[0] ? [asked[0].lineup] : [])].map((lineup, side) =>
        runFrom(this.automatonOf(side).start(lineup, previous)),
      );
      const lead = leadIn + textBefore(previous);
      this.enqueue({ choice, choiceId, runs, lead, text: "", length: [...lead].length });
    }
  }

  private automatonOf(side: number): Model["automaton"] {
    return this.models[side === 1 ? 1 : 0].automaton;
  }

  private enqueue(pair: Pair): void {
    if (!isNew(this.seen, `${pair.choiceId} ${keyOf(pair.runs)}`)) return;
    const length = Math.max(this.length, pair.length);
    this.levels[length] ??= [];
    this.levels[length].push(pair);
  }

  private step(pair: Pair, codePoint: number): Doubt[] {
    const { choice, choiceId, lead } = pair;
    const runs = pair.runs.map((run, side) =>
      advance(this.automatonOf(side), run, codePoint, pair.text.length),
    );
    const text = pair.text + characterOf(codePoint);
    const next = { choice, choiceId, runs, lead, text, length: pair.length + 1 };
    const [, , repeated] = runs;
    if (repeated && hasVerdict(repeated) && repeated.lexeme !== choice.asked[0]?.lexemes[0].index)
      return [];
    if (!runs.every(hasVerdict)) {
      this.enqueue(next);
      return [];
    }
    const lexemes = both(
      (side) => this.models[side].declared[runs[side]?.lexeme as number] as Entry,
    );
    // At the end of input, the stray lexeme stands for no token.
    if (text === "" && lexemes.every(isStray)) return [];
    const reason = this.judgeMatch(next, lexemes) ?? this.judgeEffect(next, lexemes);
    return reason === undefined
      ? []
      : [{ lead, text, reason, rules: both((side) => lexemes[side].rule) }];
  }

  /** Why two verdicts are not known to make the same token; or nothing, if they are. */
  private judgeMatch({ choice, runs, lead, text }: Pair, lexemes: Both<Entry>): string | undefined {
    const [x, y] = lexemes;
    const [runA, runB] = runs as [Progress, Progress];
    if (runA.unsure === "gaveUp" || runB.unsure === "gaveUp") {
      return `the rule ${nameOf(runA.unsure === "gaveUp" ? x : y)} is too intricate for the automaton`;
    }
    const [isLongest, isLongestToo] = both((side) => this.models[side].lexicon.isLongest);
    const asks = runA.unsure === "ask" || runB.unsure === "ask";
    const refusers = both(
      (side) =>
        runs[side]?.unsure === "ask" || (lexemes[side].when ?? lexemes[side].within) !== undefined,
    );
    const mayRefuse = refusers.includes(true);
    const isSameMatch =
      (asks ? isSameShape(x.shape, y.shape) : runA.offsets[0] === runB.offsets[0]) &&
      (!mayRefuse ||
        (isSameCode(x, y) &&
          isLongest === isLongestToo &&
          (!isLongest || runA.unsure === runB.unsure)));
    // Even if the proof fails here, the rules behind a refusal may have a difference to show.
    if (mayRefuse) this.askOthers(choice, lexemes, refusers, lead);

    const breaksTiesAlike = choice.asked.every(
      ({ lexemes: [p, q] }) => p.index < x.index === q.index < y.index,
    );
    const isSameToken =
      x.kind === y.kind &&
      x.error === y.error &&
      x.skipped === y.skipped &&
      (isStray(x) === isStray(y) || !(text === "" || (isLongest && choice.asked.length > 0)));
    if (isSameMatch && isSameToken && (!isLongest || breaksTiesAlike)) return undefined;

    const blocked = [x, y, ...choice.asked.map(({ lexemes }) => lexemes[0])].find(obstacleOf);
    return blocked
      ? `the rule ${nameOf(blocked)} has ${obstacleOf(blocked)}`
      : `the rules ${nameOf(x)} and ${nameOf(y)} differ in a mode, or after a token or a character, to which no input was found`;
  }

  /** Begins the choices that follow once the lexemes that may refuse have been asked. */
  private askOthers(
    { situation, lineups, asked }: Contest,
    lexemes: Both<Entry>,
    refusers: Both<boolean>,
    lead: string,
  ): void {
    const narrowed = both((side) => {
      const { lineups: all, isLongest } = this.models[side].lexicon;
      const [lineup, lexeme] = [lineups[side], lexemes[side]];
      if (!refusers[side]) return [lineup];
      return isLongest
        ? [all.without(lineup, lexeme.index), all.withoutRuleOf(lineup, lexeme)]
        : [all.laterThan(lineup, lexeme.index)];
    });
    for (const at of narrowed[0].keys()) {
      const next = both((side) => (narrowed[side][at] ?? narrowed[side][0]) as number);
      this.begin(
        { situation, lineups: next, asked: [{ lexemes, lineup: lineups[0] }, ...asked] },
        lead,
        this.previous,
      );
    }
  }

  /** Why two lexemes that make the same token are not known to do the same in all else. */
  private judgeEffect(
    { choice, runs, lead, text }: Pair,
    lexemes: Both<Entry>,
  ): string | undefined {
    const [x, y] = lexemes;
    if (x.pop !== y.pop || (x.push === undefined) !== (y.push === undefined))
      return `the rules ${nameOf(x)} and ${nameOf(y)} use the stack of modes differently`;
    const end = runs[0]?.offsets[0];
    const isEndKnown = end !== undefined && x.within === undefined;
    for (const isEmpty of isEndKnown ? [end === 0] : x.empty ? [false, true] : [false]) {
      for (const situation of situationsAfter(choice.situation, lexemes, isEmpty)) {
        if (!isNew(this.seen, JSON.stringify([situation, x.index, y.index, isEmpty]))) continue;
        this.changeModes(situation, lexemes, lead, text.slice(0, end), isEmpty);
      }
    }
    if (x.repeats !== y.repeats) return `the rule ${nameOf(x)} has \`empty: "repeat"\` in only one`;
    if (x.update !== y.update)
      return `the rule ${nameOf(x)} does not have the very same \`update\` in both, and a proof cannot see into that`;
    if (hasSameExtras(x, y)) return undefined;
    return `the rule ${nameOf(x)} does not have the very same \`value\` function and \`fields\` in both, so its tokens may differ in those`;
  }

  private changeModes(
    situation: Situation,
    lexemes: Both<Entry>,
    lead: string,
    token: string,
    isEmpty: boolean,
  ): void {
    const goOnIn = (modes: Both<number>, leadThere: string): void => {
      const next = both((side) => lexemes[side].nextMode ?? modes[side]);
      const pushed = both((side) => lexemes[side].pushedMode ?? next[side]);
      // A pop needs a lead that has pushed: the pop's own if that begins with the push's lead, or
      // else the push's.
      const after = (lead.startsWith(leadThere) ? lead : leadThere) + token;
      this.enter(inModes(situation, pushed), after, isEmpty ? this.previous : this.afterText);
      if (lexemes[0].push === undefined || !isNew(this.seen, `put aside ${next}`)) return;
      this.putAside.push({ modes: next, lead: after });
      for (const pop of this.pops) pop(next, after);
    };
    // With nothing put aside, a pop stays in its mode.
    goOnIn(
      both((side) => situation[side].mode),
      lead,
    );
    if (!lexemes[0].pop) return;
    this.pops.push(goOnIn);
    for (const each of this.putAside) goOnIn(each.modes, each.lead);
  }
}

const isSameCode = (x: Entry, y: Entry): boolean =>
  x.when === y.when &&
  x.empty === y.empty &&
  !x.within === !y.within &&
  (!x.within || isSameShape(shapeOf(x.pattern), shapeOf(y.pattern)));

const nameOf = ({ rule = "(any other character)" }: Entry): string => `"${rule}"`;
