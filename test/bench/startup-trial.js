// One trial of the startup benchmark. It is plain JavaScript, so that no loader's hooks are timed.
import { readFileSync } from "node:fs";

const [module, corpus] = process.argv.slice(2);
const sources = JSON.parse(readFileSync(corpus, "utf8")).map((text) =>
  Buffer.from(text).toString(),
);

const began = performance.now();
const { tokenize } = await import(module);
const loaded = performance.now();
const count = sources.reduce((sum, source) => sum + tokenize(source).length, 0);
const [load, pass] = [loaded - began, performance.now() - loaded];
if (count < 100) throw new Error(`${module} found no tokens.`);
console.log(JSON.stringify({ load, pass }));
