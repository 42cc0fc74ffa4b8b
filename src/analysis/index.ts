// What can be found out about a dialect from the shapes of its rules. The core loads none of this.
export type { CharacterSet } from "../core/grammar/character-set.js";
export { shapeOf } from "../core/grammar/pattern.js";
export type { Shape } from "../core/grammar/shape.js";
export {
  type Comparison,
  compare,
  diff,
  type RuleDifference,
  type RuleDifferences,
} from "./compare.js";
export type { Coverage } from "./coverage.js";
export { examplesOf, type RuleExamples } from "./examples.js";
export { type Attempt, explain, explainToken, type TokenExplanation } from "./explain.js";
export { type DerivedOptions, derivedInputs } from "./inputs.js";
export { type LintFinding, lint } from "./lint.js";
export { type Range, rangesOf } from "./ranges.js";
