// What a run of the fuzzer gives back.
import type { Coverage } from "../../analysis/inputs/coverage.js";
import type { BaselineEntry } from "../baseline/file.js";
import type { InputRecord } from "../baseline/record.js";
import type { Difference } from "../comparison/differences.js";
import type { LeftOutField } from "../comparison/field-tally.js";
import type { Case } from "../inputs/case.js";
import type { Outcome } from "../lexers/outcome.js";

/** The plainest input for one cause of difference, and what each lexer made of it. */
export interface Counterexample extends Case, Difference {
  /** The first lexer's answer. */
  left: Outcome;
  /** The second lexer's answer. */
  right: Outcome;
  /** How many of the run's inputs showed this cause. */
  count?: number;
  /** The ways in which it showed: each a rule, a field, and how far off that was. */
  manners?: string[];
  /** What the cause is, where that is plain. */
  hint?: string;
  /** Set if the baseline records this input as right. It is not shrunk, and no entry excuses it. */
  regression?: true;
}

/** What an entry of the baseline did in a run. */
export interface Excuse {
  /** The entry, as it was given. */
  entry: BaselineEntry;
  /** How many of the run's inputs it excused. */
  count: number;
  /** For an entry without manners: its shrunk input, with those that it showed. */
  shown?: BaselineEntry;
}

/** What came of a run of `differential`. */
export interface Report {
  /** Fields were compared, the run did not give up, most inputs were not declined, and nothing differed but what was accepted. */
  ok: boolean;
  /** How many inputs were tried. */
  runs: number;
  /** Repeats the run, with the same version of twinlex and the same Unicode tables. */
  seed: number;
  /** The first difference found, shrunk. */
  counterexample?: Counterexample;
  /** The regressions; then one for each cause of difference that the baseline does not accept. */
  counterexamples: Counterexample[];
  /** Inputs that do not count as runs: the next three, and those with only a known hang or crash. */
  skipped: number;
  /** Inputs that a lexer asked to skip, if there were any. */
  declined?: number;
  /** Inputs that `invalidInput: "skip"` left out. */
  invalid?: number;
  /** 1, if the run ended while it was shrinking a difference that may be a known one. */
  untraced?: number;
  /** Inputs from which a known hang or crash was cut out. */
  trimmed?: number;
  /** How much of the grammar the inputs reached, if one of the lexers is a dialect. */
  coverage?: Coverage;
  /** Set if the run ended early, because known hangs or crashes were taking all its time. */
  gaveUp?: true;
  /** Set if the signal ended the run. */
  interrupted?: true;
  /** Set if nothing differed only because the tokens had no field to compare. */
  comparedNothing?: true;
  /** Set if nothing new differed, but `fields: "common"` passed over a field. */
  fields?: { compared: string[]; leftOut: LeftOutField[] };
  /** Given a baseline: its entries that still differ. */
  accepted?: BaselineEntry[];
  /** Given a baseline: its entries that no longer differ, and are not yet marked as fixed. */
  fixed?: BaselineEntry[];
  /** Given a baseline: what each of the `accepted` entries excused. */
  excused?: Excuse[];
  /** Given a baseline: how many inputs in a row, at the end, showed nothing new. */
  quietRuns?: number;
  /**
   * Given a record: how many inputs it holds, how many of those were compared, how many a regression
   * left untried, and whether no others were compared.
   */
  record?: { size: number; checked: number; untried?: number; alone: boolean };
  /** With `updateRecord`: the record to store. */
  newRecord?: InputRecord;
  /** With `updateRecord`: inputs of the list that were not tried, for want of time or room. */
  unrecorded?: number;
  /** The names among the options that `differential` does not know, and so ignored. */
  unknownOptions?: string[];
}

export const lacksKinds = ({ fields }: Report): boolean =>
  fields?.leftOut.some(({ field }) => field === "kind") ?? false;

export const isMostlyStale = (record: Report["record"]): boolean =>
  record?.alone === true && 2 * record.checked < record.size;

export const isMostlyDeclined = ({
  runs,
  declined = 0,
}: Pick<Report, "runs" | "declined">): boolean => declined > runs;
