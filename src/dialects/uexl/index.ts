export { asBool, asFloat, asString } from "./accessors.js";
export type { EscapeTable } from "./escapes.js";
export { escapedStrings, keyword, operator, uexl, uexl2026 } from "./grammar.js";
export type * from "./kinds.js";
