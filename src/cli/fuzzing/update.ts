// What `fuzz --update-baseline` saves, and what it says of that.
import { formatBaseline } from "../../fuzz/baseline/file.js";
import { updateBaseline } from "../../fuzz/baseline/update.js";
import { DEFAULT_RUNS } from "../../fuzz/defaults.js";
import type { Baseline, Report } from "../../fuzz/index.js";
import { counted } from "../../fuzz/report/counted.js";
import { isMostlyDeclined } from "../../fuzz/report/findings.js";
import { warn } from "../output.js";
import { replaceFile } from "../replace-file.js";

/** A baseline must hold the rare differences too, or a later run meets one and fails. */
export const UPDATE_EXTENT = { quietRuns: 3 * DEFAULT_RUNS, runs: 30 * DEFAULT_RUNS };

/** Whether the baseline was written. */
export function saveUpdate(path: string, baseline: Baseline, report: Report): boolean {
  if (report.gaveUp || report.comparedNothing || isMostlyDeclined(report)) {
    warn(`${path} is left as it was, since too little was checked`);
    return false;
  }
  replaceFile(path, formatBaseline(updateBaseline(baseline, report)));
  return true;
}

export function summaryOfUpdate(report: Report, isComplete = false): string[] {
  const { counterexamples, fixed = [], newRecord, unrecorded, quietRuns = 0, interrupted } = report;
  const lost = counterexamples.filter(({ regression }) => regression).length;
  // A later run is likely to find more, unless this one ended with a quiet stretch as long as that run.
  const isShort = !interrupted && !isComplete && quietRuns < DEFAULT_RUNS;
  return [
    `accepted ${counted(counterexamples.length - lost, "new difference")}` +
      (fixed.length > 0 ? `, and marked ${fixed.length} as fixed` : ""),
    `the record holds ${counted(newRecord?.right.length ?? 0, "right input")}` +
      (unrecorded
        ? `; there was no time or room to try ${unrecorded.toLocaleString("en")} more`
        : ""),
    lost > 0 &&
      !interrupted &&
      `gave up ${counted(lost, "input")} that used to be right, as the report shows`,
    interrupted && "the baseline is thin, as the run was interrupted; update it again to finish it",
    isShort &&
      `the baseline is thin: the run ended only ${counted(quietRuns, "input")} after the last that showed ` +
        "something new, so a later one may fail; update it again with more time, or with no --time or --runs",
  ].filter((line) => typeof line === "string");
}
