// The entry `twinlex/chronos`.
export { type Chronos, type ChronosExtended, chronos, chronosExtended } from "./grammar.js";
export * from "./kinds.js";
