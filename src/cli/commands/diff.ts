// `twinlex diff`: a proof that two dialects are the same, or an input for each way in which they differ.
import { Command } from "commander";
import type { RuleDifference } from "../../analysis/index.js";
import { printable, quote } from "../../core/diagnostics/printable.js";
import type { Dialect } from "../../core/dialect.js";
import { counted } from "../../fuzz/report/counted.js";
import { formatOption, takesDialects } from "../flags.js";
import { clearProgress, progressLine } from "../fuzzing/progress.js";
import { loadGrammar } from "../load-dialect.js";
import { print, toJson } from "../output.js";
import { FOUND_FAULTS, raiseStatus, WRONG_USE } from "../status.js";

export const diff: Command = takesDialects(new Command("diff"), ["a", "b"])
  .description("prove two dialects equal, or list the rules in which they differ")
  .addOption(formatOption(["text", "json"]))
  .action(run);

async function run(a: string, b: string, { format }: { format: "text" | "json" }): Promise<void> {
  const { search } = await import("../../analysis/proofs/compare.js");
  const dialects = [await loadGrammar(a), await loadGrammar(b)] as const;
  const width = Math.max(a.length, b.length);
  const { differences, unproved } = search(...dialects, Infinity, {
    onProgress: progressLine(),
    onDifference(difference) {
      raiseStatus(FOUND_FAULTS);
      if (format === "json") return;
      const tokens = [a, b].map(
        (name, side) =>
          `  ${name.padEnd(width)}  ${tokenIn(dialects[side] as Dialect, difference, side)}`,
      );
      clearProgress();
      void print(asLines([quote(difference.input, 200), ...tokens]));
    },
  });
  clearProgress();
  const verdict =
    differences.length > 0 ? "different" : unproved === undefined ? "equal" : "unknown";
  if (verdict === "unknown") raiseStatus(WRONG_USE);
  if (format === "json") return print(`${toJson({ verdict, differences, unproved })}\n`);

  const summary = {
    equal: `${a} and ${b} give the same tokens on every text.`,
    different: `They differ in ${counted(differences.length, "pair")} of rules.${unproved ? ` There may be more: ${unproved}.` : ""}`,
    unknown: `No difference was found, but there is no proof: ${unproved}.`,
  };
  return print(asLines([summary[verdict]]));
}

const asLines = (lines: string[]): string => lines.map((line) => `${printable(line)}\n`).join("");

function tokenIn(dialect: Dialect, { input, index, rules }: RuleDifference, side: number): string {
  const token = dialect.tokenize(input, { trivia: true })[index];
  if (token === undefined) return "no token";
  const { kind, text, error, line, column } = token;
  const rule = rules[side] === undefined ? "" : `, by the rule ${rules[side]}`;
  const shown = quote(text);
  const length = shown.endsWith("…") ? ` (${counted([...text].length, "character")})` : "";
  return `${kind} ${shown}${length}${error ? ` (${error})` : ""} at ${line}:${column}${rule}`;
}
