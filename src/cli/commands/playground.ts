// `twinlex playground`: one page in which to watch a dialect's rules at work.
import { writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { Command } from "commander";
import { printable } from "../../core/diagnostics/printable.js";
import { DIALECT_CHOICES, loadDialect } from "../load-dialect.js";
import { importModule, lexerOf, type UserModule } from "../modules.js";
import { print } from "../output.js";
import { bundle } from "../playground/bundle.js";
import { page } from "../playground/page.js";
import { asUsageError, oneLine, UsageError } from "../status.js";

interface Flags {
  dialect?: string;
  twin?: string;
  out: string;
}

export const playground: Command = new Command("playground")
  .description("write the playground, one self-contained web page, and print its path")
  .option("-d, --dialect <id>", `the dialect to open: ${DIALECT_CHOICES}`)
  .option("--twin <module>", "a module that exports the twin of your own dialect")
  .option("-o, --out <file>", "where to write it", "twinlex-playground.html")
  .action(run);

async function run(flags: Flags): Promise<void> {
  const html = await pageFor(flags);
  try {
    writeFileSync(flags.out, html);
  } catch (error) {
    throw asUsageError(error, `cannot write ${flags.out}: `);
  }
  return print(`${printable(resolve(flags.out))}\n`);
}

async function pageFor({ dialect: first, twin }: Flags): Promise<string> {
  const loaded = first === undefined ? undefined : await loadDialect(first);
  if (first === undefined || loaded?.module === undefined) {
    if (twin !== undefined) throw new UsageError("--twin needs -d with the path of your dialect");
    return page({ first });
  }
  const { script, sources } = await bundle(first, loaded.module, await twinOf(loaded.module, twin));
  const examples = await import("../../analysis/inputs/examples.js")
    .then(({ examplesOf }) => examplesOf(loaded.dialect))
    .catch((error) => {
      throw new UsageError(`${first}: ${oneLine(error)}`);
    });
  return page({ first, own: { sources, examples } }, script);
}

/** As for `fuzz`: the one that is named, or else the export `twin` of the dialect's module. */
async function twinOf(own: UserModule, named: string | undefined): Promise<UserModule | undefined> {
  if (named === undefined && own.exports.twin === undefined) return undefined;
  const module = named === undefined ? { ...own, name: "twin" } : await importModule(named);
  lexerOf(module);
  return module;
}
