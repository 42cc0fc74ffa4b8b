// One input for both lexers, and changes that must reach its options too.
import type { DialectOptions } from "../../dialects/descriptor.js";

/** One input for both lexers. */
export interface Case {
  /** The source. */
  input: string;
  /** For a built-in dialect that takes options. */
  options?: DialectOptions;
}

export const withInput = ({ options }: Case, input: string): Case =>
  options === undefined ? { input } : { input, options };

/** The case with every text changed, in the input and the options alike. */
export function mapTexts({ input, options }: Case, change: (text: string) => string): Case {
  if (options === undefined) return { input: change(input) };
  const lists = Object.entries(options).map(([name, list]) => [name, list?.map(change)]);
  return { input: change(input), options: Object.fromEntries(lists) };
}

/** All the characters of a case: those of its input, and of its options. */
export const textOf = ({ input, options = {} }: Case): string =>
  input + Object.values(options).flat().join("");

/** Equal for equal cases. */
export const keyOf = ({ input, options }: Case): string => JSON.stringify([input, options]);
