// Checks of arguments, for callers that have no compiler to tell them.
import { GrammarError } from "./errors.js";
import { P } from "./parsimmon.js";
import { splitsPair } from "./unicode.js";

/** Refuses an option of a definition that would otherwise be ignored. */
export function checkKeys(callee: string, given: object, known: readonly string[]): void {
  if (typeof given !== "object" || Array.isArray(given) || P.isParser(given)) {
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

/** Refuses an option of a call that would otherwise be ignored. */
export function refuseOthers(options: object | undefined, names: readonly string[]): void {
  for (const name in options) {
    if (!names.includes(name))
      throw new RangeError(`There is no option "${name}" here, only ${names.join(", ")}.`);
  }
}

/** A fragment of a source. Nothing outside it is read, but positions are those in the whole. */
export interface Range {
  /** The offset at which it begins. Default: 0. */
  start?: number;
  /** The offset just past it. Default: the length of the source. */
  end?: number;
}

export function checkedOffset(source: string, name: string, offset: number, least = 0): number {
  const isWithin = Number.isInteger(offset) && offset >= least && offset <= source.length;
  if (isWithin && !splitsPair(source, offset)) return offset;
  throw new RangeError(
    `${name} must be an offset from ${least} to ${source.length}, between characters; got ${offset}.`,
  );
}

export function checkedRange(source: string, range: Range | undefined): Required<Range> {
  const { start = 0, end = source.length } = range ?? {};
  return {
    start: checkedOffset(source, "start", start),
    end: checkedOffset(source, "end", end, start),
  };
}
