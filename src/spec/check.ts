// Holds a page to its dialect. The examples must be true of the grammar, the twin must agree with
// the grammar on them, and the sections must be those of the rules.
import { quote } from "../core/diagnostics/printable.js";
import type { Dialect } from "../core/dialect.js";
import type { Token } from "../core/token.js";
import { reference } from "../reference.js";
import { type Row, writeRows } from "./example.js";
import { type Example, type SpecPage, sectionFor } from "./page.js";
import { detailOf, type Reading, readingOf, rowOf, valueText } from "./reading.js";
import { dialectNamed, isBuiltIn, ruleNamesOf } from "./subject.js";

export interface Failure {
  line: number | undefined;
  message: string;
}

type TwinToken = Partial<Token>;
export type Twin = (input: string) => readonly TwinToken[] | Promise<readonly TwinToken[]>;

/** A user's twin may leave out any of these but the kind. */
const TWIN_FIELDS = ["kind", "text", "start", "end", "line", "column", "error", "value"] as const;

/** `twin` is that of a user's dialect. The built-in dialects bring their own. */
export async function checkPage(page: SpecPage, subject: Dialect, twin?: Twin): Promise<Failure[]> {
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

function* sectionFailures(page: SpecPage, subject: Dialect): Generator<Failure> {
  for (const { id, rule, heading } of page.sections) {
    try {
      if (ruleNamesOf(dialectNamed(subject, id)).includes(rule)) continue;
      yield { line: heading.number, message: `the dialect has no rule ${quote(rule)}` };
    } catch (error) {
      yield { line: heading.number, message: (error as Error).message };
    }
  }
  for (const rule of ruleNamesOf(subject)) {
    if (sectionFor(page, subject.id, rule) !== undefined) continue;
    yield { line: undefined, message: `the rule ${quote(rule)} has no section` };
  }
}

/** What the example says of the grammar that is not so. */
export function exampleFailure(example: Example, subject: Dialect): Failure | undefined {
  const { id, options, rule, nearMiss, rows, line } = example;
  let reading: Reading;
  let found: Row[];
  try {
    reading = readingOf(dialectNamed(subject, id, options), example);
    found = reading.listed.map(rowOf);
  } catch (error) {
    return { line, message: `the example cannot be run: ${error}` };
  }
  const stated = rows.map((row, index) => withPlainNumber(row, reading.listed[index]));
  const [written, given] = [stated, found].map((each) =>
    each.map(({ kind, text, detail }) => JSON.stringify([kind, text, detail])),
  ) as [string[], string[]];
  const at = firstDifference(written, given);
  if (at !== undefined) {
    const fromEnd = firstDifference(written.slice(at).reverse(), given.slice(at).reverse()) ?? 0;
    const differing = (all: Row[]): string[] => writeRows(all.slice(at, all.length - fromEnd));
    return {
      line: (rows[at] ?? rows.at(-1))?.line ?? line,
      message: contrast(example, ["page", differing(rows)], ["grammar", differing(found)]),
    };
  }
  if (rule === undefined || reading.rules.has(rule) !== nearMiss) return undefined;
  const verdict = nearMiss ? "part of this near miss" : "nothing of this example";
  return { line, message: `the rule ${quote(rule)} takes ${verdict}` };
}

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
): Failure | undefined {
  const describe = (token: TwinToken): string =>
    fields
      .filter((field) => token[field] !== undefined)
      .map((field) => `${field} ${shown(token[field])}`)
      .join(", ") || "a token without a kind";
  const [wanted, given] = [ours.map(describe), theirs.map(describe)];
  const at = firstDifference(wanted, given);
  if (at === undefined) return undefined;
  const [a, b] = [wanted.slice(at, at + 1), given.slice(at, at + 1)];
  return { line: example.line, message: contrast(example, ["grammar", a], ["twin", b]) };
}

const shown = (value: unknown): string =>
  typeof value === "string" ? JSON.stringify(value) : valueText(value);

function firstDifference(a: readonly string[], b: readonly string[]): number | undefined {
  const index = (a.length > b.length ? a : b).findIndex((_, each) => a[each] !== b[each]);
  return index < 0 ? undefined : index;
}

type Side = [name: string, tokens: string[]];

function contrast({ input }: Example, ...sides: [Side, Side]): string {
  const lines = sides.flatMap(([name, tokens]) =>
    (tokens.length > 0 ? tokens : ["(no token)"]).map(
      (token, index) => `  ${(index === 0 ? `${name}:` : "").padEnd(9)}${token}`,
    ),
  );
  return [`the ${sides[0][0]} and the ${sides[1][0]} differ on ${quote(input)}`, ...lines].join(
    "\n",
  );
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
