// The entry `twinlex/uexl`.
export { asBool, asFloat, asString } from "./accessors.js";
export type { EscapeTable } from "./escapes.js";
export {
  escapedStrings,
  keyword,
  operator,
  type Uexl,
  type Uexl2026,
  uexl,
  uexl2026,
} from "./grammar.js";
export type * from "./kinds.js";
