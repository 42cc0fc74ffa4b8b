// A run's report as text.
import type { Coverage } from "../../analysis/inputs/coverage.js";
import { codePointName, displayWidth, printable, quote } from "../../core/diagnostics/printable.js";
import type { BaselineEntry } from "../baseline/file.js";
import type { Case } from "../inputs/case.js";
import type { FuzzToken, Outcome } from "../lexers/outcome.js";
import { stringify } from "../lexers/protocol.js";
import { counted } from "./counted.js";
import {
  type Counterexample,
  isMostlyDeclined,
  isMostlyStale,
  lacksKinds,
  type Report,
} from "./findings.js";

/** The options of `formatReport`. */
export interface ReportOptions {
  /** What to call the two lexers. */
  names?: readonly [left: string, right: string];
  /** How to run it again. Default: the seed. */
  replay?: string;
}

type Names = NonNullable<ReportOptions["names"]>;

const ROWS_AROUND = 3;
/** Of a long input, so many characters are shown at each end. A regression is not shrunk, and gets more. */
const SHOWN_AT_EACH_END = { shrunk: 40, regression: 400 };
const MAX_REGRESSIONS = 20;
const MAX_VALUE_LENGTH = 80;

/** The report as text, safe for a terminal. */
export function formatReport(report: Report, options: ReportOptions = {}): string {
  const { seed, counterexamples } = report;
  const {
    names = ["left", "right"],
    replay = counterexamples.every(({ regression }) => regression)
      ? "{ recorded: true }"
      : `{ seed: ${seed} }`,
  } = options;
  const regressions = counterexamples.filter(({ regression }) => regression);
  const others = counterexamples.filter(({ regression }) => !regression);
  return [
    ...(regressions.length > 0 ? regressionLines(regressions, names) : []),
    ...(regressions.length === 0 || others.length > 0
      ? [verdict(report, others.length, names)]
      : []),
    ...others.map((counterexample) => describe(counterexample, names)),
    ...(report.coverage && report.runs > 0 ? [coverageLines(report.coverage).join("\n")] : []),
    ...notes(report),
    ...fieldNotes(report, names),
    ...(counterexamples.length > 0 ? [`Replay: ${printable(replay)}`] : []),
  ].join("\n\n");
}

/** The shortest is shown in full, and the others by their inputs. */
function regressionLines(all: Counterexample[], names: Names): string[] {
  const sorted = all.toSorted((a, b) => a.input.length - b.input.length);
  const rest = sorted.slice(1, MAX_REGRESSIONS).map(lineOf);
  if (all.length > MAX_REGRESSIONS) rest.push(`\n  and ${all.length - MAX_REGRESSIONS} more`);
  return [
    `Regression: ${counted(all.length, "input")} that the baseline records as right ${all.length === 1 ? "is" : "are"} now wrong.`,
    describe(sorted[0] as Counterexample, names),
    ...(rest.length > 0 ? [`The others:${rest.join("")}`] : []),
  ];
}

function extentOf({ runs, seed, accepted, record }: Report): string {
  if (record?.alone) return counted(runs, "recorded input");
  return runs === 0 && accepted
    ? "the baseline's own inputs"
    : `${counted(runs, "run")} (seed ${seed})`;
}

function verdict(report: Report, found: number, names: Names): string {
  const { runs, seed, accepted } = report;
  const extent = extentOf(report);
  const difference = accepted === undefined ? "difference" : "new difference";
  if (found > 0)
    return `Found ${found === 1 ? `a ${difference}` : counted(found, difference)} in ${extent}.`;
  if (report.interrupted) return `Interrupted after ${extent}, with no ${difference} so far.`;
  if (isMostlyStale(report.record))
    return `Only ${extent} could be tried, so too little was checked.`;
  if (isMostlyDeclined(report)) {
    return `A lexer skipped ${counted(report.declined ?? 0, "input")}, so too little was checked in ${counted(runs, "run")} (seed ${seed}).`;
  }
  if (report.gaveUp) return `Gave up after ${extent}, so too little was checked.`;
  if (runs === 0) return "No run was completed, so nothing was checked.";
  if (report.comparedNothing) {
    return `No field was compared in ${extent}, so nothing was checked. Give tokens a kind, start and end.`;
  }
  return `No ${difference} between ${names[0]} and ${names[1]} in ${extent}.`;
}

