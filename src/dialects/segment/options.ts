// A segmenter's options, and their defaults.
import { quote } from "../../core/diagnostics/printable.js";
import type { OptionDescriptor } from "../descriptor.js";
import type { SegmentOptions } from "./kinds.js";

/** The specials of aufbau's `fun` grammar. */
export const defaultSpecials: readonly string[] = Object.freeze(
  "-> λ : . = let in if then else true false ( )".split(" "),
);

/** Space, LF and tab. */
export const defaultDelimiters: readonly string[] = Object.freeze([" ", "\n", "\t"]);

export const segmentOptions: readonly OptionDescriptor[] = [
  {
    name: "specials",
    item: "special",
    holds: "texts",
    help: "the segmenter's specials, between spaces or as a JSON array",
    defaults: defaultSpecials,
  },
  {
    name: "delimiters",
    item: "delimiter",
    holds: "characters",
    help: "the segmenter's delimiters; \\n, \\r and \\t are understood",
    defaults: defaultDelimiters,
    // With CR, a file with CRLF line ends gives the same words.
    commandDefaults: [...defaultDelimiters, "\r"],
  },
];

/** Fills in the defaults and refuses what cannot work. The order of specials is of no account. */
export function resolveOptions(options: SegmentOptions): Required<SegmentOptions> {
  const { specials = defaultSpecials, delimiters = defaultDelimiters, ...others } = options;
  const [unknown] = Object.keys(others);
  if (unknown !== undefined) {
    throw new TypeError(
      `The segmenter has no option ${quote(unknown)}, only specials and delimiters.`,
    );
  }
  assertStrings("specials", specials);
  assertStrings("delimiters", delimiters);
  if (specials.includes("")) {
    throw new RangeError("A special cannot be empty: it would match everywhere. Leave it out.");
  }
  const faulty = delimiters.find((delimiter) => [...delimiter].length !== 1);
  if (faulty !== undefined) {
    throw new RangeError(`A delimiter must be one character, which ${quote(faulty)} is not.`);
  }
  return { specials, delimiters };
}

function assertStrings(name: string, list: unknown): void {
  if (!Array.isArray(list) || list.some((item) => typeof item !== "string")) {
    throw new TypeError(`The segmenter's ${name} must be an array of strings.`);
  }
}
