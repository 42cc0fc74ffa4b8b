// The command from end to end, in a process of its own.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { file } from "./corpus.js";
import { figure, median, table, times } from "./measure.js";

const main = fileURLToPath(new URL("../../dist/cli/main.js", import.meta.url));

export function command() {
  const folder = mkdtempSync(join(tmpdir(), "twinlex-bench-"));
  const node =
    (...args) =>
    () => {
      const began = performance.now();
      if (spawnSync(process.execPath, args, { stdio: "ignore" }).status !== 0)
        throw new Error(`${args} failed`);
      return performance.now() - began;
    };
  const row = table("The command on Chronos, in ms", [
    "input",
    "Node alone",
    "check",
    "tokenize -f jsonl",
    "jsonl ÷ check",
  ]);
  for (const [name, bytes] of [
    ["4 kB", 4000],
    ["20 MB", 20_000_000],
  ]) {
    const path = join(folder, "source.ch");
    writeFileSync(path, file("chronos-extended", bytes));
    const runs = [
      node("-e", ""),
      node(main, "check", path),
      node(main, "tokenize", "-f", "jsonl", path),
    ];
    const rounds = Array.from({ length: 5 }, () => runs.map((run) => run()));
    const [bare, check, jsonl] = runs.map((_, index) =>
      median(rounds.map((round) => round[index])),
    );
    row([name, ...[bare, check, jsonl].map(figure), times(jsonl / check)]);
  }
  rmSync(folder, { recursive: true });
}