const MAX_NAMED = 10;

function named(label: string, all: string[]): string[] {
  const more = all.length > MAX_NAMED ? ` and ${all.length - MAX_NAMED} more` : "";
  return all.length === 0
    ? []
    : [printable(`${label}: ${all.slice(0, MAX_NAMED).join(", ")}${more}.`)];
}

function coverageLines({ rules, transitions, unreached, opaque }: Coverage): string[] {
  const share = ({ reached, total }: Coverage["rules"], noun: string): string =>
    `${reached.toLocaleString("en")} of ${counted(total, noun)}`;
  const limit = transitions.partial
    ? ", in the part of the automaton that is within the limit"
    : "";
  return [
    `Reached ${share(rules, "rule")} and ${share(transitions, "transition")}${limit}.`,
    ...named("Never reached", unreached),
    ...named("Cannot see into the code of", opaque),
  ];
}

export const unknownOptionsNote = (names: readonly string[]): string =>
  printable(`Ignored what is no option of differential: ${names.join(", ")}.`);

export const NO_KINDS_NOTE =
  'No kind was compared, so every token may have the wrong one. Give tokens a field named "kind"; or if that is meant, ignore it with --ignore-fields or ignoreFields.';

function fieldNotes(report: Report, [left, right]: Names): string[] {
  if (report.fields === undefined) return [];
  const { compared, leftOut } = report.fields;
  const lists = new Map(compared.length > 0 ? [["Compared", [...compared]]] : []);
  for (const { field, by, always } of leftOut) {
    const name = { left, right }[by];
    const label = always
      ? `Never compared, as left out by ${name}`
      : `Not always compared, as sometimes left out by ${name}`;
    lists.set(label, [...(lists.get(label) ?? []), field]);
  }
  const lines = [...lists].flatMap(([label, fields]) => named(label, fields));
  return [lines.join("\n"), ...(lacksKinds(report) ? [NO_KINDS_NOTE] : [])];
}

const optionsText = (options: Case["options"]): string => printable(JSON.stringify(options));

const lineOf = ({ input, options, sort }: BaselineEntry): string =>
  `\n  ${abridged(input)}${options ? ` with ${optionsText(options)}` : ""}: ${printable(sort)}`;

export function staleRecordNote({ record, interrupted, newRecord }: Report): string | undefined {
  if (!record || interrupted) return undefined;
  const applying = record.checked + (record.untried ?? 0);
  if (applying === record.size) return undefined;
  return (
    `Only ${applying.toLocaleString("en")} of the record's ${counted(record.size, "input")} still apply. ` +
    "The others were skipped, or have left the list through a change of the grammar, the corpus, " +
    `the options, twinlex or Unicode. ${newRecord ? "The update gives them up." : "Update the baseline."}`
  );
}

function notes(report: Report): string[] {
  const { accepted = [], excused = [], fixed = [], unknownOptions, gaveUp, interrupted } = report;
  const { skipped, declined = 0, invalid = 0, untraced = 0, trimmed = 0 } = report;
  const avoided = skipped - declined - invalid - untraced;
  const { record, newRecord } = report;
  const excuses = excused.map(
    ({ entry, count }) => `${lineOf(entry)} (on ${counted(count, "input")})`,
  );
  return [
    staleRecordNote(report),
    report.ok &&
      record?.alone === false &&
      record.checked === record.size &&
      `The record's ${counted(record.size, "input")} still agree.`,
    report.accepted &&
      !record &&
      !newRecord &&
      "The baseline has no record of right inputs, so its entries may hide new faults. Update it to add one.",
    accepted.length > 0 &&
      `The baseline accepts ${counted(accepted.length, "difference")}.${excuses.join("")}`,
    excused.some(({ shown }) => shown) &&
      "An entry without manners excuses more than it should. Update the baseline to record them.",
    fixed.length > 0 &&
      `In the baseline, ${fixed.length === 1 ? "this no longer differs" : "these no longer differ"}:${fixed.map(lineOf).join("")}`,
    avoided > 0 && `Skipped ${counted(avoided, "input")} that held a known hang or crash.`,
    trimmed > 0 && `Cut a known hang or crash out of ${counted(trimmed, "input")}.`,
    invalid > 0 && `Skipped ${counted(invalid, "input")} that the grammar rejects.`,
    declined > 0 && `Skipped ${counted(declined, "input")} at a lexer's request.`,
    untraced > 0 && "One more input differed, but the run ended before its cause was known.",
    gaveUp && "Stopped early, as hangs or crashes kept recurring. Mend those, then run again.",
    interrupted && "The run was interrupted.",
    unknownOptions && unknownOptionsNote(unknownOptions),
  ].filter((note) => typeof note === "string");
}

