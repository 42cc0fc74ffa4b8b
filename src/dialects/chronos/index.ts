export { chronos, chronosExtended } from "./grammar.js";
export * from "./kinds.js";
