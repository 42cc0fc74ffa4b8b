import { extname } from "node:path";
import { type Command, Option } from "commander";
import { printable } from "../core/diagnostics/printable.js";
import type { Dialect } from "../core/dialect.js";
import { TokenLimitError } from "../core/errors.js";
import { type DialectId, dialectIds, languageOf } from "../dialects/ids.js";
import { dialect } from "../dialects/registry.js";
import { defaultDelimiters } from "../dialects/segment/options.js";
import { delimitersList, encodingName, specialsList } from "./flags.js";
import { STDIN } from "./input/bytes.js";
import { displayName, readText } from "./input/text.js";
import { COLOR_CHOICES, type ColorChoice, complain } from "./output.js";
import { UsageError } from "./status.js";

/** The flags that `tokenize` and `check` share. */
export interface SourceFlags {
  dialect?: DialectId;
  text?: string;
  specials?: string[];
  delimiters?: string[];
  encoding?: string;
  color: ColorChoice;
}

export interface Source {
  name: string;
  dialect: Dialect;
  chunks: AsyncIterable<string> | Iterable<string>;
}

export const dialectByExtension: ReadonlyMap<string, DialectId> = new Map([
  [".foo", "foolang-2024"],
  [".ch", "chronos-extended"],
  [".uexl", "uexl-2026"],
]);

export function takesSources(command: Command): Command {
  return command
    .argument("[files...]", "the files to read; standard input if there are none, or for -")
    .addOption(
      new Option("-d, --dialect <id>", "the dialect, unless the extension tells").choices(
        dialectIds,
      ),
    )
    .option("-e, --text <text>", "read this text in place of a file")
    .option(
      "--specials <list>",
      "the segmenter's specials, between spaces or as a JSON array",
      specialsList,
    )
    .option(
      "--delimiters <characters>",
      "the segmenter's delimiters; \\n, \\r and \\t are understood",
      delimitersList,
    )
    .option("--encoding <label>", "the files' encoding, in place of detecting it", encodingName)
    .addOption(
      new Option("--color <when>", "when to use colour").choices(COLOR_CHOICES).default("auto"),
    );
}

/** Handles each input in turn. One that cannot be read gets a line, and does not stop the others. */
export async function forEachSource(
  files: string[],
  flags: SourceFlags,
  handle: (source: Source) => Promise<void>,
): Promise<void> {
  const { text, encoding } = flags;
  if (text !== undefined && files.length > 0)
    throw new UsageError("give either files or -e, not both");
  const chosen = flags.dialect && configured(flags.dialect, flags);

  for (const path of files.length > 0 ? files : [STDIN]) {
    const name = text === undefined ? displayName(path) : "<text>";
    try {
      const chunks = text === undefined ? readText(path, encoding) : [text];
      await handle({ name, dialect: chosen ?? configured(idOf(path), flags), chunks });
    } catch (error) {
      if (error instanceof TokenLimitError) complain(`${printable(name)}:${error.message}`);
      else if (error instanceof UsageError) complain(`${printable(name)}: ${error.message}`);
      else throw error;
    }
  }
}

function idOf(path: string): DialectId {
  const id = dialectByExtension.get(extname(path).toLowerCase());
  if (id === undefined) throw new UsageError(`choose a dialect with -d: ${dialectIds.join(", ")}`);
  return id;
}

function configured(id: string, { specials, delimiters }: SourceFlags): Dialect {
  // CR too, so that a file with CRLF line ends gives the same words.
  const usual =
    languageOf(id as DialectId) === "segment" ? [...defaultDelimiters, "\r"] : undefined;
  try {
    return dialect(id, { specials, delimiters: delimiters ?? usual });
  } catch (error) {
    throw new UsageError((error as Error).message);
  }
}
