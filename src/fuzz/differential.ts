import { type Case, withoutLoneSurrogates } from "./case.js";
import { type Difference, differences, type Fields } from "./compare.js";
import { DEFAULT_RUNS, DEFAULT_TIMEOUT } from "./defaults.js";
import { casesOf, defaultInputs, type Inputs, isEndless } from "./inputs.js";
import { KnownBreakdowns } from "./known-breakdowns.js";
import { type FuzzLexer, type Outcome, outcomeOf } from "./lexer.js";
import { shrink } from "./shrink.js";

export interface DifferentialOptions {
  /** A fast-check arbitrary, or any iterable. Default: chosen by the lexers' ids. */
  inputs?: Inputs;
  /** Default: 10,000; or no limit, given `seconds` or an iterable. */
  runs?: number;
  seconds?: number;
  /** Default: random. */
  seed?: number;
  /** Texts that are tried as they are, and edited at random. */
  corpus?: readonly string[];
  /** Go on after a difference, and report each sort once. */
  keepGoing?: boolean;
  /** Default: `all`. */
  fields?: Fields;
  /** Default: `true`. */
  loneSurrogates?: boolean;
  /** The milliseconds after which an async lexer counts as hung. Default: 2,000. */
  timeout?: number;
  onProgress?: (runs: number, found: number) => void;
}

export interface Counterexample extends Case, Difference {
  left: Outcome;
  right: Outcome;
}

export interface Report {
  /** At least one run was completed, and none differed. */
  ok: boolean;
  runs: number;
  seed: number;
  /** The first difference found, shrunk. */
  counterexample?: Counterexample;
  /** One for each sort of difference. */
  counterexamples: Counterexample[];
  /** Inputs left out under `keepGoing`, for holding one that is known to hang or crash a lexer. */
  skipped: number;
  /** Set if the run ended early, because known hangs or crashes were taking all its time. */
  gaveUp?: true;
}

/** Gives two lexers the same inputs, and shrinks any on which their tokens differ. */
export async function differential(
  left: FuzzLexer,
  right: FuzzLexer,
  options: DifferentialOptions = {},
): Promise<Report> {
  const {
    inputs = defaultInputs([left, right]),
    seconds = Infinity,
    runs: maxRuns = seconds === Infinity && isEndless(inputs) ? DEFAULT_RUNS : Infinity,
    seed = Math.floor(Math.random() * 2 ** 31),
    corpus = [],
    keepGoing = false,
    loneSurrogates = true,
    fields = "all",
    timeout = DEFAULT_TIMEOUT,
  } = options;
  const trial = trialOf(left, right, fields, timeout);
  const deadline = performance.now() + seconds * 1000;
  const found = new Map<string, Counterexample>();
  const breakdowns = new KnownBreakdowns();
  let runs = 0;
  let skipped = 0;

  for (const generated of casesOf(inputs, corpus, seed)) {
    const start = performance.now();
    if (!(runs + skipped < maxRuns && start < deadline) || breakdowns.isTooCostly) break;
    const next = loneSurrogates ? generated : withoutLoneSurrogates(generated);
    if (await breakdowns.shouldSkip(next, timeout)) {
      skipped++;
      continue;
    }

    const failures = await trial(next);
    runs++;
    if (failures.some(isBreakdown)) breakdowns.charge(performance.now() - start);
    for (const failure of keepGoing ? failures : failures.slice(0, 1)) {
      if (found.has(failure.sort)) continue;
      const smallest = await smallestLike(failure, trial, keepGoing);
      found.set(smallest.sort, smallest);
      if ("breakdown" in smallest.right) breakdowns.add(smallest.input, left, smallest.left);
      else if ("breakdown" in smallest.left) breakdowns.add(smallest.input, right, smallest.right);
    }
    options.onProgress?.(runs, found.size);
    if (found.size > 0 && !keepGoing) break;
  }

  const counterexamples = [...found.values()];
  const [counterexample] = counterexamples;
  const ok = runs > 0 && counterexample === undefined;
  return {
    ok,
    runs,
    seed,
    ...(counterexample && { counterexample }),
    counterexamples,
    skipped,
    ...(breakdowns.isTooCostly && { gaveUp: true }),
  };
}

type Trial = (input: Case) => Promise<Counterexample[]>;

const isBreakdown = ({ left, right }: Counterexample): boolean =>
  "breakdown" in left || "breakdown" in right;

function trialOf(
  leftLexer: FuzzLexer,
  rightLexer: FuzzLexer,
  fields: Fields,
  timeout: number,
): Trial {
  for (const lexer of [leftLexer, rightLexer]) {
    if (typeof lexer !== "function" && typeof lexer?.tokenize !== "function") {
      throw new TypeError(
        "differential takes two lexers: functions, or objects with a tokenize method.",
      );
    }
  }
  return async (input) => {
    const left = await outcomeOf(leftLexer, input, timeout);
    const right = await outcomeOf(rightLexer, input, timeout);
    return differences(left, right, fields).map((difference) => ({
      ...input,
      ...difference,
      left,
      right,
    }));
  };
}

/** With `sameSort`, shrinking cannot slide from a new difference into one that is known already. */
function smallestLike(
  failure: Counterexample,
  trial: Trial,
  sameSort: boolean,
): Promise<Counterexample> {
  const isAlike = ({ sort }: Counterexample): boolean =>
    sort === failure.sort || !(sameSort || isBreakdown(failure));
  return shrink(failure, async (candidate) => (await trial(candidate)).find(isAlike));
}
