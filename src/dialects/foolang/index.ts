export { foolang, foolang2024 } from "./grammar.js";
export type * from "./kinds.js";
