// Brings a baseline up to date with what a run found.
import { keyOf, withInput } from "../inputs/case.js";
import type { Report } from "../report/findings.js";
import type { BaselineEntry } from "./file.js";

/** Accepts all that a run with this baseline found, and marks what no longer differs as fixed. */
export function updateBaseline(entries: readonly BaselineEntry[], report: Report): BaselineEntry[] {
  const idOf = (entry: BaselineEntry): string => entry.sort + keyOf(entry);
  const found = new Map(
    report.counterexamples
      .map((each) => ({ ...withInput(each, each.input), sort: each.sort, reason: "" }))
      .map((entry) => [idOf(entry), entry]),
  );
  const fixed = new Set(report.fixed?.map(idOf));
  const kept = entries.map((entry) => {
    if (found.delete(idOf(entry))) return { ...entry, fixed: false };
    return fixed.has(idOf(entry)) ? { ...entry, fixed: true } : entry;
  });
  return [...kept, ...found.values()];
}
