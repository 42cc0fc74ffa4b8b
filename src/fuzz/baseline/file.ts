// The file of a baseline, in lines of JSON: a header that gives its version, an object for each
// accepted difference, and an array for each row of the record.

import { printable, quote } from "../../core/diagnostics/printable.js";
import { unlessThrown } from "../../core/errors.js";
import { optionNames } from "../../dialects/registry.js";
import type { Case } from "../inputs/case.js";
import { isRecord } from "../lexers/outcome.js";
import { hashesIn, type InputRecord, RECORD_CAPACITY, rowsOf } from "./record.js";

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

/** The accepted differences, with the record of right inputs if there is one. */
export type Baseline = readonly BaselineEntry[] & { readonly record?: InputRecord };

export const withRecord = (
  entries: BaselineEntry[],
  record: InputRecord | undefined,
): BaselineEntry[] & Baseline => Object.assign(entries, record && { record });

/** Version 2 adds `manners`, and version 3 the record. */
const VERSIONS = [1, 2, 3];

const isText = (value: unknown): boolean => typeof value === "string";

const isTexts = (value: unknown): boolean => Array.isArray(value) && value.every(isText);

const fieldChecks = new Map<string, [isValid: (value: unknown) => boolean, wanted: string]>([
  ["input", [isText, "a string"]],
  ["sort", [isText, "a string"]],
  ["manners", [(value) => value === undefined || isTexts(value), "a list of strings"]],
  ["reason", [(value) => value === undefined || isText(value), "a string"]],
  ["fixed", [(value) => value === undefined || typeof value === "boolean", "true or false"]],
  ["options", [(value) => value === undefined || isOptions(value), optionNames.join(" and ")]],
]);

const isOptions = (value: unknown): boolean =>
  isRecord(value) &&
  Object.entries(value).every(
    ([name, list]) => optionNames.some((known) => known === name) && isTexts(list),
  );

/** Throws a SyntaxError that names the first damaged line. */
export function parseBaseline(text: string): BaselineEntry[] & Baseline {
  const [first = { text: "{}", number: 1 }, ...lines] = text
    .split(/\r\n?|\n/)
    .map((line, index) => ({ text: line.trim(), number: index + 1 }))
    .filter((line) => line.text !== "");
  const { twinlexBaseline: version, listed, right: size } = objectIn(first, headerProblem);
  const isRow = (line: NumberedLine): boolean => version === 3 && line.text.startsWith("[");
  const entries: BaselineEntry[] = [];
  const right: string[] = [];
  for (const line of lines) {
    if (isRow(line)) right.push(...(hashesIn(line.text) ?? refuse(line, "the record is damaged")));
    else entries.push(objectIn(line, entryProblem) as unknown as BaselineEntry);
  }
  if (right.length < Number(size))
    refuse(first, `the record should hold ${size} inputs, but holds only ${right.length}`);
  return withRecord(entries, version === 3 ? { listed: Number(listed), right } : undefined);
}

type NumberedLine = { text: string; number: number };
type Json = Record<string, unknown>;

function refuse({ number }: NumberedLine, problem: string): never {
  throw new SyntaxError(`line ${number}: ${problem}`);
}

function objectIn(line: NumberedLine, problemOf: (object: Json) => string | undefined): Json {
  const parsed: unknown = unlessThrown(() => JSON.parse(line.text));
  if (!isRecord(parsed)) refuse(line, `${quote(line.text)} is not a JSON object`);
  const problem = problemOf(parsed);
  return problem === undefined ? parsed : refuse(line, problem);
}

function headerProblem({ twinlexBaseline: version, listed, right }: Json): string | undefined {
  if (typeof version !== "number") return 'a baseline begins with {"twinlexBaseline":2}';
  if (!VERSIONS.includes(version)) return `version ${version} needs a newer twinlex`;
  const isCount = (value: unknown): boolean =>
    Number.isInteger(value) && Number(value) >= 0 && Number(value) <= RECORD_CAPACITY;
  if (version < 3 || [listed, right].every(isCount)) return undefined;
  return `"listed" and "right" must be whole numbers up to ${RECORD_CAPACITY}`;
}

function entryProblem(entry: Json): string | undefined {
  const unknown = Object.keys(entry).find((name) => !fieldChecks.has(name));
  if (unknown !== undefined) return `an entry has no field ${quote(unknown)}`;
  for (const [name, [isValid, wanted]] of fieldChecks) {
    if (!isValid(entry[name])) return `"${name}" must be ${wanted}`;
  }
  return undefined;
}

/** The entries are sorted, so that the order in which they were found leaves no trace. */
export function formatBaseline(entries: Baseline): string {
  const lines = entries.map(({ input, options, sort, manners, fixed, reason = "" }) =>
    printable(JSON.stringify({ input, options, sort, manners, fixed: fixed || undefined, reason })),
  );
  const { record } = entries;
  const header = record
    ? { twinlexBaseline: 3, listed: record.listed, right: record.right.length }
    : { twinlexBaseline: entries.some(({ manners }) => manners) ? 2 : 1 };
  const rows = record ? rowsOf(record) : [];
  return `${[JSON.stringify(header), ...lines.sort(), ...rows].join("\n")}\n`;
}