function describe(counterexample: Counterexample, names: Names): string {
  const { sort, input, options, index, field, left, right, count = 1, hint } = counterexample;
  const { manners = [], regression } = counterexample;
  const first = Math.max(0, index - ROWS_AROUND);
  const column = (name: string, outcome: Outcome): string[] => [
    name,
    ...("tokens" in outcome
      ? outcome.tokens.slice(first, index + ROWS_AROUND + 1).map((token) => cell(token, field))
      : [`(${outcome.breakdown})`]),
  ];
  const lefts = column(names[0], left);
  const rights = column(names[1], right);
  const width = Math.max(...lefts.map(displayWidth));

  const rows = Array.from({ length: Math.max(lefts.length, rights.length) }, (_, row) => {
    const [ours = "", theirs = ""] = [lefts[row], rights[row]];
    const marker = row === 1 + index - first ? ">" : " ";
    return `  ${marker} ${ours}${" ".repeat(width - displayWidth(ours))} | ${theirs}`.trimEnd();
  });
  const messages = [left, right].flatMap((outcome) =>
    "message" in outcome ? outcome.message.split("\n") : [],
  );
  return [
    printable(sort) + (count > 1 ? ` (on ${counted(count, "input")})` : ""),
    `  input: ${spelledOut(input, SHOWN_AT_EACH_END[regression ? "regression" : "shrunk"])}`,
    ...(options ? [`  options: ${optionsText(options)}`] : []),
    ...rows,
    ...messages.map((line) => `  ${printable(line.replaceAll("\t", "  "))}`),
    ...(manners.length > 1 ? manners.map((manner) => `  manner: ${printable(manner)}`) : []),
    ...(hint === undefined ? [] : [`  hint: ${printable(hint)}`]),
  ].join("\n");
}

/** Names the code points beyond ASCII too: a combining mark or a look-alike is easy to miss. */
function spelledOut(input: string, atEachEnd: number): string {
  const unusual = [...new Set(input.match(/\P{ASCII}/gu))].slice(0, 8);
  const list = unusual.length === 0 ? "" : `  (${unusual.map(codePointName).join(" ")})`;
  return abridged(input, atEachEnd) + list;
}

function abridged(input: string, atEachEnd = SHOWN_AT_EACH_END.shrunk): string {
  const characters = [...input];
  if (characters.length <= 3 * atEachEnd) return quote(input, Infinity);
  const ends = [characters.slice(0, atEachEnd), characters.slice(-atEachEnd)];
  const shown = ends.map((end) => quote(end.join(""), Infinity)).join(" … ");
  return `${shown} (${counted(characters.length, "character")})`;
}

function cell(token: FuzzToken, differing: string | undefined): string {
  const { kind, start, end, text } = token;
  const fields: Record<string, unknown> = token;
  const details = [...new Set(["value", "error", differing ?? "kind"])]
    .filter(
      (field) => !["kind", "start", "end", "text"].includes(field) && fields[field] !== undefined,
    )
    .map((field) => `${field}=${show(fields[field])}`);
  const shownText = typeof text === "string" ? [quote(text)] : [];
  const span = start === undefined && end === undefined ? [] : [`${start ?? "?"}..${end ?? "?"}`];
  return printable([kind ?? "(no kind)", ...span, ...shownText, ...details].join(" "));
}

function show(value: unknown): string {
  if (typeof value === "string") return quote(value);
  if (typeof value !== "object") return String(value);
  const json = stringify(value);
  return json.length > MAX_VALUE_LENGTH ? `${json.slice(0, MAX_VALUE_LENGTH)}…` : json;
}
