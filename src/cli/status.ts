import { getSystemErrorMap } from "node:util";

export const FOUND_FAULTS = 1;
export const WRONG_USE = 2;

/** Wrong use or unreadable input: reported in a line, without a stack trace. */
export class UsageError extends Error {}

/** The system's own words for a failed file operation. Any other error stays as it is. */
export function asUsageError(error: unknown, lead = ""): unknown {
  const { errno } = error as NodeJS.ErrnoException;
  const reason = errno === undefined ? undefined : getSystemErrorMap().get(errno)?.[1];
  return reason === undefined ? error : new UsageError(lead + reason);
}

/** The worst status wins. */
export function raiseStatus(status: typeof FOUND_FAULTS | typeof WRONG_USE): void {
  process.exitCode = Math.max(Number(process.exitCode ?? 0), status);
}
