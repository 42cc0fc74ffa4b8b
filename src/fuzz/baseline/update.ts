// Brings a baseline up to date with what a run found.
import { keyOf, withInput } from "../inputs/case.js";
import type { Report } from "../report/findings.js";
import { type Baseline, type BaselineEntry, withRecord } from "./file.js";

/**
 * Accepts all that a run with this baseline found, and marks what no longer differs as fixed. An
 * entry without manners gets those that it showed. No other entry is ever widened. The record
 * stays as it is, unless the run had `updateRecord`.
 */
export function updateBaseline(entries: Baseline, report: Report): BaselineEntry[] & Baseline {
  const placeOf = (entry: BaselineEntry): string => entry.sort + keyOf(entry);
  const idOf = (entry: BaselineEntry): string => placeOf(entry) + entry.manners?.join();
  const found = new Set<BaselineEntry>(
    report.counterexamples
      .filter(({ regression }) => !regression)
      .map((each) => {
        const { input, sort, manners } = each;
        return { ...withInput(each, input), sort, ...(manners && { manners }), reason: "" };
      }),
  );
  const fixed = new Set(report.fixed?.map(idOf));
  const shown = new Map(report.excused?.map(({ entry, shown }) => [idOf(entry), shown]));

  const kept = entries.map((entry): BaselineEntry => {
    // A fault that has come back keeps its reason, unless it now shows in another manner.
    const isRelapse = (other: BaselineEntry): boolean =>
      placeOf(other) === placeOf(entry) &&
      (!entry.manners || entry.manners.some((manner) => other.manners?.includes(manner)));
    // A run without the baseline reports known entries as new. They are matched too, so as not to be
    // added twice.
    const relapse = entry.fixed || !report.accepted ? [...found].find(isRelapse) : undefined;
    if (relapse && found.delete(relapse))
      return { ...entry, manners: relapse.manners, fixed: false };
    if (fixed.has(idOf(entry))) return { ...entry, fixed: true };
    const pinned = shown.get(idOf(entry));
    return pinned ? { ...entry, options: undefined, ...pinned } : entry;
  });
  return withRecord([...kept, ...found], report.newRecord ?? entries.record);
}
