// The file of accepted differences: a header that gives its version, then one JSON entry a line.
import { printable, quote } from "../../core/diagnostics/printable.js";
import type { Case } from "../inputs/case.js";
import { isRecord } from "../lexers/outcome.js";

/** An accepted difference. */
export interface BaselineEntry extends Case {
  /** The sort of difference that its input shows. */
  sort: string;
  /** All that it excuses: the ways in which the lexer differed when it was accepted. An update fills this in. */
  manners?: readonly string[];
  /** Why it is accepted. It is for people, and survives updates. */
  reason?: string;
  /** It no longer differs. Its input is still tried, and a difference there is a new one. */
  fixed?: boolean;
}

/** Version 2 adds `manners`. */
const VERSIONS = [1, 2];
const headerOf = (version: number): string => `{"twinlexBaseline":${version}}`;

const isText = (value: unknown): boolean => typeof value === "string";

const isTexts = (value: unknown): boolean => Array.isArray(value) && value.every(isText);

const fieldChecks = new Map<string, [isValid: (value: unknown) => boolean, wanted: string]>([
  ["input", [isText, "a string"]],
  ["sort", [isText, "a string"]],
  ["manners", [(value) => value === undefined || isTexts(value), "a list of strings"]],
  ["reason", [(value) => value === undefined || isText(value), "a string"]],
  ["fixed", [(value) => value === undefined || typeof value === "boolean", "true or false"]],
  ["options", [(value) => value === undefined || isOptions(value), "specials and delimiters"]],
]);

const isOptions = (value: unknown): boolean =>
  isRecord(value) &&
  Object.entries(value).every(
    ([name, list]) => ["specials", "delimiters"].includes(name) && isTexts(list),
  );

/** Throws a SyntaxError that names the first damaged line. */
export function parseBaseline(text: string): BaselineEntry[] {
  const [header, ...entries] = text
    .split(/\r\n?|\n/)
    .map((line, index) => ({ text: line.trim(), number: index + 1 }))
    .filter((line) => line.text !== "");
  read(header ?? { text: "{}", number: 1 }, headerProblem);
  return entries.map((line) => read(line, entryProblem) as BaselineEntry);
}

function read(
  { text, number }: { text: string; number: number },
  problemOf: (record: Record<string, unknown>) => string | undefined,
): unknown {
  let parsed: unknown;
  try {
    parsed = JSON.parse(text);
  } catch {
    // Reported below, in our words.
  }
  const problem = isRecord(parsed) ? problemOf(parsed) : `${quote(text)} is not a JSON object`;
  if (problem !== undefined) throw new SyntaxError(`line ${number}: ${problem}`);
  return parsed;
}

function headerProblem({ twinlexBaseline: version }: Record<string, unknown>): string | undefined {
  if (typeof version !== "number") return `a baseline begins with ${headerOf(2)}`;
  return VERSIONS.includes(version) ? undefined : `version ${version} needs a newer twinlex`;
}

function entryProblem(entry: Record<string, unknown>): string | undefined {
  const unknown = Object.keys(entry).find((name) => !fieldChecks.has(name));
  if (unknown !== undefined) return `an entry has no field ${quote(unknown)}`;
  for (const [name, [isValid, wanted]] of fieldChecks) {
    if (!isValid(entry[name])) return `"${name}" must be ${wanted}`;
  }
  return undefined;
}

/** The entries are sorted, so that the order in which they were found leaves no trace. */
export function formatBaseline(entries: readonly BaselineEntry[]): string {
  const lines = entries.map(({ input, options, sort, manners, fixed, reason = "" }) =>
    printable(JSON.stringify({ input, options, sort, manners, fixed: fixed || undefined, reason })),
  );
  const header = headerOf(entries.some(({ manners }) => manners) ? 2 : 1);
  return `${[header, ...lines.sort()].join("\n")}\n`;
}
