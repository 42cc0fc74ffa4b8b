import { once } from "node:events";
import { printable } from "../core/diagnostics/printable.js";
import { raiseStatus, WRONG_USE } from "./status.js";

/** Waits for a slow reader, so that output does not pile up in memory. */
async function writeTo(stream: NodeJS.WriteStream, text: string): Promise<void> {
  if (text !== "" && !stream.write(text)) await once(stream, "drain");
}

export const print = (text: string): Promise<void> => writeTo(process.stdout, text);
export const printError = (text: string): Promise<void> => writeTo(process.stderr, text);

export const printableLines = (text: string): string => text.split("\n").map(printable).join("\n");

export function warn(message: string): void {
  process.stderr.write(`twinlex: ${printableLines(message)}\n`);
}

export function complain(message: string): void {
  warn(message);
  raiseStatus(WRONG_USE);
}

export const toJson = (value: object): string => printable(JSON.stringify(value));

/** Writes a JSON array an item at a time, one a line. */
export function jsonArray(): { item(json: string): string; close(): string } {
  let isEmpty = true;
  return {
    item(json) {
      const lead = isEmpty ? "[" : ",";
      isEmpty = false;
      return `${lead}\n${json}`;
    },
    close: () => (isEmpty ? "[]" : "\n]"),
  };
}

export const COLOR_CHOICES = ["auto", "always", "never"] as const;
export type ColorChoice = (typeof COLOR_CHOICES)[number];

export function usesColor(stream: NodeJS.WriteStream, choice: ColorChoice): boolean {
  if (choice !== "auto") return choice === "always";
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR) return false;
  return FORCE_COLOR ? FORCE_COLOR !== "0" : stream.isTTY === true && TERM !== "dumb";
}

/** A reader that has had enough, such as `head`, is no error. */
export function exitWhenOutputCloses(): void {
  for (const stream of [process.stdout, process.stderr]) {
    stream.on("error", (error: NodeJS.ErrnoException) => {
      if (error.code !== "EPIPE") complain(`cannot write the output: ${error.message}`);
      process.exit();
    });
  }
}
