// The entry `twinlex/fuzz`.

export type { Coverage } from "../analysis/inputs/coverage.js";
export {
  type Baseline,
  type BaselineEntry,
  formatBaseline,
  parseBaseline,
} from "./baseline/file.js";
export type { InputRecord } from "./baseline/record.js";
export { updateBaseline } from "./baseline/update.js";
export type { KindNames } from "./comparison/alignment.js";
export type { Difference, Fields } from "./comparison/differences.js";
export type { LeftOutField } from "./comparison/field-tally.js";
export { differential } from "./differential.js";
export type { Case } from "./inputs/case.js";
export { textFromGrammar } from "./inputs/derived.js";
export { allStrings, type Generators, generators, textFrom } from "./inputs/generators/index.js";
export type { Inputs } from "./inputs/sources.js";
export type { OffsetUnit } from "./lexers/offsets.js";
export { type FuzzLexer, type FuzzToken, type Outcome, SkipInput } from "./lexers/outcome.js";
export { twins } from "./lexers/twins.js";
export type { DifferentialOptions } from "./options.js";
export type { Counterexample, Excuse, Report } from "./report/findings.js";
export { formatReport, type ReportOptions } from "./report/format.js";
