import { codePointName, displayWidth, printable, quote } from "../core/diagnostics/printable.js";
import type { Counterexample, Report } from "./differential.js";
import type { FuzzToken, Outcome } from "./lexer.js";

export interface ReportOptions {
  /** What to call the two lexers. */
  names?: readonly [left: string, right: string];
  /** How to run it again. Default: the seed. */
  replay?: string;
}

const ROWS_AROUND = 3;
const MAX_SHOWN = 400;

/** The report as text, safe for a terminal. */
export function formatReport(report: Report, options: ReportOptions = {}): string {
  const { runs, seed, counterexamples, skipped } = report;
  const { names = ["left", "right"], replay = `{ seed: ${seed} }` } = options;
  const extent = `${runs.toLocaleString("en")} ${runs === 1 ? "run" : "runs"} (seed ${seed})`;
  if (runs === 0) return "No run was completed, so nothing was checked.";
  if (report.ok) return `No difference between ${names[0]} and ${names[1]} in ${extent}.`;

  const count =
    counterexamples.length === 1 ? "a difference" : `${counterexamples.length} sorts of difference`;
  return [
    `Found ${count} in ${extent}.`,
    ...counterexamples.map((counterexample) => describe(counterexample, names)),
    ...(skipped > 0 ? [`Skipped ${skipped} inputs that held a known hang or crash.`] : []),
    ...(report.gaveUp
      ? ["Stopped early, as hangs or crashes kept recurring. Mend those, then run again."]
      : []),
    `Replay: ${printable(replay)}`,
  ].join("\n\n");
}

function describe(counterexample: Counterexample, names: readonly [string, string]): string {
  const { sort, input, options, index, field, left, right } = counterexample;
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
    printable(sort),
    `  input: ${spelledOut(input)}`,
    ...(options ? [`  options: ${printable(JSON.stringify(options))}`] : []),
    ...rows,
    ...messages.map((line) => `  ${printable(line.replaceAll("\t", "  "))}`),
  ].join("\n");
}

/** Names the code points beyond ASCII too: a combining mark or a look-alike is easy to miss. */
function spelledOut(input: string): string {
  const unusual = [...new Set(input.match(/\P{ASCII}/gu))].slice(0, 8);
  const list = unusual.length === 0 ? "" : `  (${unusual.map(codePointName).join(" ")})`;
  return quote(input, MAX_SHOWN) + list;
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
  return printable([kind, `${start}..${end}`, ...shownText, ...details].join(" "));
}

function show(value: unknown): string {
  if (typeof value === "string") return quote(value);
  if (typeof value !== "object") return String(value);
  return JSON.stringify(value, (_, item) => (typeof item === "bigint" ? String(item) : item));
}
