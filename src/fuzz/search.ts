// The loop of a run: puts new inputs to both lexers, and hands their differences to triage.
import type { CoverageCounter } from "../analysis/inputs/coverage.js";
import type { LexerPair } from "./comparison/pair.js";
import type { Case } from "./inputs/case.js";
import type { DifferentialOptions } from "./options.js";
import type { Triage } from "./triage/triage.js";

/** The counts of a search, under their names in the report. */
export interface SearchTotals {
  runs: number;
  skipped: number;
  declined: number;
  invalid: number;
  untraced: number;
  trimmed: number;
  quietRuns: number;
  gaveUp: boolean;
}

export async function search(
  cases: Iterable<Case>,
  pair: LexerPair,
  triage: Triage,
  counter: CoverageCounter | undefined,
  options: DifferentialOptions,
): Promise<SearchTotals> {
  const { runs: maxRuns = Infinity, seconds = Infinity, quietRuns = Infinity } = options;
  const tally = { compared: 0, rejected: 0, declined: 0, invalid: 0, avoided: 0, untraced: 0 };
  let deadline: number | undefined;
  let [drawn, trimmed] = [0, 0];
  let gaveUp = false;
  let latest = { newManners: 0, at: 0 };
  for (const whole of cases) {
    // The time that it takes to derive the first input does not count.
    deadline ??= performance.now() + seconds * 1000;
    if (triage.isOver || drawn >= maxRuns || performance.now() >= deadline) break;
    if (drawn - latest.at >= quietRuns) break;
    gaveUp = triage.breakdowns.isTooCostly;
    if (gaveUp) break;

    drawn++;
    const next = await triage.breakdowns.avoiding(whole);
    const result = next ? await triage.follow(await pair.run(next), deadline) : "avoided";
    tally[result]++;
    const overlooked = pair.takeOverlooked();
    if (overlooked && !triage.isOver) await triage.follow(await pair.run(overlooked), Infinity);
    if (next && next !== whole) trimmed++;
    if (next && !next.options && result === "compared")
      counter?.add(next.input, options.untilFirstError);
    const { newManners } = triage.causes;
    if (newManners > latest.newManners) latest = { newManners, at: drawn };
    options.onProgress?.(tally.compared + tally.rejected, triage.found.length);
  }
  const runs = tally.compared + tally.rejected;
  return { ...tally, runs, skipped: drawn - runs, trimmed, quietRuns: drawn - latest.at, gaveUp };
}
