// One run of the fuzzer: it checks a baseline's record, searches for differences, and reports.
import { CoverageCounter } from "../analysis/inputs/coverage.js";
import type { BaselineEntry } from "./baseline/file.js";
import { RecordedList } from "./baseline/recorded-list.js";
import type { Failure } from "./comparison/failure.js";
import { LexerPair } from "./comparison/pair.js";
import { DEFAULT_RUNS, DEFAULT_TIMEOUT } from "./defaults.js";
import { withInput } from "./inputs/case.js";
import { derivedFrom, grammarsOf } from "./inputs/derived.js";
import {
  builtInGenerators,
  casesOf,
  defaultInputs,
  isEndless,
  listedCases,
  rereadable,
} from "./inputs/sources.js";
import type { FuzzLexer } from "./lexers/outcome.js";
import { checked, type DifferentialOptions } from "./options.js";
import {
  type Counterexample,
  type Excuse,
  isMostlyDeclined,
  isMostlyStale,
  lacksKinds,
  type Report,
} from "./report/findings.js";
import { NO_KINDS_NOTE, staleRecordNote, unknownOptionsNote } from "./report/format.js";
import { search } from "./search.js";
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
  // These notes are warned of, since a test that passes seldom prints its report.
  if (report.unknownOptions) console.warn(`twinlex: ${unknownOptionsNote(report.unknownOptions)}`);
  if (report.ok && lacksKinds(report)) console.warn(`twinlex: ${NO_KINDS_NOTE}`);
  if (report.ok && staleRecordNote(report)) console.warn(`twinlex: ${staleRecordNote(report)}`);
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
  const builtIn = builtInGenerators([...grammars, left, right]);
  const random = settings.inputs ?? defaultInputs(builtIn, grammars);
  const {
    derived = settings.inputs === undefined,
    inputs: given = derived === "all" ? [] : random,
    seconds = Infinity,
    runs: maxRuns = seconds === Infinity && isEndless(given) ? DEFAULT_RUNS : Infinity,
    seed = Math.floor(Math.random() * 2 ** 31),
    baseline,
    recorded = false,
    updateRecord = false,
  } = settings;
  const keepGoing = settings.keepGoing || updateRecord;

  const record = baseline?.record;
  const listed = Math.max(
    record?.listed ?? 0,
    updateRecord ? Math.min(Math.ceil(maxRuns), DEFAULT_RUNS) : 0,
  );
  const inputs = isEndless(given) ? given : rereadable(given, listed);
  const derivedTexts = rereadable(derivedFrom(derived ? grammars : [], settings), listed);
  // Without `inputs`, the list is the one that `twinlex fuzz` uses, so that one record serves both.
  const listInputs = settings.inputs ? inputs : (builtIn?.cases ?? random);
  const wholes = listedCases(listInputs, derivedTexts, listed, pair.settings);
  const list = new RecordedList(pair, wholes, record);
  await list.check(baseline ?? [], keepGoing);

  const triage = new Triage(pair, keepGoing, baseline !== undefined);
  const searches = !recorded && (keepGoing || list.regressions.length === 0);
  if (searches) await triage.checkBaseline(baseline ?? []);
  const counter = searches && grammars[0] ? new CoverageCounter(grammars[0]) : undefined;
  const cases = searches ? casesOf(inputs, derivedTexts, seed, pair.settings) : [];
  const totals = await search(cases, pair, triage, counter, { ...settings, runs: maxRuns });

  const mended = [...(baseline ?? []).filter(({ fixed }) => fixed), ...triage.fixed];
  const onStep = (): void => settings.onProgress?.(totals.runs, triage.found.length);
  const unrecorded = updateRecord ? await list.extend(mended, triage, seconds, onStep) : 0;

  const { skipped, declined, invalid, untraced, trimmed, quietRuns, gaveUp } = totals;
  const runs = recorded ? list.checked : totals.runs;
  const counterexamples = [
    ...list.regressions.map(
      (failure): Counterexample => ({ ...shownOf(failure, pair), regression: true }),
    ),
    ...triage.found.map((cause) => counterexampleOf(cause, pair)),
  ];
  const { checked: tried, untried } = list;
  const usage = record && {
    size: record.right.length,
    checked: tried,
    ...(untried > 0 && { untried }),
    alone: recorded,
  };
  const [counterexample] = counterexamples;
  const isClean = runs > 0 && counterexample === undefined;
  const excused = triage.accepted.map(excuseOf);
  const accepted = excused.map(({ entry }) => entry);
  const isTooLittle = gaveUp || isMostlyStale(usage) || isMostlyDeclined({ runs, declined });
  const counts = Object.entries({ declined, invalid, untraced, trimmed, unrecorded });
  const { compared, leftOut } = pair.tally;
  return {
    ok: isClean && compared.size > 0 && !isTooLittle,
    runs,
    seed,
    ...(counterexample && { counterexample }),
    counterexamples,
    skipped,
    ...Object.fromEntries(counts.filter(([, count]) => count > 0)),
    ...(counter && { coverage: counter.coverage }),
    ...(gaveUp && { gaveUp }),
    ...(settings.signal?.aborted && { interrupted: true }),
    ...(isClean && compared.size === 0 && { comparedNothing: true }),
    ...(isClean && leftOut.length > 0 && { fields: { compared: [...compared], leftOut } }),
    ...(unknownOptions.length > 0 && { unknownOptions }),
    ...(usage && { record: usage }),
    ...(updateRecord &&
      (record || list.right.size > 0) && { newRecord: { listed, right: list.hashes } }),
    ...(baseline && searches && { accepted, fixed: triage.fixed, excused, quietRuns }),
  };
}

function shownOf(failure: Failure, pair: LexerPair): Counterexample {
  const { input, sort, index, field, left, right } = failure;
  const hint = hintFor(failure, pair)?.text;
  return {
    ...withInput(failure, input),
    ...{ sort, index, ...(field && { field }), left, right },
    ...(hint !== undefined && { hint }),
  };
}

const counterexampleOf = (
  { plainest, count, manners }: Cause,
  pair: LexerPair,
): Counterexample => ({
  ...shownOf(plainest, pair),
  // A cause that was met only while shrinking another is counted once, for its own input.
  count: Math.max(1, count),
  manners: [...manners].sort(),
});

function excuseOf({ plainest, count, manners, entry }: Cause & { entry: BaselineEntry }): Excuse {
  const shown = {
    ...withInput(plainest, plainest.input),
    sort: plainest.sort,
    manners: [...manners].sort(),
  };
  return { entry, count, ...(!entry.manners && { shown }) };
}
