// The command line that repeats a fuzzing run.
import type { Command } from "commander";
import type { Report } from "../../fuzz/index.js";

/** The flags that do not bear on what a run finds, or that the report's own figures replace. */
const LEFT_OUT = ["dialect", "format", "runs", "time", "seed", "updateBaseline", "recorded"];

export function replayCommand(command: Command, report: Report): string {
  const { seed, runs, skipped, record, counterexamples } = report;
  const isRecorded = record?.alone || counterexamples.at(-1)?.regression;
  const leftOut = isRecorded ? [...LEFT_OUT, "complete"] : LEFT_OUT;
  const flags = command.options.flatMap((option) => {
    const name = option.attributeName();
    const value = command.getOptionValue(name);
    if (leftOut.includes(name) || command.getOptionValueSource(name) !== "cli") return [];
    const words = option.variadic ? value : [String(value)];
    return [option.long, ...(typeof value === "boolean" ? [] : words)];
  });
  const extent = command.getOptionValue("complete")
    ? []
    : ["--seed", seed, "--runs", Math.max(1, runs + skipped)];
  return ["twinlex", "fuzz", ...command.args, ...flags, ...(isRecorded ? ["--recorded"] : extent)]
    .map((word) => shellWord(String(word)))
    .join(" ");
}

/** A word as one argument: for a POSIX shell, or for the Command Prompt of Windows. */
export function shellWord(word: string, platform = process.platform): string {
  if (platform !== "win32")
    return /^[\w./:=@%+,-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
  if (/^[\w./\\:=+-]+$/.test(word)) return word;
  // A doubled quote keeps the prompt within its quotes, and backslashes are special only before one.
  // The prompt expands %NAME% even there, so a percent sign is escaped outside them.
  const quoted = (part: string): string =>
    `"${part.replace(/(\\*)("|$)/g, (_, slashes, quote) => slashes + slashes + quote + quote)}"`;
  return word.split("%").map(quoted).join("^%");
}
