// The exit status, and the errors that are reported in one line.
import { getSystemErrorMap, inspect } from "node:util";

export const FOUND_FAULTS = 1;
export const WRONG_USE = 2;

/** Wrong use or unreadable input: reported in a line, without a stack trace. */
export class UsageError extends Error {
  /** `:line:column`, if the error is about a place in an input. */
  readonly place: string;

  constructor(message: string, { line, column }: { line?: number; column?: number } = {}) {
    super(message);
    this.place = line === undefined || column === undefined ? "" : `:${line}:${column}`;
  }
}

/** The message of whatever a user's code threw. */
export function oneLine(thrown: unknown): string {
  const { message = thrown }: { message?: unknown } = Object(thrown);
  const text = typeof message === "string" ? message : inspect(message);
  return text.trim().replace(/\s*\n\s*/g, " ");
}

/** The system's own words for a failed file operation. Any other error stays as it is. */
export function asUsageError(error: unknown, lead = ""): unknown {
  const { errno } = error as NodeJS.ErrnoException;
  const reason = errno === undefined ? undefined : getSystemErrorMap().get(errno)?.[1];
  return reason === undefined ? error : new UsageError(lead + reason);
}

/** Sets the exit status, unless a higher one is set already. */
export function raiseStatus(status: typeof FOUND_FAULTS | typeof WRONG_USE): void {
  process.exitCode = Math.max(Number(process.exitCode ?? 0), status);
}
