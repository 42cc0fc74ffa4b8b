// `twinlex spec`: prints a dialect's page in one of its forms, checks it, or updates it.
import { Command, Option } from "commander";
import type { Dialect } from "../../core/dialect.js";
import { languageOf } from "../../dialects/ids.js";
import { counted } from "../../fuzz/report/counted.js";
import type { PageFailure, Twin } from "../../spec/check.js";
import type { SpecPage } from "../../spec/page.js";
import { formatOption, takesDialects } from "../flags.js";
import { type LoadedDialect, loadDialect } from "../load-dialect.js";
import { lexerOf, type UserModule } from "../modules.js";
import { jsonArray, print, printableLines, printError, toJson } from "../output.js";
import { packageFile } from "../package-files.js";
import { pageOf, placed, twinOf, warnOfFailures } from "../spec-page.js";
import { FOUND_FAULTS, raiseStatus, UsageError } from "../status.js";
import { updatePageFile } from "../update-page.js";

const FORMATS = ["markdown", "json", "jsonl", "html"] as const;

interface SpecFlags {
  format: (typeof FORMATS)[number];
  page?: string;
  check?: boolean;
  update?: boolean;
  twin?: string;
}

export const spec: Command = takesDialects(new Command("spec"))
  .description("print a dialect's spec page or its examples, or check or update the page")
  .addOption(formatOption(FORMATS))
  .option("--page <file>", "your page, in Markdown; without one, your dialect gets a starter page")
  .addOption(new Option("--check", "hold the page to the grammar and the twin").conflicts("format"))
  .addOption(
    new Option(
      "--update",
      "write the grammar's tokens and missing sections into --page, and check it",
    ).conflicts(["format", "check"]),
  )
  .option(
    "--twin <module>",
    "with --check or --update: a module that exports the twin of your dialect",
  )
  .action(run);

async function run(name: string, flags: SpecFlags): Promise<void> {
  const loaded = await loadDialect(name);
  const { dialect, builtIn } = loaded;
  if (flags.twin !== undefined && !flags.check && !flags.update) {
    throw new UsageError("--twin needs --check or --update");
  }
  if (flags.page === undefined && (flags.update || (flags.check && builtIn === undefined))) {
    const flag = flags.update ? "--update" : "--check";
    throw new UsageError(`${flag} needs --page; to begin a page, run "twinlex spec ${name}"`);
  }
  const page = await pageOf(loaded, flags.page);
  const path = flags.page ?? name;
  if (flags.check || flags.update) {
    const twinModule = await twinOf(loaded.module, flags.twin);
    const current = flags.update ? await updatePageFile(page, path, dialect) : page;
    return check(current, path, loaded, twinModule);
  }
  if (flags.format === "markdown") return print(page.markdown);
  if (flags.format !== "html") return printCases(page, path, dialect, flags.format);
  if (builtIn !== undefined && flags.page === undefined) {
    return print(packageFile(`dist/spec/${languageOf(builtIn)}.html`));
  }
  if (flags.page !== undefined) await warnOfFailures(page, path, dialect);
  const { pageHtml } = await import("../../spec/html.js");
  return print(pageHtml(page, dialect));
}

async function check(
  page: SpecPage,
  path: string,
  { dialect, builtIn }: LoadedDialect,
  twinModule: UserModule | undefined,
): Promise<void> {
  const lexer = twinModule && lexerOf(twinModule);
  const twin: Twin | undefined =
    typeof lexer === "object" ? (input) => lexer.tokenize(input) : lexer;
  const { checkPage } = await import("../../spec/check.js");
  const failures = await checkPage(page, dialect, twin);
  const examples = counted(page.examples.length, "example");
  const lexers = twin || builtIn ? "the grammar and its twin" : "the grammar; there is no twin";
  const summary =
    failures.length > 0
      ? `${report(path, failures)}${counted(failures.length, "failure")}.`
      : "Every rule has a section, and no example fails.";
  return print(`${summary} Checked ${examples} on ${lexers}.\n`);
}

/** The cases take their offsets and types from the grammar, so the examples must hold for it. */
async function printCases(
  page: SpecPage,
  path: string,
  dialect: Dialect,
  format: "json" | "jsonl",
): Promise<void> {
  const { conformanceCase, exampleFailure } = await import("../../spec/check.js");
  const failures = page.examples.flatMap((example) => exampleFailure(example, dialect) ?? []);
  if (failures.length > 0) return printError(report(path, failures));
  const cases = page.examples
    .filter(({ id = dialect.id }) => id === dialect.id)
    .map((example) => toJson(conformanceCase(example, dialect)));
  if (format === "jsonl") return print(cases.map((each) => `${each}\n`).join(""));
  const array = jsonArray();
  return print(`${cases.map(array.item).join("")}${array.close()}\n`);
}

function report(path: string, failures: PageFailure[]): string {
  raiseStatus(FOUND_FAULTS);
  return printableLines(failures.map((failure) => `${placed(path, failure)}\n`).join(""));
}
