// What a dialect makes of an example's input, in the terms in which a page states it.

import type { Dialect } from "../core/dialect.js";
import { unlessThrown } from "../core/errors.js";
import type { Token } from "../core/token.js";
import type { ExampleBody, Row } from "./example.js";

export interface ExampleTokens {
  /** What the example must list: all behind the lead-in, but blank trivia and the end token. */
  listed: Token[];
  /** The tokens behind the lead-in, trivia too, by the rule that made them. */
  byRule: Map<string | undefined, Token[]>;
}

/** The Newline and Dedents with which a layout ends the input are listed only if `rows` end in one. */
export function tokensOf(dialect: Dialect, { input, leadIn, rows }: ExampleBody): ExampleTokens {
  const [listed, supplied]: [Token[], Token[]] = [[], []];
  const byRule: ExampleTokens["byRule"] = new Map();
  const kept = dialect.tokenize(input);
  const table = dialect.scan(input, { trivia: true });
  let next = 0;
  for (let index = 0; index < table.length - (dialect.end === null ? 0 : 1); index++) {
    const [token, rule] = [table.token(index), table.rule(index)];
    // A kind may be trivia in one mode only, so trivia is whatever `tokenize` left out.
    const { kind, start, end } = kept[next] ?? {};
    const isTrivia = token.kind !== kind || token.start !== start || token.end !== end;
    if (!isTrivia) next++;
    if (token.start < leadIn.length && token.end <= leadIn.length) continue;
    byRule
      .set(rule, byRule.get(rule) ?? [])
      .get(rule)
      ?.push(token);
    if (isTrivia && !/\P{White_Space}/u.test(token.text)) continue;
    if (rule === undefined && token.start === input.length && !token.error) supplied.push(token);
    else listed.push(...supplied.splice(0), token);
  }
  const last = rows.at(-1);
  const listsSupplied = last?.text === "" && supplied.some(({ kind }) => kind === last.kind);
  return { listed: listsSupplied ? listed.concat(supplied) : listed, byRule };
}

/** Nothing, if a rule's own code throws, as a `value` may on a text that was made up. */
export function tokensIfAny(dialect: Dialect, example: ExampleBody): ExampleTokens | undefined {
  return unlessThrown(() => tokensOf(dialect, example));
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
