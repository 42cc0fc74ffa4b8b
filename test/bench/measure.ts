const ROUNDS = 7;
const ROUND_MS = 60;
/** A contestant this slow gets fewer rounds. */
const SLOW_MS = 1000;

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

function timeRound(task) {
  const start = performance.now();
  let calls = 0;
  do {
    task();
    calls++;
  } while (performance.now() - start < ROUND_MS);
  return (performance.now() - start) / calls;
}

/** The median milliseconds a call of each task. They take turns, so that drift hits all alike. */
export function race(tasks, rounds = ROUNDS) {
  const entries = Object.entries(tasks).map(([name, task]) => {
    return { name, task, slow: timeRound(task) > SLOW_MS, times: [] };
  });
  for (let round = 0; round < rounds; round++) {
    for (const { task, slow, times } of entries) {
      if (slow && round >= 3) continue;
      // An untimed round first, which meets the garbage that the last contestant left.
      if (!slow) timeRound(task);
      times.push(timeRound(task));
    }
  }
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
