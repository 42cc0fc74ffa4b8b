// What a compiled module may call. The build lists these with all that they use, in this folder and
// in the core, and a module gets a copy of those that it needs. So no import may be renamed.
export { previousAt } from "../../core/conventions.js";
export { indented } from "./layout.js";
export { trackLineups } from "./lineups.js";
export { bySets } from "./sets.js";
export { tokenizer } from "./tokenizer.js";
