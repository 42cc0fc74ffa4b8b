// `npm run bench -- [part…]`. The parts print Markdown tables.
import { cpus } from "node:os";
import { command } from "./command.js";
import { compiled } from "./compiled.js";
import { embedding } from "./embedding.js";
import { growth, indentation, memory } from "./limits.js";
import { linear } from "./linear.js";
import { startup } from "./startup.js";
import { tables } from "./tables.js";
import { javascript, throughput } from "./throughput.js";

const parts = {
  throughput,
  javascript,
  embedding,
  tables,
  growth,
  memory,
  indentation,
  startup,
  compiled,
  command,
  linear,
};
const asked = process.argv.slice(2);
if (asked.some((name) => !Object.hasOwn(parts, name))) {
  console.error(`The parts are: ${Object.keys(parts).join(", ")}.`);
  process.exit(2);
}

console.log(`Node ${process.versions.node}, ${cpus().length} cores of ${cpus()[0].model}`);
for (const name of asked.length > 0 ? asked : Object.keys(parts)) await parts[name]();
