// The options of `differential`, and their checks.
import type { Baseline } from "./baseline/file.js";
import {
  type AlignmentOptions,
  INVALID_INPUT_CHOICES,
  isKindNames,
} from "./comparison/alignment.js";
import { isGrammar } from "./inputs/derived.js";
import type { InputOptions, Inputs } from "./inputs/sources.js";
import { OFFSET_UNITS } from "./lexers/offsets.js";
import { isRecord, type Signal } from "./lexers/outcome.js";

/** The options of `differential`. */
export interface DifferentialOptions extends InputOptions, AlignmentOptions {
  /** A fast-check arbitrary, or any iterable. Default: walks through the grammar, and more. */
  inputs?: Inputs;
  /** Mix in the inputs derived from the grammar, or run `"all"` of them. Default: unless given `inputs`. */
  derived?: boolean | "all";
  /** Default: 10,000; or no limit, given `seconds` or an iterable. */
  runs?: number;
  /** Try inputs for this long. */
  seconds?: number;
  /** Stop once so many inputs in a row have shown no new cause. */
  quietRuns?: number;
  /** Default: random. */
  seed?: number;
  /** Go on after a difference, and report each cause once. */
  keepGoing?: boolean;
  /** From `parseBaseline`. The inputs of its record and of its entries are tried first. */
  baseline?: Baseline;
  /** Try only the inputs that the baseline records as right. */
  recorded?: boolean;
  /** Record which inputs are right, for `updateBaseline`. It implies `keepGoing`. */
  updateRecord?: boolean;
  /** The milliseconds after which an async lexer counts as hung. Default: 2,000. */
  timeout?: number;
  /** Ends the run early, with a report of what was found so far. */
  signal?: Signal;
  /** Called after each run, with the counts so far. */
  onProgress?: (runs: number, found: number) => void;
}

type Check = [isValid: (value: unknown) => boolean, wanted: string, Thrown?: typeof RangeError];

const oneOf = (choices: readonly unknown[]): Check => [
  (value) => choices.includes(value),
  `one of ${choices.join(", ")}`,
  RangeError,
];
const listOf = (isItem: (item: unknown) => boolean, wanted: string): Check => [
  (value) => Array.isArray(value) && value.every(isItem),
  wanted,
];
const having = (members: readonly PropertyKey[], wanted: string): Check => [
  (value) => typeof value === "object" && members.some((member) => member in Object(value)),
  wanted,
];
const flag = oneOf([true, false]);
const amount: Check = [(value) => typeof value === "number" && value >= 0, "a number, 0 or more"];
const texts = listOf((item) => typeof item === "string", "an array of strings");

const checks: Record<keyof DifferentialOptions, Check> = {
  inputs: having(
    [Symbol.iterator, "generate"],
    "a fast-check arbitrary, or an iterable such as an array",
  ),
  grammar: [isGrammar, "a dialect"],
  derived: oneOf([true, false, "all"]),
  runs: amount,
  seconds: amount,
  quietRuns: amount,
  seed: [Number.isFinite, "a number"],
  keepGoing: flag,
  recorded: flag,
  updateRecord: flag,
  baseline: listOf(
    (item) => isRecord(item) && typeof item.input === "string",
    "an array of entries, as from parseBaseline",
  ),
  timeout: [(value) => typeof value === "number" && value > 0, "a number above 0"],
  signal: having(["aborted"], "an AbortSignal"),
  onProgress: [(value) => typeof value === "function", "a function"],
  corpus: texts,
  loneSurrogates: flag,
  oldUnicode: flag,
  fields: oneOf(["all", "common"]),
  ignoreFields: texts,
  offsets: oneOf(OFFSET_UNITS),
  kinds: [isKindNames, "an object that maps each kind to a kind, a list of kinds or null"],
  ignoreKinds: texts,
  endToken: flag,
  untilFirstError: flag,
  invalidInput: oneOf(INVALID_INPUT_CHOICES),
};

/** Refuses a faulty value. Unknown names are only given back, since released programs may pass some. */
export function checked(
  given: DifferentialOptions,
): [options: DifferentialOptions, unknown: string[]] {
  const known = new Map<string, Check>(Object.entries(checks));
  const entries = Object.entries(given).filter(
    ([, value]) => value !== undefined && value !== null,
  );
  for (const [name, value] of entries) {
    const [isValid, wanted, Thrown = TypeError] = known.get(name) ?? [];
    if (isValid?.(value) === false) throw new Thrown(`The option ${name} must be ${wanted}.`);
  }
  if (given.recorded && (!given.baseline?.record || given.updateRecord))
    throw new TypeError("The option recorded needs a baseline with a record, and no updateRecord.");
  return [
    Object.fromEntries(entries),
    entries.map(([name]) => name).filter((name) => !known.has(name)),
  ];
}
