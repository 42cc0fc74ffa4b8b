// Checks of arguments, for callers that have no compiler to tell them.
import { GrammarError } from "./errors.js";

/** Refuses an option of a definition that would otherwise be ignored. */
export function checkKeys(callee: string, given: object, known: readonly string[]): void {
  if (typeof given !== "object" || Array.isArray(given)) {
    throw new GrammarError(`${callee} takes an object there, with any of: ${known.join(", ")}.`);
  }
  const unknown = Object.keys(given ?? {}).find((key) => !known.includes(key));
  if (unknown !== undefined) {
    const hint = unknown === "ignoreCase" ? " Give that to literal, longestOf or tokenTable." : "";
    throw new GrammarError(
      `${callee} takes no "${unknown}".${hint} It takes: ${known.join(", ")}.`,
    );
  }
}

/** Refuses a fixed text of a definition that is no string. */
export function checkText(callee: string, given: unknown): string {
  if (typeof given === "string") return given;
  const fix = given instanceof RegExp ? ' For an expression, use regex from "twinlex/regex".' : "";
  throw new GrammarError(`${callee} takes fixed texts as strings, not ${String(given)}.${fix}`);
}

export function assertText(value: unknown, name = "source"): asserts value is string {
  if (typeof value === "string") return;
  const found = ArrayBuffer.isView(value)
    ? "bytes (decode them first)"
    : value === null
      ? "null"
      : typeof value;
  throw new TypeError(`The ${name} must be a string, not ${found}.`);
}
