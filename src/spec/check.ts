// Holds a page to its dialect. The examples must be true of the grammar, the twin must agree with
// the grammar on them, and the sections must be those of the rules.
import { quote } from "../core/diagnostics/printable.js";
import type { Dialect } from "../core/dialect.js";
import type { Token } from "../core/token.js";
import { reference } from "../reference.js";
import { type Row, writeRows } from "./example.js";
import { type Example, type SpecPage, sectionFor } from "./page.js";
import { detailOf, type ExampleTokens, rowOf, tokensOf, valueText } from "./reading.js";
import { ASCII, UNICODE } from "./spelling.js";
import { dialectNamed, isBuiltIn, ruleNamesOf } from "./subject.js";

export interface PageFailure {
  line: number | undefined;
  message: string;
  /** Where an example lists the wrong tokens, or none yet. */
  correction?: Correction;
}

/** Rows, as they are written on the page. */
export interface Correction {
  /** All that the example should have. */
  rows: string[];
  /** Only those that differ. */
  stated: string[];
  found: string[];
}

type TwinToken = Partial<Token>;
export type Twin = (input: string) => readonly TwinToken[] | Promise<readonly TwinToken[]>;

/** A user's twin may leave out any of these but the kind. */
const TWIN_FIELDS = ["kind", "text", "start", "end", "line", "column", "error", "value"] as const;

/** `twin` is that of a user's dialect. The built-in dialects bring their own. */
export async function checkPage(
  page: SpecPage,
  subject: Dialect,
  twin?: Twin,
): Promise<PageFailure[]> {
  const failures = [...sectionFailures(page, subject)];
  const answers: TwinAnswer[] = [];
  for (const example of page.examples) {
    const failure = exampleFailure(example, subject);
    try {
      if (failure !== undefined) failures.push(failure);
      else answers.push(...(await askTwin(example, subject, twin)));
    } catch (error) {
      const message = `the twin gives no tokens for ${quote(example.input)}: ${error}`;
      failures.push({ line: example.line, message });
    }
  }
  // A field counts everywhere once the twin has given it anywhere.
  const fields = TWIN_FIELDS.filter(
    (field) =>
      field === "kind" ||
      isBuiltIn(subject) ||
      answers.some(({ theirs }) => theirs.some((each) => each[field] !== undefined)),
  );
  failures.push(...answers.flatMap((answer) => twinFailure(answer, fields) ?? []));
  return failures.sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
}

export function* sectionFailures(page: SpecPage, subject: Dialect): Generator<PageFailure> {
  for (const { id, rule, heading } of page.sections) {
    const line = heading.lines[0].number;
    try {
      if (ruleNamesOf(dialectNamed(subject, id)).includes(rule)) continue;
      yield { line, message: `the dialect has no rule ${quote(rule)}` };
    } catch (error) {
      yield { line, message: (error as Error).message };
    }
  }
  for (const rule of rulesWithoutSection(page, subject)) {
    yield { line: undefined, message: `the rule ${quote(rule)} has no section` };
  }
}

export const rulesWithoutSection = (page: SpecPage, subject: Dialect): string[] =>
  ruleNamesOf(subject).filter((rule) => sectionFor(page, subject.id, rule) === undefined);

/** What the example says of the grammar that is not so. */
export function exampleFailure(example: Example, subject: Dialect): PageFailure | undefined {
  const { id, options, rule, nearMiss, line } = example;
  let tokens: ExampleTokens;
  try {
    tokens = tokensOf(dialectNamed(subject, id, options), example);
    const failure = rowFailure(example, tokens.listed);
    if (failure !== undefined) return failure;
  } catch (error) {
    return { line, message: `the example cannot be run: ${error}` };
  }
  if (rule === undefined || tokens.byRule.has(rule) !== nearMiss) return undefined;
  const verdict = nearMiss ? "part of this near miss" : "nothing of this example";
  return { line, message: `the rule ${quote(rule)} takes ${verdict}` };
}

