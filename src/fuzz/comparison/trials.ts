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
import { Patience } from "../lexers/timeouts.js";
import { aligned, assertConventions, type Conventions, type Outcomes } from "./alignment.js";
import { type Difference, differences, sharesField } from "./differences.js";

/** One difference on one input. */
export interface Failure extends Case, Difference {
  left: Outcome;
  right: Outcome;
  /** The two answers before they were aligned. */
  answers: Outcomes;
}

export const isBreakdown = ({ left, right }: Failure): boolean =>
  "breakdown" in left || "breakdown" in right;

/** The side whose tokens say what an input is made of: the left, unless it broke down. */
const witnessSide = ({ left }: Failure): 0 | 1 => ("tokens" in left ? 0 : 1);

export const witnessOf = (failure: Failure): readonly FuzzToken[] =>
  tokensOf(failure.answers[witnessSide(failure)]);

const REMEMBERED_LENGTH = 200;
const REMEMBERED_CASES = 20_000;
const PAUSE_EVERY_MS = 100;

export interface TrialSettings extends Conventions {
  timeout: number;
  signal?: Signal | undefined;
}

export class Trials {
  hasComparedField = false;
  /** The time that has gone on hangs, crashes and restarts. */
  lostMs = 0;
  private nextPause = 0;
  private readonly patience: readonly [Patience, Patience];
  private readonly remembered = new Map<string, Failure[]>();

  constructor(
    private readonly lexers: readonly [FuzzLexer, FuzzLexer],
    readonly settings: TrialSettings,
  ) {
    if (
      !lexers.every((lexer) => typeof lexer === "function" || typeof lexer?.tokenize === "function")
    ) {
      throw new TypeError(
        "differential takes two lexers: functions, or objects with a tokenize method.",
      );
    }
    assertConventions(settings);
    this.patience = [new Patience(settings.timeout), new Patience(settings.timeout)];
  }

  /** From then on nothing differs, so that any search ends with what it has. */
  get isInterrupted(): boolean {
    return this.settings.signal?.aborted === true;
  }

  /** Whether to break down costs this failure's lexer a timeout or a restart. */
  isCostly(failure: Failure): boolean {
    const lexer = this.lexers[1 - witnessSide(failure)];
    return isBreakdown(failure) && (failure.sort === "hang" || lexer instanceof IsolatedLexer);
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
    return differences(left, right, this.settings.fields ?? "all").map((difference) => ({
      ...withInput(next, next.input),
      ...difference,
      left,
      right,
      answers,
    }));
  }

  /** As `run`, from memory where it can: every search passes through the same short inputs. */
  async recall(next: Case): Promise<Failure[]> {
    if (next.input.length > REMEMBERED_LENGTH) return this.run(next);
    const key = keyOf(next);
    const failures = this.remembered.get(key) ?? (await this.run(next));
    if (this.remembered.size >= REMEMBERED_CASES) this.remembered.clear();
    this.remembered.set(key, failures);
    return failures;
  }

  /** What the witness of a failure makes of another input. */
  async witness(failure: Failure, next: Case): Promise<readonly FuzzToken[]> {
    return tokensOf(await this.ask(witnessSide(failure), next, false));
  }

  /** The hang, as the full timeout shows it; or nothing, if the lexer was only slow. */
  async confirm(hang: Failure): Promise<Failure | undefined> {
    const patience = this.patience[witnessSide(hang) === 0 ? 1 : 0];
    if (patience.timeoutFor(hang.input) === patience.full) return hang;
    const start = performance.now();
    const confirmed = (await this.run(hang, true)).find(({ sort }) => sort === "hang");
    if (confirmed === undefined) {
      patience.wasHasty(performance.now() - start);
      this.remembered.clear();
    }
    return confirmed;
  }

  /** Forgets the hangs in its memory, and says whether there were any. */
  forgetHangs(): boolean {
    const hangs = [...this.remembered].filter(([, [failure]]) => failure?.sort === "hang");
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
    const patience = this.patience[side];
    if (lexer instanceof IsolatedLexer) this.lostMs += await lexer.start();

    const timeout = isPatient ? patience.full : patience.timeoutFor(next.input);
    const start = performance.now();
    const outcome = await outcomeOf(lexer, next, timeout, this.settings.signal);
    const ms = performance.now() - start;
    if ("tokens" in outcome || outcome.refused) patience.answered(next.input, ms);
    else this.lostMs += ms;
    if ("breakdown" in outcome && outcome.breakdown === "hang") patience.hung();
    return outcome;
  }
}
