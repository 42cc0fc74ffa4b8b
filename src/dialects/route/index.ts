export { route } from "./grammar.js";
export type * from "./kinds.js";
