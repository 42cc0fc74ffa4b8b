// The entry `twinlex/foolang`.
export { type Foolang, type Foolang2024, foolang, foolang2024 } from "./grammar.js";
export type * from "./kinds.js";
