// Arguments and flags that several commands share, and the readers of their values.
import { type Command, InvalidArgumentError, Option } from "commander";
import { OFFSET_UNITS } from "../fuzz/lexers/offsets.js";
import { DIALECT_CHOICES } from "./load-dialect.js";
import { UsageError } from "./status.js";

/**
 * Gives a command an argument for each of its dialects, which `-d` may stand in for. The command's
 * action gets them as arguments either way, those of `-d` first.
 */
export function takesDialects(command: Command, names: readonly string[] = ["id"]): Command {
  for (const name of names) command.argument(`[${name}]`, DIALECT_CHOICES);
  const collect = (id: string, earlier: string[] = []): string[] => [...earlier, id];
  return command
    .option("-d, --dialect <id>", "another way to name a dialect", collect)
    .hook("preAction", () => {
      const given: string[] = [...(command.getOptionValue("dialect") ?? []), ...command.args];
      if (given.length !== names.length) {
        const wanted = names.length === 1 ? "one dialect" : `${names.length} dialects`;
        throw new UsageError(
          `${command.name()} takes ${wanted}, with or without -d, but got ${given.length || "none"}; choose ${DIALECT_CHOICES}`,
        );
      }
      command.args = command.processedArgs = given;
      command.setOptionValue("dialect", undefined);
    });
}

export const formatOption = (formats: readonly string[]): Option =>
  new Option("-f, --format <format>", "the form of the output")
    .choices(formats)
    .default(formats[0]);

export const offsetsOption = (): Option =>
  new Option("--offsets <unit>", "what the protocol's offsets count")
    .choices(OFFSET_UNITS)
    .default("utf16");

export const wholeNumber =
  (min: number) =>
  (text: string): number => {
    const value = /^-?\d+$/.test(text) ? Number(text) : NaN;
    if (Number.isSafeInteger(value) && value >= min) return value;
    throw new InvalidArgumentError(`It must be a whole number, ${min} or more.`);
  };

const MAX_SECONDS = 2_000_000;

export function seconds(text: string): number {
  if (Number(text) > 0 && Number(text) <= MAX_SECONDS) return Number(text);
  throw new InvalidArgumentError(`It must be a number of seconds above 0, up to ${MAX_SECONDS}.`);
}

/** The strings of a JSON array, if the text is one. `[ ]` is none: it lists the two brackets. */
function jsonList(text: string): string[] | undefined {
  if (!/^\[(\]$|\s*")/.test(text)) return undefined;
  try {
    return JSON.parse(text);
  } catch {
    throw new InvalidArgumentError("It begins like a JSON array, but is not one.");
  }
}

export const textList = (text: string): string[] => jsonList(text) ?? text.trim().split(/ +/);

const controls: Record<string, string> = { n: "\n", r: "\r", t: "\t", "\\": "\\" };

export const characterList = (text: string): string[] =>
  jsonList(text) ?? [
    ...text.replace(/\\([nrt\\])/g, (_, name: string) => controls[name] as string),
  ];
