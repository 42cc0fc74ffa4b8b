// One run of the fuzzer: its loop over the inputs, and its report.
import { CoverageCounter } from "../analysis/inputs/coverage.js";
import type { BaselineEntry } from "./baseline/file.js";
import { LexerPair } from "./comparison/pair.js";
import { DEFAULT_RUNS, DEFAULT_TIMEOUT } from "./defaults.js";
import { withInput } from "./inputs/case.js";
import { grammarsOf } from "./inputs/derived.js";
import { casesOf, defaultInputs, isEndless } from "./inputs/sources.js";
import type { FuzzLexer } from "./lexers/outcome.js";
import { checked, type DifferentialOptions } from "./options.js";
import {
  type Counterexample,
  type Excuse,
  isMostlyDeclined,
  lacksKinds,
  type Report,
} from "./report/findings.js";
import { NO_KINDS_NOTE, unknownOptionsNote } from "./report/format.js";
import type { Cause } from "./triage/causes.js";
import { hintFor } from "./triage/hints.js";
import { Triage } from "./triage/triage.js";

/** Gives two lexers the same inputs, and shrinks any on which their tokens differ. */
export async function differential(
  left: FuzzLexer,
  right: FuzzLexer,
  options: DifferentialOptions = {},
): Promise<Report> {
  const report = await quietDifferential(left, right, options);
  // A green run's report is seldom read.
  if (report.unknownOptions) console.warn(`twinlex: ${unknownOptionsNote(report.unknownOptions)}`);
  if (report.ok && lacksKinds(report)) console.warn(`twinlex: ${NO_KINDS_NOTE}`);
  return report;
}

/** `differential` without its warnings, for a caller that prints the report. */
export async function quietDifferential(
  left: FuzzLexer,
  right: FuzzLexer,
  options: DifferentialOptions,
): Promise<Report> {
  const [settings, unknownOptions] = checked(options);
  const [grammar] = grammarsOf([settings.grammar, left]);
  const grammars = grammarsOf([grammar, right]);
  const pair = new LexerPair([left, right], { timeout: DEFAULT_TIMEOUT, ...settings, grammar });
  if (settings.derived && grammars.length === 0) {
    throw new TypeError(
      "Derived inputs need a dialect: as one of the lexers, or as the option grammar.",
    );
  }
  const {
    derived = settings.inputs === undefined,
    inputs = derived === "all" ? [] : defaultInputs([left, right], grammars),
    seconds = Infinity,
    runs: maxRuns = seconds === Infinity && isEndless(inputs) ? DEFAULT_RUNS : Infinity,
    seed = Math.floor(Math.random() * 2 ** 31),
    quietRuns = Infinity,
    baseline,
  } = settings;
  const triage = new Triage(pair, settings.keepGoing ?? false, baseline !== undefined);
  await triage.checkBaseline(baseline ?? []);

  const tally = { compared: 0, rejected: 0, declined: 0, invalid: 0, avoided: 0, untraced: 0 };
  let deadline: number | undefined;
  let [drawn, trimmed] = [0, 0];
  let gaveUp = false;
  let latest = { novelties: 0, at: 0 };
  const counter = grammars[0] && new CoverageCounter(grammars[0]);
  for (const whole of casesOf(inputs, derived ? grammars : [], seed, pair.settings)) {
    // The time that it takes to derive the first input does not count.
    deadline ??= performance.now() + seconds * 1000;
    if (triage.isOver || drawn >= maxRuns || performance.now() >= deadline) break;
    if (drawn - latest.at >= quietRuns) break;
    gaveUp = triage.breakdowns.isTooCostly;
    if (gaveUp) break;

    drawn++;
    const next = await triage.breakdowns.avoiding(whole);
    const result = next ? await triage.try(next, deadline) : "avoided";
    tally[result]++;
    const overlooked = pair.takeOverlooked();
    if (overlooked && !triage.isOver) await triage.try(overlooked, Infinity);
    if (next && next !== whole) trimmed++;
    if (next && !next.options && result === "compared")
      counter?.add(next.input, settings.untilFirstError);
    const { novelties } = triage.causes;
    if (novelties > latest.novelties) latest = { novelties, at: drawn };
    settings.onProgress?.(tally.compared + tally.rejected, triage.found.length);
  }

  const { declined, invalid, untraced } = tally;
  const runs = tally.compared + tally.rejected;
  const counterexamples = triage.found.map((cause) => counterexampleOf(cause, pair));
  const [counterexample] = counterexamples;
  const isClean = runs > 0 && counterexample === undefined;
  const excused = triage.accepted.map(excuseOf);
  const { compared, leftOut } = pair.tally;
  return {
    ok: isClean && compared.size > 0 && !gaveUp && !isMostlyDeclined({ runs, declined }),
    runs,
    seed,
    ...(counterexample && { counterexample }),
    counterexamples,
    skipped: drawn - runs,
    ...Object.fromEntries(
      Object.entries({ declined, invalid, untraced, trimmed }).filter(([, count]) => count > 0),
    ),
    ...(counter && { coverage: counter.coverage }),
    ...(gaveUp && { gaveUp }),
    ...(settings.signal?.aborted && { interrupted: true }),
    ...(isClean && compared.size === 0 && { comparedNothing: true }),
    ...(isClean && leftOut.length > 0 && { fields: { compared: [...compared], leftOut } }),
    ...(unknownOptions.length > 0 && { unknownOptions }),
    ...(baseline && {
      accepted: excused.map(({ entry }) => entry),
      fixed: triage.fixed,
      excused,
      quietRuns: drawn - latest.at,
    }),
  };
}

function counterexampleOf({ root, count, manners }: Cause, pair: LexerPair): Counterexample {
  const { sort, index, field, left, right } = root;
  const hint = hintFor(root, pair)?.text;
  return {
    ...withInput(root, root.input),
    ...{ sort, index, ...(field && { field }), left, right },
    // A cause that was met only while shrinking another is counted once, for its own input.
    count: Math.max(1, count),
    manners: [...manners].sort(),
    ...(hint !== undefined && { hint }),
  };
}

function excuseOf({ root, count, manners, entry }: Cause & { entry: BaselineEntry }): Excuse {
  const shown = { ...withInput(root, root.input), sort: root.sort, manners: [...manners].sort() };
  return { entry, count, ...(!entry.manners && { shown }) };
}
