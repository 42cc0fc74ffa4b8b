import { Argument, InvalidArgumentError, Option } from "commander";
import { dialectIds } from "../dialects/ids.js";
import { OFFSET_UNITS } from "../fuzz/protocol.js";

export const dialectArgument = (): Argument =>
  new Argument("<id>", "the dialect").choices(dialectIds);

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

/** A JSON array of strings, if the text is one. `[ ]` is the two brackets. */
function jsonList(text: string): string[] | undefined {
  if (!/^\[(\]$|\s*")/.test(text)) return undefined;
  try {
    return JSON.parse(text);
  } catch {
    throw new InvalidArgumentError("It begins like a JSON array, but is not one.");
  }
}

export const specialsList = (text: string): string[] => jsonList(text) ?? text.trim().split(/ +/);

const controls: Record<string, string> = { n: "\n", r: "\r", t: "\t", "\\": "\\" };

export const delimitersList = (text: string): string[] =>
  jsonList(text) ?? [
    ...text.replace(/\\([nrt\\])/g, (_, name: string) => controls[name] as string),
  ];

export function encodingName(label: string): string {
  try {
    return new TextDecoder(label.replace(/^utf16/i, "utf-16")).encoding;
  } catch {
    throw new InvalidArgumentError(
      "Try utf-8, utf-16le, utf-16be, windows-1252 or another WHATWG label.",
    );
  }
}
