// Writes to standard output and standard error, with users' text made safe for a terminal.
import { printable } from "../core/diagnostics/printable.js";
import { stringify } from "../fuzz/lexers/protocol.js";
import { oneLine, raiseStatus, UsageError, WRONG_USE } from "./status.js";

/** Waits until the data is written, so that output does not pile up before a slow reader. */
async function writeTo(stream: NodeJS.WriteStream, data: string | Buffer): Promise<void> {
  if (data.length === 0) return;
  await new Promise<void>((resolve) => {
    // After an error, the stream's listener ends the process.
    stream.write(data, (error) => error || resolve());
  });
}

export const print = (data: string | Buffer): Promise<void> => writeTo(process.stdout, data);
export const printError = (text: string): Promise<void> => writeTo(process.stderr, text);

export const printableLines = (text: string): string => text.split("\n").map(printable).join("\n");

export function warn(message: string): void {
  process.stderr.write(`twinlex: ${printableLines(message)}\n`);
}

/** Like `warn`, but the command will end with the status for wrong use. */
export function complain(message: string): void {
  warn(message);
  raiseStatus(WRONG_USE);
}

export function toJson(value: unknown): string {
  try {
    return printable(stringify(value));
  } catch (error) {
    throw new UsageError(`a token's value cannot be written as JSON: ${oneLine(error)}`);
  }
}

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

/** Ends the process, which a timer of a user's module would keep alive. */
export async function exitWhenWritten(): Promise<void> {
  for (const stream of [process.stdout, process.stderr]) {
    await new Promise((resolve) => stream.write("", resolve));
  }
  process.exit();
}

/** Ends quietly when the program that reads the output has had enough, as `head` does. */
export function exitWhenOutputCloses(): void {
  for (const stream of [process.stdout, process.stderr]) {
    stream.on("error", (error: NodeJS.ErrnoException) => {
      if (error.code !== "EPIPE") complain(`cannot write the output: ${error.message}`);
      process.exit();
    });
  }
}
