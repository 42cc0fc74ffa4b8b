// All that the command needs, which it loads only when it is to compile.
export { compile } from "./compile.js";
export { moduleOf, SIGNATURE } from "./module.js";
export { load, verify } from "./verify.js";
