// `twinlex playground`: one page in which to watch a dialect's rules at work.
import { writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { Command } from "commander";
import { printable } from "../../core/diagnostics/printable.js";
import { DIALECT_CHOICES, loadDialect } from "../load-dialect.js";
import { print } from "../output.js";
import { bundle } from "../playground/bundle.js";
import { page } from "../playground/page.js";
import { pageOf, readFile, twinOf, warnOfFailures } from "../spec-page.js";
import { asUsageError, UsageError } from "../status.js";

interface PlaygroundFlags {
  dialect?: string;
  twin?: string;
  page?: string;
  sample?: string;
  out: string;
}

export const playground: Command = new Command("playground")
  .description("write the playground, one self-contained web page, and print its path")
  .option("-d, --dialect <id>", `the dialect to open: ${DIALECT_CHOICES}`)
  .option("--twin <module>", "a module that exports the twin of your own dialect")
  .option("--page <file>", "the spec page of your own dialect, in Markdown")
  .option("--sample <file>", "the text to open on")
  .option("-o, --out <file>", "where to write it", "twinlex-playground.html")
  .action(run);

async function run(flags: PlaygroundFlags): Promise<void> {
  const html = await pageFor(flags);
  try {
    writeFileSync(flags.out, html);
  } catch (error) {
    throw asUsageError(error, `cannot write ${flags.out}: `);
  }
  return print(`${printable(resolve(flags.out))}\n`);
}

async function pageFor(flags: PlaygroundFlags): Promise<string> {
  const { dialect: first } = flags;
  const loaded = first === undefined ? undefined : await loadDialect(first);
  const sample = flags.sample === undefined ? undefined : await readFile(flags.sample);
  const twin = await twinOf(loaded?.module, flags.twin);
  if (first === undefined || loaded?.module === undefined) {
    if (flags.page !== undefined)
      throw new UsageError("--page needs -d with the path of your dialect");
    return page({ first, sample });
  }
  const spec = await pageOf(loaded, flags.page);
  if (flags.page !== undefined) await warnOfFailures(spec, flags.page, loaded.dialect);
  const { script, sources } = await bundle(first, loaded.module, twin);
  return page({ first, sample, own: { sources, page: spec.markdown } }, script);
}
