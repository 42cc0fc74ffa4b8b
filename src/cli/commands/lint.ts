// `twinlex lint`: the rules of a dialect that cannot do what their writer meant.
import { Command } from "commander";
import { printable } from "../../core/diagnostics/printable.js";
import { counted } from "../../fuzz/report/counted.js";
import { formatOption, takesDialects } from "../flags.js";
import { loadGrammar } from "../load-dialect.js";
import { print, toJson } from "../output.js";
import { FOUND_FAULTS, raiseStatus, WRONG_USE } from "../status.js";

export const lint: Command = takesDialects(new Command("lint"))
  .description("find rules that can never match or never win")
  .addOption(formatOption(["text", "json"]))
  .action(run);

async function run(name: string, { format }: { format: "text" | "json" }): Promise<void> {
  const analysis = await import("../../analysis/index.js");
  const findings = analysis.lint(await loadGrammar(name));
  for (const { code } of findings) raiseStatus(code === "too-large" ? WRONG_USE : FOUND_FAULTS);
  if (format === "json") return print(`${toJson(findings)}\n`);

  const lines = findings.map(
    ({ code, mode, message }) =>
      `${code}: ${mode === "main" || code === "unused-mode" ? "" : `in the mode "${mode}", `}${message}`,
  );
  const count = findings.length === 0 ? "No findings" : counted(findings.length, "finding");
  return print([...lines, `${count} in ${name}.`].map((line) => `${printable(line)}\n`).join(""));
}
