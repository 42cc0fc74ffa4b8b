// The repeatable list of inputs behind a record: checks those that were right, and records more.
//
// A derived input packs many tests, and one known fault would spoil them all. So the list also holds
// the halves of each input, and their halves: if `a @ b` is wrong, `a ` and `b` can still be right.
import { tableOf } from "../../analysis/automaton/model.js";
import type { Dialect } from "../../core/dialect.js";
import type { Failure } from "../comparison/failure.js";
import { failuresIn, type LexerPair, type Result } from "../comparison/pair.js";
import { type Case, withInput } from "../inputs/case.js";
import type { Triage } from "../triage/triage.js";
import { hashOf, type InputRecord, RECORD_CAPACITY } from "./record.js";

/** Until so many regressions are known, a hang is given the full timeout. */
const PATIENT_REGRESSIONS = 5;
/** Inputs that are expected to hang or crash are tried last, shortest first, until so many have. */
const EXPECTED_BREAKDOWNS = 200;

export class RecordedList {
  /** The first failure on each input that was right. */
  readonly regressions: Failure[] = [];
  /** The hashes of the inputs that are right in this run. */
  readonly right = new Set<string>();
  /** How many of the record's inputs were compared. */
  checked = 0;
  /** How many more are still in the list, but were not compared since a regression ended the check. */
  untried = 0;
  /** The hashes of the record that this run has neither confirmed nor disproved. */
  private readonly unchecked: Set<string>;

  constructor(
    private readonly pair: LexerPair,
    private readonly wholes: readonly Case[],
    private readonly record: InputRecord | undefined,
  ) {
    this.unchecked = new Set(record?.right);
  }

  /** Asks only about inputs that were right, so it never waits for a known hang. */
  async check(entries: readonly Case[], keepGoing: boolean): Promise<void> {
    const { pair, unchecked, regressions } = this;
    const list = listOf([...entries, ...this.wholes]);
    for (const [hash, next] of list) {
      if (unchecked.size === 0) return;
      this.addHalves(next, list);
      if (!unchecked.has(hash)) continue;
      if (regressions.length > 0 && !keepGoing) {
        unchecked.delete(hash);
        this.untried++;
        continue;
      }
      const result = await pair.run(next, regressions.length < PATIENT_REGRESSIONS);
      if (pair.isStopped) return;
      const [failure] = failuresIn(result);
      if (failure) regressions.push(failure);
      else if (!this.keepIfRight(hash, result)) continue;
      unchecked.delete(hash);
      this.checked++;
    }
  }

  /** Records all else that is right, the inputs of mended entries too. Says how many it left untried. */
  async extend(
    mended: readonly Case[],
    triage: Triage,
    seconds: number,
    onStep: () => void,
  ): Promise<number> {
    const deadline = performance.now() + seconds * 1000;
    const { pair, right } = this;
    const { breakdowns } = triage;
    const isOver = (): boolean =>
      pair.isStopped ||
      right.size >= RECORD_CAPACITY ||
      breakdowns.isTooCostly ||
      performance.now() >= deadline;
    const costlyIn = (result: Result): Failure[] =>
      failuresIn(result).filter((failure) => pair.isCostly(failure));

    for (const entry of mended) this.keepIfRight(hashOf(entry), await pair.cached(entry));
    const list = listOf(this.wholes);
    const postponed: Case[] = [];
    for (const [hash, next] of list) {
      if (right.has(hash)) continue;
      onStep();
      if (isOver() || (await breakdowns.avoiding(next)) !== next) postponed.push(next);
      else {
        const result = await pair.run(next);
        this.keepIfRight(hash, result);
        // From this, the run learns which further inputs to postpone.
        if (Array.isArray(result)) await triage.follow(costlyIn(result), deadline);
      }
      if (!right.has(hash) && !isOver()) this.addHalves(next, list);
    }

    postponed.sort((a, b) => a.input.length - b.input.length || (a.input < b.input ? -1 : 1));
    let broken = 0;
    for (const [tried, next] of postponed.entries()) {
      if (isOver() || broken >= EXPECTED_BREAKDOWNS) return postponed.length - tried;
      onStep();
      const result = await pair.run(next);
      this.keepIfRight(hashOf(next), result);
      broken += costlyIn(result).length;
    }
    return 0;
  }

  /** The hashes for a new record. An interrupted run gives up none: Ctrl-C may mean "do not accept that". */
  get hashes(): string[] {
    const kept = this.pair.isStopped ? (this.record?.right ?? []) : [];
    return [...new Set([...kept, ...this.right])].slice(0, RECORD_CAPACITY).sort();
  }

  private keepIfRight(hash: string, result: Result): boolean {
    const agrees = result === "rejected" || (Array.isArray(result) && result.length === 0);
    // A pair that has stopped finds no differences.
    if (agrees && !this.pair.isStopped) this.right.add(hash);
    return this.right.has(hash);
  }

  /** A loop over a Map also visits what is added meanwhile, so the halves come after all wholes. */
  private addHalves(whole: Case, list: Map<string, Case>): void {
    for (const text of halvesOf(whole.input, this.pair.settings.grammar)) {
      const half = withInput(whole, text);
      list.set(hashOf(half), half);
    }
  }
}

const listOf = (cases: readonly Case[]): Map<string, Case> =>
  new Map(cases.map((next) => [hashOf(next), next]));

/** Cuts between two tokens, and behind a space if it can, since spaces divide a packed input's tests. */
function halvesOf(input: string, grammar: Dialect | undefined): string[] {
  const table = grammar && tableOf(grammar, input);
  const starts = Array.from({ length: table?.length ?? 0 }, (_, index) => table?.start(index) ?? 0);
  const inner = starts.filter((start) => start > 0 && start < input.length);
  const spaced = inner.filter((start) => " \n".includes(input.charAt(start - 1)));
  const cuts = spaced.length > 0 ? spaced : inner;
  const cut = cuts[cuts.length >> 1];
  return cut === undefined ? [] : [input.slice(0, cut), input.slice(cut)];
}
