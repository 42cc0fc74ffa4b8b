// The inputs of `tokenize` and `check`: their flags, their files, and the dialect of each.
import { extname } from "node:path";
import { type Command, Option } from "commander";
import { printable } from "../core/diagnostics/printable.js";
import type { Dialect } from "../core/dialect.js";
import type { DialectOptions } from "../dialects/descriptor.js";
import { type DialectId, languageNames, languageOf, languages } from "../dialects/ids.js";
import { descriptors, dialectOptions, optionsOf } from "../dialects/registry.js";
import { characterList, textList } from "./flags.js";
import { STDIN } from "./input/bytes.js";
import { decodersFor } from "./input/decoders.js";
import { BinaryFileError } from "./input/detect.js";
import { filesAt, isFolder } from "./input/paths.js";
import { displayName, readText } from "./input/text.js";
import { configured, DIALECT_CHOICES, type LoadedDialect, loadDialect } from "./load-dialect.js";
import { COLOR_CHOICES, type ColorChoice, complain, warn } from "./output.js";
import { UsageError } from "./status.js";

/** The flags that `tokenize`, `check` and `explain` share. */
export interface SourceFlags extends DialectOptions {
  dialect?: string;
  text?: string;
  encoding?: string;
  live?: boolean;
  color: ColorChoice;
}

export interface Source {
  name: string;
  dialect: Dialect;
  chunks: AsyncIterable<string> | Iterable<string>;
  /** Whether the next chunk may be long in coming. */
  live: boolean;
}

export const dialectByExtension: ReadonlyMap<string, DialectId> = new Map(
  languageNames.map((name) => [descriptors[name].extension, languages[name].at(-1) as DialectId]),
);

export function takesSources(command: Command): Command {
  command
    .argument("[files...]", "files, folders or globs; standard input if there are none, or for -")
    .option("-d, --dialect <id>", `unless the extension tells: ${DIALECT_CHOICES}`)
    .option("-e, --text <text>", "read this text in place of a file");
  for (const { name, holds, help } of dialectOptions) {
    if (holds === "texts") command.option(`--${name} <list>`, help, textList);
    else command.option(`--${name} <characters>`, help, characterList);
  }
  return command
    .option("--encoding <label>", "the files' encoding, in place of detecting it")
    .addOption(
      new Option("--color <when>", "when to use colour").choices(COLOR_CHOICES).default("auto"),
    );
}

export const liveOption = (): Option =>
  new Option("--live", "read a pipe as it comes, without waiting for its end");

/** Handles each input in turn. One that cannot be read gets a line, and does not stop the others. */
export async function forEachSource(
  paths: string[],
  flags: SourceFlags,
  handle: (source: Source) => Promise<void>,
): Promise<void> {
  const { text, live = false } = flags;
  if (text !== undefined && paths.length > 0)
    throw new UsageError("give either files or -e, not both");
  const newDecoder = flags.encoding === undefined ? undefined : await decodersFor(flags.encoding);
  const chosen = flags.dialect === undefined ? undefined : await loadDialect(flags.dialect);
  const chosenWithFlags = chosen && withFlags(chosen, flags);
  const byId = new Map<DialectId, Dialect>();

  async function dialectOf(path: string): Promise<Dialect> {
    const id = idOf(path);
    if (id === undefined) throw new UsageError(`choose a dialect with -d: ${DIALECT_CHOICES}`);
    const dialect = byId.get(id) ?? withFlags(await loadDialect(id), flags);
    byId.set(id, dialect);
    return dialect;
  }

  for (const named of paths.length > 0 ? paths : [STDIN]) {
    const files = await sourceFiles(named, chosen).catch((error) => report(named, error));
    for (const path of files ?? []) {
      const name = text === undefined ? displayName(path) : "<text>";
      try {
        const dialect = chosenWithFlags ?? (await dialectOf(path));
        const chunks =
          text === undefined ? readText(path, { newDecoder, live }, dialect.lineEnds) : [text];
        await handle({ name, dialect, chunks, live });
      } catch (error) {
        // A folder or a glob may hold a binary file that nobody meant to have read.
        const isIncidental = error instanceof BinaryFileError && path !== named && !idOf(path);
        if (isIncidental) warn(`${printable(name)}: left out, as it is not text`);
        else report(name, error);
      }
    }
  }
}

function report(name: string, error: unknown): undefined {
  if (!(error instanceof UsageError)) throw error;
  complain(`${printable(name)}${error.place}: ${error.message}`);
}

const idOf = (path: string): DialectId | undefined =>
  dialectByExtension.get(extname(path).toLowerCase());

/** Of a folder, the files with a fitting extension; or all its files, if none fits the chosen dialect. */
async function sourceFiles(named: string, chosen: LoadedDialect | undefined): Promise<string[]> {
  const files = await filesAt(named);
  if (!isFolder(named)) return files;
  const fitting = files.filter((path) => {
    const id = idOf(path);
    if (id === undefined || chosen === undefined) return id !== undefined;
    return chosen.builtIn !== undefined && languageOf(id) === languageOf(chosen.builtIn);
  });
  if (fitting.length > 0) return fitting;
  if (files.length === 0) throw new UsageError("is a folder with no files in it");
  if (chosen !== undefined) return files;
  const extensions = [...dialectByExtension.keys()].join(", ");
  throw new UsageError(`has no file that ends in ${extensions}; choose a dialect with -d`);
}

function withFlags(loaded: LoadedDialect, flags: SourceFlags): Dialect {
  const taken = optionsOf(loaded.builtIn);
  const options = dialectOptions.map((option) => [
    option.name,
    flags[option.name] ?? (taken?.includes(option) ? option.commandDefaults : undefined),
  ]);
  return configured(loaded, Object.fromEntries(options.filter(([, list]) => list)));
}
