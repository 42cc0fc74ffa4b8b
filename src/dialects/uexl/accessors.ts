// A uEXL token's value, if it is of the type that is asked for.
import type { Token } from "../../core/token.js";

/** The value of a Number. */
export function asFloat({ value }: Token): number | undefined {
  return typeof value === "number" ? value : undefined;
}

/** The value of a String, Operator or Pipe, or the name of an Identifier. */
export function asString({ kind, text, value }: Token): string | undefined {
  if (kind === "Identifier") return text;
  return typeof value === "string" ? value : undefined;
}

/** The value of a Boolean. */
export function asBool({ value }: Token): boolean | undefined {
  return typeof value === "boolean" ? value : undefined;
}
