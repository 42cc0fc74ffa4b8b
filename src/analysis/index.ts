// What can be found out about a dialect from the shapes of its rules. The core loads none of this.
export type { CharacterSet } from "../core/grammar/character-set.js";
export { shapeOf } from "../core/grammar/pattern.js";
export type { Shape } from "../core/grammar/shape.js";
export { type Range, rangesOf } from "./ranges.js";
