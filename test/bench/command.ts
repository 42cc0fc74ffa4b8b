// The command from end to end, in a process of its own.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { file } from "./corpus.js";
import { figure, race, table, times } from "./measure.js";

const main = fileURLToPath(new URL("../../dist/cli/main.js", import.meta.url));

export function command() {
  const folder = mkdtempSync(join(tmpdir(), "twinlex-bench-"));
  const node =
    (...args) =>
    () => {
      if (spawnSync(process.execPath, args, { stdio: "ignore" }).status !== 0)
        throw new Error(`${args} failed`);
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
    const ms = race(
      {
        bare: node("-e", ""),
        check: node(main, "check", path),
        jsonl: node(main, "tokenize", "-f", "jsonl", path),
      },
      3,
    );
    row([name, ...[ms.bare, ms.check, ms.jsonl].map(figure), times(ms.jsonl / ms.check)]);
  }
  rmSync(folder, { recursive: true });
}
