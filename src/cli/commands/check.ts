import { Command } from "commander";
import { formatOption } from "../flags.js";
import { jsonArray, print, toJson } from "../output.js";
import { printDiagnostics, readSource } from "../pipeline.js";
import { forEachSource, type SourceFlags, takesSources } from "../sources.js";

interface Flags extends SourceFlags {
  format: "text" | "json";
}

export const check: Command = takesSources(new Command("check"))
  .description("report every Invalid token, and nothing else")
  .addOption(formatOption(["text", "json"]))
  .action(run);

async function run(files: string[], flags: Flags): Promise<void> {
  const array = flags.format === "json" ? jsonArray() : undefined;
  await forEachSource(files, flags, async (source) => {
    const file = source.name;
    for await (const { diagnostics } of readSource(source)) {
      if (array)
        await print(diagnostics.map((each) => array.item(toJson({ file, ...each }))).join(""));
      else await printDiagnostics(diagnostics, file, flags.color);
    }
  });
  if (array) await print(`${array.close()}\n`);
}
