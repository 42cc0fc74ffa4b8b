// What can be found out about a dialect from the shapes of its rules. The core loads none of this.
export type { CharacterSet } from "../core/grammar/patterns/character-set.js";
export { shapeOf } from "../core/grammar/patterns/pattern.js";
export type { Shape } from "../core/grammar/patterns/shape.js";
export { type CodePointRange as Range, rangesOf } from "./automaton/ranges.js";
export { type Attempt, explain, explainToken, type TokenExplanation } from "./explain.js";
export type { Coverage } from "./inputs/coverage.js";
export { type DerivedOptions, derivedInputs } from "./inputs/derived.js";
export { examplesOf, type RuleExamples } from "./inputs/examples.js";
export type { LintFinding, LintWarning } from "./lint/finding.js";
export { type LintOptions, lint } from "./lint/lint.js";
export {
  type Comparison,
  compare,
  diff,
  type RuleDifference,
  type RuleDifferences,
} from "./proofs/compare.js";