function rowFailure(example: Example, listed: Token[]): PageFailure | undefined {
  const { input, rows, spelling, separatorLine, line } = example;
  const right = listed.map(rowOf);
  const plain = rows.map((row, index) => withPlainNumber(row, listed[index]));
  const [written, given] = [plain, right].map((each) =>
    each.map(({ kind, text, detail }) => JSON.stringify([kind, text, detail])),
  ) as [string[], string[]];
  const at = separatorLine === undefined ? 0 : firstDifference(written, given);
  if (at === undefined) return undefined;
  const fromEnd = firstDifference(written.slice(at).reverse(), given.slice(at).reverse()) ?? 0;
  const differing = (all: Row[]): string[] =>
    writeRows(all.slice(at, all.length - fromEnd), spelling);
  const [stated, found] = [differing(rows), differing(right)];
  const correction = { rows: writeRows(right, spelling), stated, found };
  if (separatorLine === undefined) {
    const message = `the example ${quote(input)} lists no tokens yet; "twinlex spec --update" fills them in`;
    return { line, message, correction };
  }
  const headline = `the page and the grammar differ on ${quote(input)}`;
  const isMixed = spelling === UNICODE && hasAsciiSigns(stated) && !hasAsciiSigns(found);
  const hint = isMixed ? `\n  ${MIXED_SPELLINGS}` : "";
  const message = contrast(headline, { page: stated, grammar: found }) + hint;
  return { line: (rows[at] ?? rows.at(-1))?.line ?? line, message, correction };
}

const MIXED_SPELLINGS =
  "Beside a line of ─, signs such as -> and <LF> are plain text. To type them, make that line ---.";

const hasAsciiSigns = (rows: string[]): boolean =>
  rows.some(
    (row) => row.includes(" ->") || row.match(ASCII.standIns)?.some((each) => each[0] === "<"),
  );

/** A page may write `1e3` for 1000. */
function withPlainNumber(row: Row, token: Token | undefined): Row {
  const isNumber = typeof token?.value === "number" && /^-?\d/.test(row.detail ?? "");
  return isNumber && Number(row.detail) === token.value
    ? { ...row, detail: `${token.value}` }
    : row;
}

interface TwinAnswer {
  example: Example;
  ours: Token[];
  theirs: TwinToken[];
}

async function askTwin(example: Example, subject: Dialect, own?: Twin): Promise<TwinAnswer[]> {
  const { id = subject.id, options, input } = example;
  const dialect = dialectNamed(subject, id, options);
  const ours = dialect.tokenize(input);
  if (isBuiltIn(subject))
    return [{ example, ours, theirs: reference(id, options).tokenize(input) }];
  if (own === undefined || dialect !== subject) return [];
  const theirs = await own(input);
  if (!Array.isArray(theirs)) throw new TypeError("its answer is not an array");
  // A user's twin may leave out the end token.
  if (dialect.end !== null && theirs.at(-1)?.kind !== dialect.end) ours.pop();
  return [{ example, ours, theirs: theirs.map(Object) }];
}

function twinFailure(
  { example, ours, theirs }: TwinAnswer,
  fields: readonly (keyof Token)[],
): PageFailure | undefined {
  const describe = (token: TwinToken): string =>
    fields
      .filter((field) => token[field] !== undefined)
      .map((field) => `${field} ${shown(token[field])}`)
      .join(", ") || "a token without a kind";
  const [wanted, given] = [ours.map(describe), theirs.map(describe)];
  const at = firstDifference(wanted, given);
  if (at === undefined) return undefined;
  const [a, b] = [wanted.slice(at, at + 1), given.slice(at, at + 1)];
  const headline = `the grammar and the twin differ on ${quote(example.input)}`;
  return { line: example.line, message: contrast(headline, { grammar: a, twin: b }) };
}

const shown = (value: unknown): string =>
  typeof value === "string" ? JSON.stringify(value) : valueText(value);

function firstDifference(a: readonly string[], b: readonly string[]): number | undefined {
  const index = (a.length > b.length ? a : b).findIndex((_, each) => a[each] !== b[each]);
  return index < 0 ? undefined : index;
}

/** Lists of tokens, one under another and each behind its label. */
export function contrast(headline: string, sides: Record<string, string[]>): string {
  const lines = Object.entries(sides).flatMap(([label, tokens]) =>
    (tokens.length > 0 ? tokens : ["(no token)"]).map(
      (token, index) => `  ${(index === 0 ? `${label}:` : "").padEnd(9)}${token}`,
    ),
  );
  return [headline, ...lines].join("\n");
}

/** An example that holds, in the conformance format of spec/tokens.md. */
export function conformanceCase({ id, input, options }: Example, subject: Dialect): object {
  const tokens = dialectNamed(subject, id, options)
    .tokenize(input)
    .map((token) => {
      const [place, detail] = [[token.kind, token.start, token.end], detailOf(token)];
      return detail === undefined ? place : [...place, detail];
    });
  return { input, options, tokens };
}
