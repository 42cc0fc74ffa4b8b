// Tries inputs, and follows each difference on them to its cause.

import type { BaselineEntry } from "../baseline/file.js";
import { type Failure, isBreakdown, type LexerPair } from "../comparison/pair.js";
import { type Case, withInput } from "../inputs/case.js";
import { type Cause, Causes } from "./causes.js";
import { KnownBreakdowns } from "./known-breakdowns.js";

/** A longer rest of an input is tried in halves, so that many differences in one file take no quadratic time. */
const LONGEST_REST = 500;
/** One wrong line or column puts all later ones out. */
const CARRIED_FIELDS = ["line", "column"];

export class Triage {
  readonly accepted: BaselineEntry[] = [];
  readonly fixed: BaselineEntry[] = [];
  readonly breakdowns: KnownBreakdowns;
  private readonly causes: Causes;

  constructor(
    private readonly pair: LexerPair,
    private readonly keepGoing: boolean,
    private readonly hasBaseline: boolean,
  ) {
    this.causes = new Causes(pair);
    this.breakdowns = new KnownBreakdowns(pair);
  }

  get found(): Cause[] {
    return this.causes.all.filter(({ isAccepted }) => !isAccepted);
  }

  get isOver(): boolean {
    return this.pair.isInterrupted || (!this.keepGoing && this.found.length > 0);
  }

  /** Learns which entries still differ, then looks for anything else on their inputs. */
  async check(baseline: readonly BaselineEntry[]): Promise<void> {
    const { pair } = this;
    for (const entry of baseline.filter(({ fixed }) => !fixed)) {
      const failure = (await pair.recall(entry)).find(({ sort }) => sort === entry.sort);
      if (pair.isInterrupted) return;
      (failure ? this.accepted : this.fixed).push(entry);
      if (failure) this.breakdowns.add((await this.causes.accept(failure)).root);
    }
    for (const entry of baseline) {
      if (!this.isOver) await this.explain(await pair.recall(entry));
    }
  }

  async try(next: Case): Promise<void> {
    const failures = await this.pair.run(next);
    if (!failures.some(isBreakdown)) this.breakdowns.record(undefined);
    if (failures.length === 0) return;
    const [first] = await this.explain(failures);
    if (first && failures.some(isBreakdown)) this.breakdowns.record(first.root);
  }

  private async explain(failures: Failure[]): Promise<Cause[]> {
    const shown = new Set<Cause>();
    const waiting = await this.trace(failures, shown);
    for (let next = waiting.pop(); next && !this.isOver; next = waiting.pop()) {
      waiting.push(...(await this.trace(await this.pair.recall(next), shown)));
    }
    for (const cause of shown) cause.count++;

    // Following leads makes what is found depend less on the seed.
    const { leads } = this.causes;
    for (let lead = leads.pop(); lead && !this.isOver; lead = leads.pop()) {
      await this.trace(await this.pair.recall(lead), new Set());
    }
    return [...shown];
  }

  /** Adds the causes of one input's failures to `shown`, and gives what must be tried next. */
  private async trace(failures: Failure[], shown: Set<Cause>): Promise<Case[]> {
    const { causes } = this;
    const carried = new Set<string>();
    for (const failure of failures) {
      if (this.isOver && (this.found.length > 0 || shown.size > 0)) return [];
      if (carried.has(failure.aspect)) continue;
      if (CARRIED_FIELDS.includes(failure.aspect)) carried.add(failure.aspect);

      const takesAny = !this.keepGoing && !this.hasBaseline;
      const cause = await (takesAny ? causes.anyCauseOf(failure) : causes.causeOf(failure));
      // The lexer was only slow, and will now be given more time.
      if (cause === undefined) return [failure];
      shown.add(cause);
      this.breakdowns.add(cause.root);
    }
    const last = failures.at(-1);
    return last === undefined ? [] : restAfter(last);
  }
}

/** Tokens that fall out of step end a comparison. What follows is tried by itself, lest it hide a fault. */
function restAfter(failure: Failure): Case[] {
  const { input, index, type } = failure;
  if (failure.aspect !== "span") return [];
  const tokens = failure.tokens;
  const { start = 0, end = 0 } = tokens[index] ?? {};
  const from = type === "extra" && start > 0 ? start : end;
  if (from <= 0 || from >= input.length) return [];

  const middle = tokens[(index + tokens.length) >> 1]?.start ?? 0;
  const isSplit = input.length - from > LONGEST_REST && middle > from;
  const texts = isSplit ? [input.slice(middle), input.slice(from, middle)] : [input.slice(from)];
  return texts.map((text) => withInput(failure, text));
}
