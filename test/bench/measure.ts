import { fork } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/**
 * The median milliseconds of a call, by contestant. Each is `[name, ...arguments]` for one of the
 * `tasks` of a module. It gets a process of its own, since lexers that share one slow each other
 * down. They take turns, so that drift hits all alike.
 */
export async function race(module, contestants, rounds = 9) {
  const script = fileURLToPath(new URL("contestant.ts", import.meta.url));
  const ask = async (child) => {
    child.send("round");
    return (await once(child, "message"))[0];
  };
  const entries = [];
  for (const [name, task] of Object.entries(contestants)) {
    const child = fork(script, [module, JSON.stringify(task)]);
    child.on("exit", (status) => status && process.exit(status));
    await once(child, "message");
    entries.push({ name, child, times: [] });
  }
  for (let round = 0; round < rounds; round++) {
    for (const { child, times } of entries) times.push(await ask(child));
  }
  for (const { child } of entries) child.disconnect();
  return Object.fromEntries(entries.map(({ name, times }) => [name, median(times)]));
}

/** The bytes that stay allocated for as long as what `make` returns is held. */
export function bytesKept(make) {
  const used = () => {
    globalThis.gc();
    globalThis.gc();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    return heapUsed + arrayBuffers;
  };
  const before = used();
  const held = make();
  return { bytes: used() - before, held };
}

export const figure = (value) => (value >= 20 ? value.toFixed(0) : value.toFixed(1));
export const times = (ratio) => `${ratio < 2 ? ratio.toFixed(2) : figure(ratio)}×`;

/** Starts a Markdown table, and gives a function that prints a row. */
export function table(title, columns) {
  const row = (cells) => console.log(`| ${cells.join(" | ")} |`);
  console.log(`\n## ${title}\n`);
  row(columns);
  console.log(`|${"---|".repeat(columns.length)}`);
  return row;
}
