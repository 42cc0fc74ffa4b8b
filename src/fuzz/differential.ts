// One run of the fuzzer: its options, its loop over the inputs, and its report.
import { CoverageCounter } from "../analysis/inputs/coverage.js";
import type { Dialect } from "../core/dialect.js";
import type { BaselineEntry } from "./baseline/file.js";
import type { AlignmentOptions } from "./comparison/alignment.js";
import { LexerPair } from "./comparison/pair.js";
import { DEFAULT_RUNS, DEFAULT_TIMEOUT } from "./defaults.js";
import { derivedFrom, grammarsOf } from "./inputs/derived.js";
import {
  casesOf,
  defaultInputs,
  type InputOptions,
  type Inputs,
  isEndless,
} from "./inputs/sources.js";
import type { FuzzLexer, Signal } from "./lexers/outcome.js";
import type { Counterexample, Report } from "./report/findings.js";
import type { Cause } from "./triage/causes.js";
import { hintFor } from "./triage/hints.js";
import { Triage } from "./triage/triage.js";

/** The options of `differential`. */
export interface DifferentialOptions extends InputOptions, AlignmentOptions {
  /** A fast-check arbitrary, or any iterable. Default: walks through the grammar, and more. */
  inputs?: Inputs;
  /** The dialect to derive inputs from, and to count coverage in. Default: a lexer that is one. */
  grammar?: Dialect;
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
  /** Accepted differences, from `parseBaseline`. Their inputs are tried first. */
  baseline?: readonly BaselineEntry[];
  /** The milliseconds after which an async lexer counts as hung. Default: 2,000. */
  timeout?: number;
  /** Ends the run early, with a report of what was found so far. */
  signal?: Signal;
  /** Called after each run, with the counts so far. */
  onProgress?: (runs: number, found: number) => void;
}

/** Gives two lexers the same inputs, and shrinks any on which their tokens differ. */
export async function differential(
  left: FuzzLexer,
  right: FuzzLexer,
  options: DifferentialOptions = {},
): Promise<Report> {
  const pair = new LexerPair([left, right], {
    ...options,
    timeout: options.timeout ?? DEFAULT_TIMEOUT,
  });
  const grammars = grammarsOf([options.grammar, left, right]);
  const { derived = options.inputs === undefined, untilFirstError } = options;
  if (options.derived && grammars.length === 0) {
    throw new TypeError(
      "Derived inputs need a dialect: as one of the lexers, or as the option grammar.",
    );
  }
  const {
    inputs = derived === "all" ? [] : defaultInputs([left, right], grammars),
    seconds = Infinity,
    runs: maxRuns = seconds === Infinity && isEndless(inputs) ? DEFAULT_RUNS : Infinity,
    seed = Math.floor(Math.random() * 2 ** 31),
    quietRuns = Infinity,
    keepGoing = false,
    offsets = "utf16",
    loneSurrogates = offsets === "utf16",
    baseline,
  } = options;
  const triage = new Triage(pair, keepGoing, baseline !== undefined);
  await triage.check(baseline ?? []);

  let deadline: number | undefined;
  let runs = 0;
  let skipped = 0;
  let gaveUp = false;
  let latest = { found: 0, at: 0 };
  const counter = grammars[0] && new CoverageCounter(grammars[0]);
  const listed = derivedFrom(derived ? grammars : [], { untilFirstError });
  for (const next of casesOf(inputs, listed, seed, { ...options, loneSurrogates })) {
    // The time that it takes to derive the first input does not count.
    deadline ??= performance.now() + seconds * 1000;
    if (triage.isOver || !(runs + skipped < maxRuns && performance.now() < deadline)) break;
    if (runs + skipped - latest.at >= quietRuns) break;
    gaveUp = triage.breakdowns.isTooCostly;
    if (gaveUp) break;
    if (await triage.breakdowns.shouldSkip(next)) {
      skipped++;
      continue;
    }
    await triage.try(next);
    if (next.options === undefined) counter?.add(next.input, untilFirstError);
    runs++;
    const found = triage.found.length;
    if (found > latest.found) latest = { found, at: runs + skipped };
    options.onProgress?.(runs, found);
  }

  const counterexamples = triage.found.map((cause) => counterexampleOf(cause, options));
  const [counterexample] = counterexamples;
  const isClean = runs > 0 && counterexample === undefined;
  return {
    ok: isClean && pair.hasComparedField && !gaveUp,
    runs,
    seed,
    ...(counterexample && { counterexample }),
    counterexamples,
    skipped,
    ...(counter && { coverage: counter.coverage }),
    ...(gaveUp && { gaveUp }),
    ...(pair.isInterrupted && { interrupted: true }),
    ...(isClean && !pair.hasComparedField && { comparedNothing: true }),
    ...(baseline && { accepted: triage.accepted, fixed: triage.fixed }),
  };
}

function counterexampleOf({ root, count }: Cause, alignment: AlignmentOptions): Counterexample {
  const { answers, side, tokens, type, aspect, ...shown } = root;
  const hint = hintFor(root, alignment)?.text;
  // A cause that was met only while shrinking another is counted once, for its own input.
  return { ...shown, count: Math.max(1, count), ...(hint !== undefined && { hint }) };
}
