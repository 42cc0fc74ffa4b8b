// Steers a run around the hangs and crashes that it has found, since each recurrence costs a
// timeout or a restart. What it leaves out may hide other faults, so that is learnt: after a
// hang on `--`, "ends in --" proves to predict it, while "has --" is soon shown not to.

import type { Failure } from "../comparison/failure.js";
import type { LexerPair } from "../comparison/pair.js";
import { type Case, withInput } from "../inputs/case.js";
import { generalCategory } from "../inputs/unicode-tables.js";
import { joined, kindsOf, type Slice, slicesOf } from "./slices.js";

/** A predictor is trusted once so many inputs that it marks have broken down, and few have not. */
const SURE_HITS = 3;
const MISSES_PER_HIT = 0.25;
/** Once a breakdown has recurred so often, a predictor of it need only be right now and then. */
const LOOSEN_AFTER = 50;
const LOOSE_MISSES_PER_HIT = 10;
/** The run ends if this much time is lost after the latest new breakdown, and that is nearly all of its time. */
const GIVE_UP_MS = 60_000;
const GIVE_UP_SHARE = 0.9;

/** Taking tokens out may make others, so an input is looked at again, up to so many times. */
const MAX_ROUNDS = 6;
/** A token is judged together with so many slices before it. */
const CONTEXT = 8;

type Test = (input: string, kinds: string) => boolean;

interface Predictor {
  test: Test;
  hits: number;
  misses: number;
  uses: number;
}

interface Marked {
  predictor: Predictor;
  slices: Slice[];
}

interface Known {
  predictors: Predictor[];
  /** The predictors that mark the latest input. */
  matches: Predictor[];
  recurrences: number;
}

const isPlausible = ({ hits, misses }: Predictor, { recurrences }: Known): boolean =>
  misses <= hits * (recurrences > LOOSEN_AFTER ? LOOSE_MISSES_PER_HIT : MISSES_PER_HIT);

/** What may mark the inputs that break down as this one does, narrowest first. */
function testsFor(root: Failure): Test[] {
  const text = root.input;
  const own = kindsOf(root.tokens);
  const tests: Test[] = [
    (input) => input.endsWith(text),
    (input) => input.startsWith(text),
    (input, kinds) => input.includes(text) && kinds.includes(own),
    (input) => input.includes(text),
    (_, kinds) => kinds.endsWith(own),
    (_, kinds) => kinds.includes(own),
  ];
  const [unusual] = /[^ -~\n\t\r]/u.exec(text) ?? [];
  if (unusual === undefined) return tests;
  const classes = [`\\p{${generalCategory(unusual)}}`, "[^\\0-\\uffff]", "\\P{ASCII}"]
    .map((source) => new RegExp(source, "u"))
    .filter((form) => form.test(unusual));
  return [
    ...tests.slice(0, 4),
    ...classes.flatMap((form): Test[] => [
      (input, kinds) => form.test(input) && kinds.includes(own),
      (input) => form.test(input),
    ]),
  ];
}

export class KnownBreakdowns {
  private readonly known = new Map<Failure, Known>();
  private since = { time: performance.now(), lostMs: 0 };

  constructor(private readonly pair: LexerPair) {}

  get isTooCostly(): boolean {
    const lostMs = this.pair.lostMs - this.since.lostMs;
    return lostMs > GIVE_UP_MS && lostMs > GIVE_UP_SHARE * (performance.now() - this.since.time);
  }

  add(root: Failure): void {
    if (this.known.has(root) || !this.pair.isCostly(root)) return;
    this.since = { time: performance.now(), lostMs: this.pair.lostMs };
    const predictors = testsFor(root).map((test) => ({ test, hits: 0, misses: 0, uses: 0 }));
    this.known.set(root, { predictors, matches: [], recurrences: 0 });
  }

  /**
   * The input, without the tokens that would bring back a known breakdown; or nothing, if none are
   * left. A derived input tests many things at once, and most of those can still be tested.
   */
  async avoiding(whole: Case): Promise<Case | undefined> {
    let next = whole;
    for (let round = 0; round < MAX_ROUNDS; round++) {
      const sure = await this.surePredictor(next);
      // Ever more rarely one is let through, in case the predictor was only lucky.
      if (!sure || (round === 0 && isPowerOfEight(++sure.predictor.uses + 1))) return next;
      next = withInput(next, withoutMarked(sure.slices, sure.predictor.test));
      if (next.input === "") break;
    }
    return undefined;
  }

  private async surePredictor(next: Case): Promise<Marked | undefined> {
    let sure: Marked | undefined;
    for (const [root, known] of this.known) {
      const tokens = await this.pair.tokensFor(root, next);
      const kinds = kindsOf(tokens);
      known.matches = known.predictors.filter(({ test }) => test(next.input, kinds));
      const predictor = known.matches.find((each) => isPlausible(each, known));
      if (predictor === undefined || predictor.hits < SURE_HITS) continue;
      sure ??= { predictor, slices: slicesOf(next.input, tokens) };
    }
    return sure;
  }

  /** Learns from the input that was last asked about: it broke down with this root, or not at all. */
  record(root: Failure | undefined): void {
    if (root === undefined) {
      for (const { matches } of this.known.values())
        for (const predictor of matches) predictor.misses++;
      return;
    }
    const known = this.known.get(root);
    if (known === undefined) return;
    known.recurrences++;
    // A wider predictor gets no credit for what a narrower one foretold.
    for (const predictor of known.matches) {
      predictor.hits++;
      if (isPlausible(predictor, known)) break;
    }
  }
}

function withoutMarked(slices: readonly Slice[], test: Test): string {
  const kept: Slice[] = [];
  for (const slice of slices) {
    const { text, kinds } = joined([...kept.slice(-CONTEXT), slice]);
    if (!test(text, kinds)) kept.push(slice);
  }
  return joined(kept).text;
}

const isPowerOfEight = (count: number): boolean => Number.isInteger(Math.log2(count) / 3);
