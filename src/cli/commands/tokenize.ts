// `twinlex tokenize`: the tokens of files, in one of several formats.
import { Command, Option } from "commander";
import { INVALID_POLICIES, type TokenizeOptions } from "../../core/drivers/options.js";
import { formatOption, wholeNumber } from "../flags.js";
import { renderers } from "../formats.js";
import { standsForMany } from "../input/paths.js";
import { jsonArray, print, usesColor } from "../output.js";
import { printDiagnostics, readSource } from "../pipeline.js";
import { forEachSource, liveOption, type SourceFlags, takesSources } from "../sources.js";
import { UsageError } from "../status.js";
import { scanForModes } from "../token-modes.js";

interface Flags extends SourceFlags, TokenizeOptions {
  format: keyof typeof renderers;
  modes?: boolean;
}

export const tokenize: Command = takesSources(new Command("tokenize"))
  .description("print the tokens of files, standard input or a text")
  .addOption(formatOption(Object.keys(renderers)))
  .addOption(
    new Option(
      "--on-invalid <policy>",
      "go on after an Invalid token, stop after it, or fail before it",
    )
      .choices(INVALID_POLICIES)
      .default("continue"),
  )
  .option("--max-tokens <count>", "fail at the first token past this many", wholeNumber(0))
  .option("--trivia", "give skipped text as tokens too")
  .addOption(new Option("--modes", "show the mode in which each token was read").conflicts("live"))
  .addOption(liveOption())
  .action(run);

async function run(files: string[], flags: Flags): Promise<void> {
  const { format, onInvalid, maxTokens, modes = false } = flags;
  if (modes && (format === "highlight" || format === "codes"))
    throw new UsageError("--modes is for the formats table, json and jsonl");
  const options = { onInvalid, maxTokens, trivia: flags.trivia === true || format === "highlight" };
  const color = usesColor(process.stdout, flags.color);
  const several = files.length > 1 || files.some(standsForMany);
  const outer = several && format === "json" ? jsonArray() : undefined;

  await forEachSource(files, flags, async (source) => {
    const renderer = renderers[format]({
      dialect: source.dialect,
      file: several ? source.name : undefined,
      color,
      modes,
    });
    const scanned = modes ? await scanForModes(source, options.trivia) : undefined;
    // An input's output opens once the input proves readable, and always closes, so JSON stays whole.
    let isOpen = false;
    try {
      for await (const { tokens, diagnostics, isLast } of readSource(
        scanned?.source ?? source,
        options,
      )) {
        if (!isOpen) await print(outer?.item(renderer.open) ?? renderer.open);
        isOpen = true;
        await print(renderer.tokens(scanned?.withModes(tokens) ?? tokens));
        if (isLast) {
          // Closed first, so that at a terminal the last diagnostics begin on a line of their own.
          isOpen = false;
          await print(renderer.close());
        }
        await printDiagnostics(diagnostics, source.name, flags.color);
      }
    } finally {
      if (isOpen) await print(renderer.close());
    }
  });
  if (outer) await print(`${outer.close()}\n`);
}
