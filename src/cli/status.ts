export const FOUND_FAULTS = 1;
export const WRONG_USE = 2;

/** Wrong use or unreadable input: reported in a line, without a stack trace. */
export class UsageError extends Error {}

/** The worst status wins. */
export function raiseStatus(status: typeof FOUND_FAULTS | typeof WRONG_USE): void {
  process.exitCode = Math.max(Number(process.exitCode ?? 0), status);
}
