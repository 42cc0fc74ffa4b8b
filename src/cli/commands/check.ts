// `twinlex check`: the diagnostics of files, and how many there were.
import { Command } from "commander";
import type { Diagnostic } from "../../core/diagnostics/diagnostic.js";
import { counted } from "../../fuzz/report/counted.js";
import { formatOption, wholeNumber } from "../flags.js";
import { standsForMany } from "../input/paths.js";
import { jsonArray, print, printError, toJson } from "../output.js";
import { printDiagnostics, readSource } from "../pipeline.js";
import { forEachSource, liveOption, type SourceFlags, takesSources } from "../sources.js";
import { WRONG_USE } from "../status.js";

interface Flags extends SourceFlags {
  format: "text" | "json";
  maxErrors?: number;
}

const SHOWN_AT_A_TERMINAL = 50;

export const check: Command = takesSources(new Command("check"))
  .description(
    "report Invalid tokens, unclosed modes or brackets, and warnings, but print no tokens",
  )
  .addOption(formatOption(["text", "json"]))
  .option(
    "--max-errors <count>",
    `show only this many, or "all" (default: ${SHOWN_AT_A_TERMINAL} at a terminal, else all)`,
    (text) => (text === "all" ? Infinity : wholeNumber(0)(text)),
  )
  .addOption(liveOption())
  .action(run);

async function run(files: string[], flags: Flags): Promise<void> {
  const array = flags.format === "json" ? jsonArray() : undefined;
  const atTerminal = !array && process.stderr.isTTY === true;
  const tally = new Tally(
    flags.maxErrors ?? (atTerminal && !flags.live ? SHOWN_AT_A_TERMINAL : Infinity),
  );

  await forEachSource(files, flags, async (source) => {
    const file = source.name;
    for await (const { diagnostics } of readSource(source)) {
      const shown = tally.add(diagnostics, file);
      if (array) await print(shown.map((each) => array.item(toJson({ file, ...each }))).join(""));
      else await printDiagnostics(shown, file, flags.color);
    }
  });
  if (array) await print(`${array.close()}\n`);

  // A clean run is silent if its files were named one by one, and no person is watching.
  const wantsSummary = tally.hasFindings || atTerminal || files.some(standsForMany);
  const countsFiles = !array && flags.text === undefined;
  if (tally.hidden > 0 || (countsFiles && wantsSummary)) await printError(tally.summary());
}

/** Counts diagnostics and files. Warnings have a limit of their own, so that they hide no error. */
class Tally {
  hidden = 0;
  private readonly counts = { error: 0, warning: 0 };
  private readonly files = new Set<string>();
  private readonly faulty = new Set<string>();

  constructor(private readonly limit: number) {}

  get hasFindings(): boolean {
    return this.faulty.size > 0;
  }

  /** Counts the diagnostics, and gives those that are within the limit. */
  add(diagnostics: Diagnostic[], file: string): Diagnostic[] {
    this.files.add(file);
    if (diagnostics.length > 0) this.faulty.add(file);
    const shown = diagnostics.filter(({ severity }) => ++this.counts[severity] <= this.limit);
    this.hidden += diagnostics.length - shown.length;
    return shown;
  }

  summary(): string {
    const { counts, files, faulty, hidden } = this;
    if (files.size === 0) return "";
    const all = counted(files.size, "file");
    if (!this.hasFindings) {
      const isPartial = process.exitCode === WRONG_USE;
      return isPartial
        ? "No errors in what was read, but the check is not complete.\n"
        : `No errors in ${all}.\n`;
    }
    const warnings = counts.warning > 0 ? ` and ${counted(counts.warning, "warning")}` : "";
    const where =
      faulty.size === files.size ? all : `${faulty.size.toLocaleString("en")} of ${all}`;
    const rest =
      hidden > 0 ? ` ${hidden.toLocaleString("en")} not shown; --max-errors all shows them.` : "";
    return `Found ${counted(counts.error, "error")}${warnings} in ${where}.${rest}\n`;
  }
}
