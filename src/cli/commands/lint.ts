// `twinlex lint`: the rules of a dialect that cannot do what their writer meant.
import { Command } from "commander";
import type { LintFinding, LintWarning } from "../../analysis/index.js";
import { printable } from "../../core/diagnostics/printable.js";
import { counted } from "../../fuzz/report/counted.js";
import { formatOption, takesDialects } from "../flags.js";
import { loadGrammar } from "../load-dialect.js";
import { print, toJson, warn } from "../output.js";
import { FOUND_FAULTS, raiseStatus, WRONG_USE } from "../status.js";

interface LintFlags {
  format: "text" | "json";
  strict?: boolean;
}

const BLIND_TO_CONTEXT =
  "note: lint cannot see into `update`, so it takes a rule with `when` to be able to win in some context.";

export const lint: Command = takesDialects(new Command("lint"))
  .description("find rules that can never match or never win, and warn of likely mistakes")
  .option("--strict", "count warnings as findings, in the exit status and in JSON")
  .addOption(formatOption(["text", "json"]))
  .action(run);

async function run(name: string, { format, strict }: LintFlags): Promise<void> {
  const analysis = await import("../../analysis/index.js");
  const dialect = await loadGrammar(name);
  const all = analysis.lint(dialect, { warnings: true });
  const warnings = all.filter((each) => "warning" in each);
  const findings = all.filter((each) => !("warning" in each));
  const faults = strict ? all : findings;
  for (const { code } of faults) raiseStatus(code === "too-large" ? WRONG_USE : FOUND_FAULTS);
  if (format === "json") {
    for (const each of strict ? [] : warnings) warn(lineOf(each));
    return print(`${toJson(faults)}\n`);
  }

  const count = findings.length === 0 ? "No findings" : counted(findings.length, "finding");
  const more = warnings.length === 0 ? "" : ` ${counted(warnings.length, "warning")}.`;
  const rules = [dialect.rules, ...Object.values(dialect.modes)].flatMap((set) =>
    Object.values(set),
  );
  const hasWhen = rules.some(({ lexemes }) => lexemes.some(({ when }) => when));
  const lines = [
    ...all.map(lineOf),
    ...(dialect.context !== undefined && hasWhen ? [BLIND_TO_CONTEXT] : []),
    `${count} in ${name}.${more}`,
  ];
  return print(lines.map((line) => `${printable(line)}\n`).join(""));
}

function lineOf(found: LintFinding | LintWarning): string {
  const { code, mode, message } = found;
  const isAboutMode = code === "unused-mode" || code === "never-left";
  const where = mode === "main" || isAboutMode ? "" : `in the mode "${mode}", `;
  return `${"warning" in found ? "warning: " : ""}${code}: ${where}${message}`;
}
