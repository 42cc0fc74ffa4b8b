// The entry `twinlex/route`.
export { type Route, route } from "./grammar.js";
export type * from "./kinds.js";
