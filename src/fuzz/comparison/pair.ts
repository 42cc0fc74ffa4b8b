// Puts one input to both lexers, and says how their answers differ.
import { type Case, keyOf, withInput } from "../inputs/case.js";
import {
  type FuzzLexer,
  type FuzzToken,
  IsolatedLexer,
  type Outcome,
  outcomeOf,
  type Signal,
  tokensOf,
} from "../lexers/outcome.js";
import { asSent } from "../lexers/protocol.js";
import { AdaptiveTimeout } from "../lexers/timeouts.js";
import { type AlignmentOptions, aligned, assertAlignment, type Outcomes } from "./alignment.js";
import { differences, type Mismatch, sharesField } from "./differences.js";

/** One difference on one input. */
export interface Failure extends Case, Mismatch {
  left: Outcome;
  right: Outcome;
  /** The two answers before they were aligned. */
  answers: Outcomes;
  /** The lexer at fault, as far as one can tell: the right one, unless the left broke down. */
  side: 0 | 1;
  /** What the input is made of, by the other lexer, with offsets in UTF-16 units. */
  tokens: readonly FuzzToken[];
}

export const isBreakdown = ({ type }: Failure): boolean =>
  ["hang", "crash", "garbage"].includes(type);

/** Tries a changed input, and gives the failure that is sought if the input still shows it. */
export type Attempt = (candidate: Case) => Promise<Failure | undefined>;

const REMEMBERED_LENGTH = 200;
const REMEMBERED_CASES = 20_000;
const PAUSE_EVERY_MS = 100;

export interface PairOptions extends AlignmentOptions {
  timeout: number;
  signal?: Signal | undefined;
}

export class LexerPair {
  hasComparedField = false;
  /** The time that has gone on hangs, crashes and restarts. */
  lostMs = 0;
  private nextPause = 0;
  private readonly timeouts: readonly [AdaptiveTimeout, AdaptiveTimeout];
  private readonly remembered = new Map<string, Failure[]>();

  constructor(
    private readonly lexers: readonly [FuzzLexer, FuzzLexer],
    readonly settings: PairOptions,
  ) {
    const isLexer = (lexer: FuzzLexer): boolean =>
      typeof lexer === "function" || typeof lexer?.tokenize === "function";
    if (!lexers.every(isLexer)) {
      throw new TypeError(
        "differential takes two lexers: functions, or objects with a tokenize method.",
      );
    }
    assertAlignment(settings);
    this.timeouts = [new AdaptiveTimeout(settings.timeout), new AdaptiveTimeout(settings.timeout)];
  }

  /** Once interrupted, the pair finds no differences, so that shrinking ends with what it has. */
  get isInterrupted(): boolean {
    return this.settings.signal?.aborted === true;
  }

  /** Whether each repeat of this failure costs a timeout or a restart. */
  isCostly(failure: Failure): boolean {
    const lexer = this.lexers[failure.side];
    return isBreakdown(failure) && (failure.type === "hang" || lexer instanceof IsolatedLexer);
  }

  async run(next: Case, isPatient = false): Promise<Failure[]> {
    if (this.settings.signal && performance.now() > this.nextPause) await this.pause();
    if (this.isInterrupted) return [];
    const ours = await this.ask(0, next, isPatient);
    const theirs = await this.ask(1, next, isPatient);
    if (this.isInterrupted) return [];

    const [, other] = this.lexers;
    const isSent = other instanceof IsolatedLexer && other.speaksJson && "tokens" in ours;
    const answers: Outcomes = [isSent ? { tokens: ours.tokens.map(asSent) } : ours, theirs];
    const [left, right] = aligned(answers, next.input, this.settings);
    this.hasComparedField ||= sharesField(left, right);
    const side = "tokens" in left ? 1 : 0;
    return differences(left, right, this.settings.fields ?? "all").map((difference) => ({
      ...withInput(next, next.input),
      ...difference,
      left,
      right,
      answers,
      side,
      tokens: tokensOf(answers[side ? 0 : 1]),
    }));
  }

  /** As `run`, with a cache: shrinking passes through the same short inputs again and again. */
  async recall(next: Case): Promise<Failure[]> {
    if (next.input.length > REMEMBERED_LENGTH) return this.run(next);
    const key = keyOf(next);
    const failures = this.remembered.get(key) ?? (await this.run(next));
    if (this.remembered.size >= REMEMBERED_CASES) this.remembered.clear();
    this.remembered.set(key, failures);
    return failures;
  }

  seeking(failure: Failure, isAlike: (from: Failure, to: Failure) => boolean): Attempt {
    return async (next) => (await this.recall(next)).find((other) => isAlike(failure, other));
  }

  /** The `tokens` that a failure would have on another input. */
  async tokensFor(failure: Failure, next: Case): Promise<readonly FuzzToken[]> {
    return tokensOf(await this.ask(failure.side ? 0 : 1, next, false));
  }

  /** Tries a hang again with the full timeout. Gives nothing if the lexer was only slow. */
  async confirm(hang: Failure): Promise<Failure | undefined> {
    const wait = this.timeouts[hang.side];
    if (wait.timeoutFor(hang.input) === wait.full) return hang;
    const start = performance.now();
    const confirmed = (await this.run(hang, true)).find(({ type }) => type === "hang");
    if (confirmed === undefined) {
      wait.wasHasty(performance.now() - start);
      this.remembered.clear();
    }
    return confirmed;
  }

  /** Drops the hangs from the cache, and says whether there were any. */
  forgetHangs(): boolean {
    const hangs = [...this.remembered].filter(([, [failure]]) => failure?.type === "hang");
    for (const [key] of hangs) this.remembered.delete(key);
    return hangs.length > 0;
  }

  /** Lexers that answer at once never let the event loop turn, so no signal could arrive. */
  private async pause(): Promise<void> {
    await new Promise((resolve) => setTimeout(resolve));
    this.nextPause = performance.now() + PAUSE_EVERY_MS;
  }

  private async ask(side: 0 | 1, next: Case, isPatient: boolean): Promise<Outcome> {
    const lexer = this.lexers[side];
    const wait = this.timeouts[side];
    if (lexer instanceof IsolatedLexer) this.lostMs += await lexer.start();

    const timeout = isPatient ? wait.full : wait.timeoutFor(next.input);
    const start = performance.now();
    const outcome = await outcomeOf(lexer, next, timeout, this.settings.signal);
    const ms = performance.now() - start;
    if ("tokens" in outcome || outcome.refused) wait.answered(next.input, ms);
    else this.lostMs += ms;
    if ("breakdown" in outcome && outcome.breakdown === "hang") wait.hung();
    return outcome;
  }
}
