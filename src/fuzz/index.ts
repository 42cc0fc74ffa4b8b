export type { Case } from "./case.js";
export type { Difference, Fields } from "./compare.js";
export {
  type Counterexample,
  type DifferentialOptions,
  differential,
  type Report,
} from "./differential.js";
export { allStrings, type Generators, generators, textFrom } from "./generators/index.js";
export type { Inputs } from "./inputs.js";
export type { FuzzLexer, FuzzToken, Outcome } from "./lexer.js";
export { formatReport, type ReportOptions } from "./report.js";
export { twins } from "./twins.js";
