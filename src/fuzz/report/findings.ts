// What a run of the fuzzer gives back.
import type { Coverage } from "../../analysis/inputs/coverage.js";
import type { BaselineEntry } from "../baseline/file.js";
import type { Difference } from "../comparison/differences.js";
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
  /** What the cause is, where that is plain. */
  hint?: string;
}

/** What came of a run of `differential`. */
export interface Report {
  /** Fields were compared, the run did not give up, and nothing differed but what was accepted. */
  ok: boolean;
  /** How many inputs were tried. */
  runs: number;
  /** Repeats the run, within one version of twinlex. */
  seed: number;
  /** The first difference found, shrunk. */
  counterexample?: Counterexample;
  /** One for each cause of difference that the baseline does not accept. */
  counterexamples: Counterexample[];
  /** Inputs left out for holding what is known to hang or crash a lexer. */
  skipped: number;
  /** How much of the grammar the inputs reached, if one of the lexers is a dialect. */
  coverage?: Coverage;
  /** Set if the run ended early, because known hangs or crashes were taking all its time. */
  gaveUp?: true;
  /** Set if the signal ended the run. */
  interrupted?: true;
  /** Set if nothing differed only because the tokens had no field to compare. */
  comparedNothing?: true;
  /** Given a baseline: its entries that still differ. */
  accepted?: BaselineEntry[];
  /** Given a baseline: its entries that no longer differ, and are not yet marked as fixed. */
  fixed?: BaselineEntry[];
}
