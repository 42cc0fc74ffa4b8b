// Puts one input to both lexers, and says how their answers differ.

import type { Dialect } from "../../core/dialect.js";
import { type Case, keyOf } from "../inputs/case.js";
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
import {
  type AlignmentOptions,
  aligned,
  endTokenOf,
  type Outcomes,
  withoutKinds,
} from "./alignment.js";
import { differences, type Fields, type Mismatch } from "./differences.js";
import { firstError, isError } from "./errors.js";
import { evidenceOf, type Failure, isBreakdown } from "./failure.js";
import { FieldTally } from "./field-tally.js";

/**
 * An input's failures; or why its tokens were not compared: a lexer asked to skip it, it is invalid
 * and the options skip such inputs, or they ask only that both lexers reject it and both do.
 */
export type Result = Failure[] | "declined" | "invalid" | "rejected";

export const failuresIn = (result: Result): Failure[] => (Array.isArray(result) ? result : []);

/** Tries a changed input, and gives the failure that is sought if the input still shows it. */
export type CandidateTest = (candidate: Case) => Promise<Failure | undefined>;

const REMEMBERED_LENGTH = 200;
const REMEMBERED_CASES = 20_000;
const PAUSE_EVERY_MS = 100;
/** A timer may fire a little early, and a wait that was cut short must not pass for a hang. */
const TIMER_SLACK_MS = 20;
/** To see whether a lexer rejects a text, all of its tokens are needed. */
const AS_THEY_ARE = { untilFirstError: false };

export interface PairOptions extends AlignmentOptions {
  timeout: number;
  signal?: Signal | undefined;
}

