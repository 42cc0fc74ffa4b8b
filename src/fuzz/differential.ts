// One run of the fuzzer: its options, its loop over the inputs, and its report.
import { CoverageCounter } from "../analysis/inputs/coverage.js";
import type { Dialect } from "../core/dialect.js";
import type { Conventions } from "./comparison/alignment.js";
import { Trials } from "./comparison/trials.js";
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
import { hintFor } from "./report/hints.js";
import type { BaselineEntry } from "./triage/baseline.js";
import type { Cause } from "./triage/causes.js";
import { Search } from "./triage/search.js";

/** The options of `differential`. */
export interface DifferentialOptions extends InputOptions, Conventions {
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
  const trials = new Trials([left, right], {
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
  const search = new Search(trials, keepGoing, baseline !== undefined);
  await search.check(baseline ?? []);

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
    if (search.isOver || !(runs + skipped < maxRuns && performance.now() < deadline)) break;
    if (runs + skipped - latest.at >= quietRuns) break;
    gaveUp = search.breakdowns.isTooCostly;
    if (gaveUp) break;
    if (await search.breakdowns.shouldSkip(next)) {
      skipped++;
      continue;
    }
    await search.try(next);
    if (next.options === undefined) counter?.add(next.input, untilFirstError);
    runs++;
    const found = search.found.length;
    if (found > latest.found) latest = { found, at: runs + skipped };
    options.onProgress?.(runs, found);
  }

  const counterexamples = search.found.map((cause) => counterexampleOf(cause, options));
  const [counterexample] = counterexamples;
  const isClean = runs > 0 && counterexample === undefined;
  return {
    ok: isClean && trials.hasComparedField && !gaveUp,
    runs,
    seed,
    ...(counterexample && { counterexample }),
    counterexamples,
    skipped,
    ...(counter && { coverage: counter.coverage }),
    ...(gaveUp && { gaveUp }),
    ...(trials.isInterrupted && { interrupted: true }),
    ...(isClean && !trials.hasComparedField && { comparedNothing: true }),
    ...(baseline && { accepted: search.accepted, fixed: search.fixed }),
  };
}

function counterexampleOf({ root, count }: Cause, conventions: Conventions): Counterexample {
  const { answers: _, ...shown } = root;
  const hint = hintFor(root, conventions)?.text;
  // A cause that was found by a lead has its own input to show for it.
  return { ...shown, count: Math.max(1, count), ...(hint !== undefined && { hint }) };
}
