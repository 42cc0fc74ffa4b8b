// What a dialect makes of an example's input, in the terms in which a page states it.
import type { Dialect } from "../core/dialect.js";
import type { Token } from "../core/token.js";
import type { ExampleBody, Row } from "./example.js";

export interface Reading {
  /** As `tokenize` gives them. */
  tokens: Token[];
  /** What the example must list: all behind the lead-in, but blank trivia and the end token. */
  listed: Token[];
  /** The rules that match behind the lead-in. */
  rules: Set<string | undefined>;
}

export function readingOf(
  dialect: Dialect,
  { input, leadIn }: Pick<ExampleBody, "input" | "leadIn">,
): Reading {
  const reading: Reading = { tokens: dialect.tokenize(input), listed: [], rules: new Set() };
  const table = dialect.scan(input, { trivia: true });
  let next = 0;
  for (let index = 0; index < table.length - (dialect.end === null ? 0 : 1); index++) {
    const token = table.token(index);
    // A kind may be trivia in one mode only, so trivia is whatever `tokenize` left out.
    const { kind, start, end } = reading.tokens[next] ?? {};
    const isTrivia = token.kind !== kind || token.start !== start || token.end !== end;
    if (!isTrivia) next++;
    if (token.start < leadIn.length && token.end <= leadIn.length) continue;
    reading.rules.add(table.rule(index));
    if (!isTrivia || /\P{White_Space}/u.test(token.text)) reading.listed.push(token);
  }
  return reading;
}

export const detailOf = ({ error, value }: Partial<Token>): unknown => error ?? value ?? undefined;

export function rowOf(token: Partial<Token>): Row {
  const detail = detailOf(token);
  const { kind = "", text = "" } = token;
  return { kind, text, detail: detail === undefined ? undefined : valueText(detail) };
}

/** An object is written as JSON with its keys sorted, and anything else as `String` writes it. */
export function valueText(value: unknown): string {
  if (typeof value !== "object" || value instanceof RegExp) return String(value);
  return JSON.stringify(asJson(value, []));
}

function asJson(value: unknown, around: readonly unknown[]): unknown {
  const isOdd = typeof value === "number" ? !Number.isFinite(value) : typeof value === "bigint";
  if (isOdd || value instanceof RegExp) return String(value);
  if (typeof value !== "object" || value === null || "toJSON" in value) return value;
  if (around.includes(value)) return "(circular)";
  const inner = (item: unknown): unknown => asJson(item, [...around, value]);
  if (Symbol.iterator in value) return Array.from(value as Iterable<unknown>, inner);
  const entries = Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1));
  return Object.fromEntries(entries.map(([key, item]) => [key, inner(item)]));
}