export class LexerPair {
  readonly tally = new FieldTally();
  /** Whether the right lexer has ever ended an answer with an end token. */
  givesEndToken = false;
  /** The time at which the pair stops, on the clock of `performance`. */
  stopsAt = Infinity;
  /** The time that has gone on hangs, crashes and restarts. */
  lostMs = 0;
  private needsKind = false;
  /** The first input that passed without a kind, before it was known that both lexers give kinds. */
  private kindless: Case | undefined;
  private nextPause = 0;
  private readonly timeouts: readonly [AdaptiveTimeout, AdaptiveTimeout];
  private readonly remembered = new Map<string, Result>();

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
    this.timeouts = [new AdaptiveTimeout(settings.timeout), new AdaptiveTimeout(settings.timeout)];
  }

  /** Once interrupted or out of time, the pair finds no differences, so that shrinking ends with what it has. */
  get isStopped(): boolean {
    return this.settings.signal?.aborted === true || performance.now() >= this.stopsAt;
  }

  /** Whether both lexers are given a case's options. Functions and isolated lexers are; a dialect is not. */
  get takesOptions(): boolean {
    return this.lexers.every((each) => typeof each === "function" || each instanceof IsolatedLexer);
  }

  /** Whether each repeat of this failure costs a timeout or a restart. */
  isCostly(failure: Failure): boolean {
    const lexer = this.lexers[failure.side];
    if (!isBreakdown(failure) || "refused" in failure.answers[failure.side]) return false;
    return failure.type === "hang" || lexer instanceof IsolatedLexer;
  }

  async run(next: Case, isPatient = false, fields = this.settings.fields): Promise<Result> {
    if (this.settings.signal && performance.now() > this.nextPause) await this.pause();
    if (this.isStopped) return [];
    const { invalidInput = "compare", grammar } = this.settings;
    const ours = await this.ask(0, next, isPatient);
    if (ours === "declined") return ours;
    const mayReject = invalidInput !== "compare" && "tokens" in ours;
    const error = mayReject ? firstError(this.kept(ours), next.input, grammar) : undefined;
    if (error && invalidInput === "skip") return "invalid";
    const theirs = await this.ask(1, next, isPatient);
    if (theirs === "declined") return theirs;
    if (this.isStopped) return [];

    const [, other] = this.lexers;
    const isSent = other instanceof IsolatedLexer && other.speaksJson && "tokens" in ours;
    const answers: Outcomes = [isSent ? { tokens: ours.tokens.map(asSent) } : ours, theirs];
    const [left, right] = aligned(answers, next.input, {
      ...this.settings,
      ...(error && AS_THEY_ARE),
    });
    if (error && ("refused" in right || tokensOf(right).some(isError))) return "rejected";
    this.givesEndToken ||= haveSameEnd(tokensOf(ours), tokensOf(right), grammar);

    const mismatches: Mismatch[] =
      error && "tokens" in right
        ? [
            {
              sort: `accepts ${error.code}`,
              index: error.index,
              type: "accepted",
              wrongPart: "validity",
            },
          ]
        : this.tallied(next, [left, right], fields);
    if (mismatches.length === 0) return [];
    const evidence = evidenceOf(next, answers, [left, right], this.settings);
    return mismatches.map((mismatch) => ({ ...evidence, ...mismatch }));
  }

  /** How two aligned answers differ. */
  compare(outcomes: Outcomes, fields = this.settings.fields): Mismatch[] {
    return differences(...outcomes, fields ?? "all", this.needsKind);
  }

  /** A lexer may give no kinds at all. But if it gives any, a token without one is a difference. */
  requireKind(): void {
    if (!this.needsKind) this.remembered.clear();
    this.needsKind = true;
  }

  /** Gives, once, the input that passed without kinds before `requireKind` was called. */
  takeOverlooked(): Case | undefined {
    const next = this.needsKind ? this.kindless : undefined;
    if (next) this.kindless = undefined;
    return next;
  }

  /** As `run`, with a cache: shrinking passes through the same short inputs again and again. */
  async cached(next: Case): Promise<Result> {
    if (next.input.length > REMEMBERED_LENGTH) return this.run(next);
    const key = keyOf(next);
    const result = this.remembered.get(key) ?? (await this.run(next));
    if (this.remembered.size >= REMEMBERED_CASES) this.remembered.clear();
    if (!this.isStopped) this.remembered.set(key, result);
    return result;
  }

  /** Whether an input would differ in this way, if the fields that a lexer leaves out counted too. */
  async hidesInLeftOutField(next: Case, sort: string): Promise<boolean> {
    const all = this.settings.fields === "common" ? await this.run(next, false, "all") : [];
    return failuresIn(all).some((failure) => failure.sort === sort);
  }

  async recall(next: Case): Promise<Failure[]> {
    return failuresIn(await this.cached(next));
  }

  seeking(failure: Failure, isAlike: (from: Failure, to: Failure) => boolean): CandidateTest {
    return async (next) => (await this.recall(next)).find((other) => isAlike(failure, other));
  }

  /** The tokens of another input, by the lexer that was not at fault in this failure. */
  async tokensFor(failure: Failure, next: Case): Promise<readonly FuzzToken[]> {
    const outcome = await this.ask(failure.side ? 0 : 1, next, false);
    return outcome === "declined" ? [] : this.kept(outcome);
  }

  /** Tries a hang again with the full timeout. Gives nothing if the lexer was only slow. */
  async confirm(hang: Failure): Promise<Failure | undefined> {
    const wait = this.timeouts[hang.side];
    if (wait.timeoutFor(hang.input) === wait.full) return hang;
    const start = performance.now();
    const confirmed = failuresIn(await this.run(hang, true)).find(({ type }) => type === "hang");
    if (this.isStopped) return hang;
    if (confirmed === undefined) {
      wait.wasHasty(performance.now() - start);
      this.remembered.clear();
    }
    return confirmed;
  }

  /** Drops the hangs from the cache, and says whether there were any. */
  forgetHangs(): boolean {
    const hangs = [...this.remembered].filter(
      ([, result]) => failuresIn(result)[0]?.type === "hang",
    );
    for (const [key] of hangs) this.remembered.delete(key);
    return hangs.length > 0;
  }

  private tallied(next: Case, outcomes: Outcomes, fields: Fields | undefined): Mismatch[] {
    const { tally } = this;
    const mismatches = this.compare(outcomes, fields);
    if (fields === "common" || tally.compared.size === 0)
      tally.add(...outcomes, mismatches[0]?.index ?? Infinity);
    if (fields !== "common" || this.needsKind) return mismatches;
    if (tally.hasLeftOut("kind")) this.kindless ??= next;
    if (!tally.compared.has("kind")) return mismatches;
    this.requireKind();
    if (this.kindless === next) this.kindless = undefined;
    return this.compare(outcomes, fields);
  }

  private kept(outcome: Outcome): readonly FuzzToken[] {
    return withoutKinds(tokensOf(outcome), this.settings.ignoreKinds);
  }

  /** Lexers that answer at once never let the event loop turn, so no signal could arrive. */
  private async pause(): Promise<void> {
    await new Promise((resolve) => setTimeout(resolve));
    this.nextPause = performance.now() + PAUSE_EVERY_MS;
  }

  private async ask(side: 0 | 1, next: Case, isPatient: boolean): Promise<Outcome | "declined"> {
    const lexer = this.lexers[side];
    const wait = this.timeouts[side];
    if (lexer instanceof IsolatedLexer) this.lostMs += await lexer.start();

    const start = performance.now();
    const timeLeft = Math.max(0, this.stopsAt - start) + TIMER_SLACK_MS;
    const timeout = Math.min(isPatient ? wait.full : wait.timeoutFor(next.input), timeLeft);
    const outcome = await outcomeOf(lexer, next, timeout, this.settings.signal);
    if (outcome === "declined") return outcome;
    const ms = performance.now() - start;
    if ("tokens" in outcome || outcome.refused) wait.answered(next.input, ms);
    else this.lostMs += ms;
    if ("breakdown" in outcome && outcome.breakdown === "hang") wait.hung();
    return outcome;
  }
}

function haveSameEnd(
  ours: readonly FuzzToken[],
  theirs: readonly FuzzToken[],
  grammar?: Dialect,
): boolean {
  const end = endTokenOf(ours, grammar);
  return end !== undefined && theirs.at(-1)?.kind === end.kind;
}
