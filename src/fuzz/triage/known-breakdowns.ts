// Steers a run around the hangs and crashes that it has found, since each recurrence costs a timeout or
// a restart. Leaving out too much would hide other faults, so it tries *predictors*: after a hang on
// `--`, "ends in --" may prove to mark the inputs that hang, and "has --" not.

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

/** Cutting a token out may join its neighbours into a new one, so an input is checked up to so many times. */
const MAX_ROUNDS = 6;
/** A token is judged together with so many slices before it. */
const CONTEXT = 8;

type InputTest = (input: string, kinds: string) => boolean;

interface Predictor {
  test: InputTest;
  hits: number;
  misses: number;
  uses: number;
}

interface Marked {
  predictor: Predictor;
  slices: Slice[];
}

interface KnownBreakdown {
  predictors: Predictor[];
  /** The predictors that mark the latest input. */
  matches: Predictor[];
  recurrences: number;
}

const isPlausible = ({ hits, misses }: Predictor, { recurrences }: KnownBreakdown): boolean =>
  misses <= hits * (recurrences > LOOSEN_AFTER ? LOOSE_MISSES_PER_HIT : MISSES_PER_HIT);

/** The predictors to try for a breakdown, narrowest first: "ends in --" comes before "has --". */
function testsFor(plainest: Failure): InputTest[] {
  const text = plainest.input;
  const own = kindsOf(plainest.tokens);
  const tests: InputTest[] = [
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
    ...classes.flatMap((form): InputTest[] => [
      (input, kinds) => form.test(input) && kinds.includes(own),
      (input) => form.test(input),
    ]),
  ];
}

export class KnownBreakdowns {
  private readonly known = new Map<Failure, KnownBreakdown>();
  private since = { time: performance.now(), lostMs: 0 };

  constructor(private readonly pair: LexerPair) {}

  get isTooCostly(): boolean {
    const lostMs = this.pair.lostMs - this.since.lostMs;
    return lostMs > GIVE_UP_MS && lostMs > GIVE_UP_SHARE * (performance.now() - this.since.time);
  }

  add(plainest: Failure): void {
    if (this.known.has(plainest) || !this.pair.isCostly(plainest)) return;
    this.since = { time: performance.now(), lostMs: this.pair.lostMs };
    const predictors = testsFor(plainest).map((test) => ({ test, hits: 0, misses: 0, uses: 0 }));
    this.known.set(plainest, { predictors, matches: [], recurrences: 0 });
  }

  /**
   * The input, without the tokens that would bring back a known breakdown; or nothing, if none are
   * left. A derived input tests many things at once, and most of those can still be tested.
   */
  async avoiding(whole: Case): Promise<Case | undefined> {
    let next = whole;
    for (let round = 0; round < MAX_ROUNDS; round++) {
      const sure = await this.surePredictor(next);
      // The 7th, 63rd, 511th… marked input is sent uncut, in case the predictor was only lucky.
      if (!sure || (round === 0 && isPowerOfEight(++sure.predictor.uses + 1))) return next;
      next = withInput(next, withoutMarked(sure.slices, sure.predictor.test));
      if (next.input === "") break;
    }
    return undefined;
  }

  private async surePredictor(next: Case): Promise<Marked | undefined> {
    let sure: Marked | undefined;
    for (const [plainest, known] of this.known) {
      const tokens = await this.pair.tokensFor(plainest, next);
      const kinds = kindsOf(tokens);
      known.matches = known.predictors.filter(({ test }) => test(next.input, kinds));
      const predictor = known.matches.find((each) => isPlausible(each, known));
      if (predictor === undefined || predictor.hits < SURE_HITS) continue;
      sure ??= { predictor, slices: slicesOf(next.input, tokens) };
    }
    return sure;
  }

  /** Scores the predictors on the input last given to `avoiding`, by the breakdown that it had, if any. */
  record(plainest: Failure | undefined): void {
    if (plainest === undefined) {
      for (const { matches } of this.known.values())
        for (const predictor of matches) predictor.misses++;
      return;
    }
    const known = this.known.get(plainest);
    if (known === undefined) return;
    known.recurrences++;
    // If "ends in --" foretold the hang, the wider "has --" gets no credit for it.
    for (const predictor of known.matches) {
      predictor.hits++;
      if (isPlausible(predictor, known)) break;
    }
  }
}

function withoutMarked(slices: readonly Slice[], test: InputTest): string {
  const kept: Slice[] = [];
  for (const slice of slices) {
    const { text, kinds } = joined([...kept.slice(-CONTEXT), slice]);
    if (!test(text, kinds)) kept.push(slice);
  }
  return joined(kept).text;
}

const isPowerOfEight = (count: number): boolean => Number.isInteger(Math.log2(count) / 3);
