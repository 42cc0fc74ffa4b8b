// The entry `twinlex/fuzz`.

export type { Coverage } from "../analysis/coverage.js";
export { type BaselineEntry, formatBaseline, parseBaseline, updateBaseline } from "./baseline.js";
export type { Case } from "./case.js";
export type { Difference, Fields } from "./compare.js";
export type { KindNames } from "./conventions.js";
export { textFromGrammar } from "./derived.js";
export { type DifferentialOptions, differential } from "./differential.js";
export type { Counterexample, Report } from "./findings.js";
export { allStrings, type Generators, generators, textFrom } from "./generators/index.js";
export type { Inputs } from "./inputs.js";
export type { FuzzLexer, FuzzToken, Outcome } from "./lexer.js";
export type { OffsetUnit } from "./offsets.js";
export { formatReport, type ReportOptions } from "./report.js";
export { twins } from "./twins.js";
