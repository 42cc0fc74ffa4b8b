// `twinlex spec`: a dialect's page, or its examples as conformance cases.
import { Command } from "commander";
import type { Dialect } from "../../core/dialect.js";
import { type DialectId, languageOf } from "../../dialects/ids.js";
import { parsePage } from "../../spec/page.js";
import { dialectArgument, formatOption } from "../flags.js";
import { loadDialect } from "../load-dialect.js";
import { jsonArray, print, toJson } from "../output.js";
import { packageFile, specPage } from "../package-files.js";
import { oneLine, UsageError } from "../status.js";

const FORMATS = ["markdown", "json", "jsonl", "html"] as const;
type Format = (typeof FORMATS)[number];

export const spec: Command = new Command("spec")
  .description("print a dialect's spec page, or its examples as conformance cases")
  .addArgument(dialectArgument())
  .addOption(formatOption(FORMATS))
  .action(run);

async function run(name: string, { format }: { format: Format }): Promise<void> {
  const { dialect, builtIn } = await loadDialect(name);
  return print(builtIn === undefined ? await derived(dialect, format) : written(builtIn, format));
}

function written(id: DialectId, format: Format): string {
  if (format === "html") return packageFile(`dist/spec/${languageOf(id)}.html`);
  const page = specPage(languageOf(id));
  if (format === "markdown") return page;

  const cases = parsePage(page)
    .examples.filter((example) => example.id === id)
    .map(({ input, options, tokens }) => toJson({ input, options, tokens }));
  if (format === "jsonl") return `${cases.join("\n")}\n`;
  const array = jsonArray();
  return `${cases.map(array.item).join("")}${array.close()}\n`;
}

async function derived(dialect: Dialect, format: Format): Promise<string> {
  if (format !== "html") {
    throw new UsageError("a dialect from a module has no written page; use --format html");
  }
  const { derivedPage } = await import("../../spec/derived-page.js");
  try {
    return derivedPage(dialect);
  } catch (error) {
    throw new UsageError(`the page cannot be derived: ${oneLine(error)}`);
  }
}
