// Follows each difference on an input to its cause.

import type { BaselineEntry } from "../baseline/file.js";
import { type Failure, isBreakdown } from "../comparison/failure.js";
import type { LexerPair, Result } from "../comparison/pair.js";
import { type Case, withInput } from "../inputs/case.js";
import { type Cause, Causes } from "./causes.js";
import { KnownBreakdowns } from "./known-breakdowns.js";
import { errorIn, isPosition } from "./manner.js";

/** Text behind a difference is tried again. If it is longer than this, then in halves, to avoid quadratic time. */
const LONGEST_REST = 500;
/** A difference that is met as time runs out may still be shrunk for this long. */
const GRACE_MS = 2_000;
/** How long to shrink a new difference on an entry's input, which is short already. */
const OWN_INPUT_MS = 10_000;

export class Triage {
  readonly fixed: BaselineEntry[] = [];
  readonly breakdowns: KnownBreakdowns;
  readonly causes: Causes;

  constructor(
    private readonly pair: LexerPair,
    private readonly keepGoing: boolean,
    private readonly hasBaseline: boolean,
  ) {
    this.causes = new Causes(pair);
    this.breakdowns = new KnownBreakdowns(pair);
  }

  get found(): Cause[] {
    return this.causes.all.filter(({ entry }) => !entry);
  }

  get accepted(): (Cause & { entry: BaselineEntry })[] {
    return this.causes.all.flatMap(({ entry, ...cause }) => (entry ? { ...cause, entry } : []));
  }

  get isOver(): boolean {
    return this.pair.isStopped || (!this.keepGoing && this.found.length > 0);
  }

  /** Learns which entries still differ, then looks for anything else on their inputs. */
  async checkBaseline(baseline: readonly BaselineEntry[]): Promise<void> {
    const { pair } = this;
    // A missing kind counts only once the lexer has given some kind, which an entry's input may not show.
    if (baseline.some(({ sort }) => sort === "no kind")) pair.requireKind();
    for (const entry of baseline.filter(({ fixed }) => !fixed)) {
      const result = await pair.cached(entry);
      if (pair.isStopped) return;
      // An entry whose input is skipped is neither accepted nor fixed.
      if (result === "declined" || result === "invalid") continue;
      const cause = await this.causes.accept(entry, result === "rejected" ? [] : result);
      if (cause) this.breakdowns.add(cause.plainest);
      else if (!(await this.mayStillDiffer(entry)) && !pair.isStopped) this.fixed.push(entry);
    }
    for (const entry of baseline) {
      if (this.isOver) break;
      const failures = await pair.recall(entry);
      const hasChanged = !this.causes.all.some((cause) => cause.entry === entry);
      if (hasChanged) pair.stopsAt = performance.now() + OWN_INPUT_MS;
      const shown = await this.findCauses(failures);
      // Shrinking was cut short, but it is certain that the entry does not describe this failure.
      if (hasChanged && pair.isStopped && failures[0] && shown.length === 0)
        this.causes.addAsItIs(failures[0]);
      pair.stopsAt = Infinity;
    }
    for (const cause of this.causes.all) if (cause.entry) cause.count = 0;
  }

  /** Whether the difference may be only hidden: by a new hang, by options not passed on, or by a field left out. */
  private async mayStillDiffer(entry: BaselineEntry): Promise<boolean> {
    const { pair } = this;
    if (entry.options && !pair.takesOptions) return true;
    return (
      (await pair.recall(entry)).some(isBreakdown) || pair.hidesInLeftOutField(entry, entry.sort)
    );
  }

  /** Follows an input's failures to their causes. It is `untraced` if time ran out before they were known. */
  async follow(
    result: Result,
    deadline: number,
  ): Promise<Exclude<Result, Failure[]> | "compared" | "untraced"> {
    const { pair, breakdowns } = this;
    if (typeof result === "string") return result;
    if (!result.some(isBreakdown)) breakdowns.record(undefined);
    if (result.length === 0) return "compared";

    const before = this.found.length;
    pair.stopsAt = Math.max(deadline, performance.now()) + GRACE_MS;
    const [first] = await this.findCauses(result);
    if (first && result.some(isBreakdown)) breakdowns.record(first.plainest);
    const isUntraced = pair.isStopped && this.found.length === before;
    pair.stopsAt = Infinity;
    return isUntraced ? "untraced" : "compared";
  }

  private async findCauses(failures: Failure[]): Promise<Cause[]> {
    const shown = new Set<Cause>();
    const waiting = await this.trace(failures, shown);
    for (let next = waiting.pop(); next && !this.isOver; next = waiting.pop()) {
      waiting.push(...(await this.trace(await this.pair.recall(next), shown)));
    }
    for (const cause of shown) cause.count++;

    // Shrinking `+=` may have shown that `-=` fails too. Following that up makes the seed matter less.
    const { inputsToTry } = this.causes;
    for (let next = inputsToTry.pop(); next && !this.isOver; next = inputsToTry.pop()) {
      await this.trace(await this.pair.recall(next), new Set());
    }
    return [...shown];
  }

  /** Adds the causes of one input's failures to `shown`, and gives what must be tried next. */
  private async trace(failures: Failure[], shown: Set<Cause>): Promise<Case[]> {
    const { causes } = this;
    const carried = new Set<string>();
    for (const failure of failures) {
      if (this.isOver && (this.found.length > 0 || shown.size > 0)) return [];
      if (isPosition(failure)) {
        // Once a column is 1 too high, later ones are too. Only another amount is another fault.
        const error = `${failure.wrongPart} ${errorIn(failure)}`;
        if (carried.has(error)) continue;
        carried.add(error);
      }

      const takesAny = !this.keepGoing && !this.hasBaseline;
      const cause = await (takesAny ? causes.anyCauseOf(failure) : causes.causeOf(failure));
      // The lexer was only slow, and will now be given more time.
      if (cause === undefined) return [failure];
      shown.add(cause);
      this.breakdowns.add(cause.plainest);
    }
    const last = failures.at(-1);
    return last === undefined ? [] : restAfter(last);
  }
}

/** Tokens that fall out of step end a comparison. What follows is tried by itself, lest it hide a fault. */
function restAfter(failure: Failure): Case[] {
  const { input, index, type } = failure;
  if (failure.wrongPart !== "span") return [];
  const tokens = failure.tokens;
  const { start = 0, end = 0 } = tokens[index] ?? {};
  const next = type === "extra" && start > 0 ? start : end;
  // If the differing token is empty and at 0, the first token with text is cut, or the input would recur.
  const from = next || (tokens.find((token) => token.end)?.end ?? 0);
  if (from <= 0 || from >= input.length) return [];

  const middle = tokens[(index + tokens.length) >> 1]?.start ?? 0;
  const isSplit = input.length - from > LONGEST_REST && middle > from;
  const texts = isSplit ? [input.slice(middle), input.slice(from, middle)] : [input.slice(from)];
  return texts.map((text) => withInput(failure, text));
}
