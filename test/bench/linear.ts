import { dialect, dialectIds } from "twinlex";
import { reference } from "twinlex/reference";
import { hugeInputs } from "../dialects/huge-inputs.js";
import { figure, table, times } from "./measure.js";

/** Below this, a ratio says more about the clock than about the code. */
const MEASURABLE_MS = 30;

function timed(read, source) {
  globalThis.gc();
  const start = performance.now();
  read(source);
  return performance.now() - start;
}

function streamed(d, source) {
  const stream = d.stream();
  for (let at = 0; at < source.length; at += 100) stream.push(source.slice(at, at + 100));
  stream.end();
}

/** Linear time makes ten times the text take 10 times as long; quadratic, 100 times. */
export function linear() {
  const readers = {
    tokenize: (id) => dialect(id).tokenize,
    scan: (id) => dialect(id).scan,
    stream: (id) => (source) => streamed(dialect(id), source),
    twin: (id) => reference(id).tokenize,
  };
  const small = new Map(hugeInputs(100_000));
  const row = table("A million characters, every awkward shape in every dialect", [
    "reader",
    "median time",
    "longest time",
    "steepest growth from 100,000",
  ]);
  for (const [reader, readerOf] of Object.entries(readers)) {
    const runs = [];
    for (const [shape, source] of hugeInputs(1_000_000)) {
      for (const id of dialectIds) {
        const before = timed(readerOf(id), small.get(shape));
        const ms = timed(readerOf(id), source);
        runs.push({ where: `${id}, ${shape}`, ms, growth: ms < MEASURABLE_MS ? 0 : ms / before });
      }
    }
    const steepest = runs.toSorted((a, b) => a.growth - b.growth).at(-1);
    runs.sort((a, b) => a.ms - b.ms);
    row([
      reader,
      `${figure(runs[runs.length >> 1].ms)} ms`,
      `${figure(runs.at(-1).ms)} ms (${runs.at(-1).where})`,
      `${times(steepest.growth)} (${steepest.where})`,
    ]);
  }
}
