// Texts of 10 MB that keep the matcher busy, each in a process with a small heap.
import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { trials } from "../bench/memory-trial.js";
import { root } from "../cli/run.js";

test.each(Object.keys(trials))("%s fits a heap of 256 MB", (name) => {
  const args = ["--max-old-space-size=256", "test/bench/memory-trial.js", name];
  const { tokens } = JSON.parse(execFileSync(process.execPath, args, { cwd: root }));
  expect(tokens).toBe(trials[name].tokens);
});
