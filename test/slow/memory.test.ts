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

test("a remembered pattern does not keep its source alive", () => {
  const program = `
    const { closedBy, defineDialect, runOf } = require("./dist/cjs/index.js");
    const rules = { Raw: closedBy(runOf(/\\w/), (opening) => opening) };
    const d = defineDialect({ id: "raw", rules });
    for (let count = 0; count < 40; count++) {
      const tag = "a_rather_long_tag_" + count;
      process.stdout.write(String(d.scan(tag + " ".repeat(5e6) + tag).length));
    }`;
  const args = ["--max-old-space-size=64", "-e", program];
  expect(String(execFileSync(process.execPath, args, { cwd: root }))).toBe("2".repeat(40));
});
