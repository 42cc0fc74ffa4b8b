import { Command } from "commander";
import { type DialectId, languageOf } from "../../dialects/ids.js";
import { parsePage } from "../../spec/page.js";
import { dialectArgument, formatOption } from "../flags.js";
import { jsonArray, print, toJson } from "../output.js";
import { specPage } from "../package-files.js";

export const spec: Command = new Command("spec")
  .description("print a dialect's spec page, or its examples as conformance cases")
  .addArgument(dialectArgument())
  .addOption(formatOption(["markdown", "json", "jsonl"]))
  .action(run);

function run(id: DialectId, { format }: { format: "markdown" | "json" | "jsonl" }): Promise<void> {
  const page = specPage(languageOf(id));
  if (format === "markdown") return print(page);

  const cases = parsePage(page)
    .examples.filter((example) => example.id === id)
    .map(({ input, options, tokens }) => toJson({ input, options, tokens }));
  if (format === "jsonl") return print(`${cases.join("\n")}\n`);
  const array = jsonArray();
  return print(`${cases.map(array.item).join("")}${array.close()}\n`);
}
