// The fuzz protocol: a line of JSON for each request, and one for each answer.

import { quote, spellUnit } from "../../core/diagnostics/printable.js";
import { unlessThrown } from "../../core/errors.js";
import type { Case } from "../inputs/case.js";
import { Breakdown, classOf, type FuzzToken, isRecord, Refusal, SkipInput } from "./outcome.js";

/** What JSON would lose or refuse: NaN, Infinity and BigInts go as strings, Maps and Sets as arrays. */
function jsonSafe(value: unknown): unknown {
  const isOddNumber =
    typeof value === "number" ? !Number.isFinite(value) : typeof value === "bigint";
  if (isOddNumber) return String(value);
  return isObject(value) && ["Map", "Set"].includes(classOf(value))
    ? [...(value as Iterable<unknown>)]
    : value;
}

const isObject = (value: unknown): value is object => typeof value === "object" && value !== null;

/** Whether JSON keeps all of a value that has no objects within it. */
const isFlatAndSafe = (value: unknown): boolean =>
  jsonSafe(value) === value &&
  (!isObject(value) ||
    Object.values(value).every((item) => !isObject(item) && jsonSafe(item) === item));

/** A replacer makes `JSON.stringify` several times slower, so most tokens go without. */
export const stringify = (value: unknown): string =>
  isFlatAndSafe(value) ? JSON.stringify(value) : JSON.stringify(value, (_, item) => jsonSafe(item));

/** A token as it would come out of the protocol. */
export const asSent = (token: FuzzToken): FuzzToken =>
  isFlatAndSafe(token) ? token : JSON.parse(stringify(token));

/** ASCII only, so that neither a locale nor a broad idea of a line end can damage it. */
export const toLine = (message: object): string =>
  `${stringify(message).replace(/[^ -~]/g, spellUnit)}\n`;

function parseRecord(line: string): Record<string, unknown> {
  const parsed: unknown = unlessThrown(() => JSON.parse(line));
  return isRecord(parsed) ? parsed : {};
}

export function parseRequest(line: string): Case {
  const { input, options } = parseRecord(line);
  if (
    typeof input !== "string" ||
    !(options === undefined || options === null || isRecord(options))
  ) {
    throw new TypeError(`expected {"input": "…", "options"?: {…}}, but got ${quote(line, 200)}`);
  }
  return options ? { input, options } : { input };
}

const isToken = (token: unknown): token is FuzzToken =>
  isRecord(token) &&
  typeof token.kind === "string" &&
  [token.start, token.end].every((offset) => offset === undefined || typeof offset === "number");

export function parseAnswer(line: string): FuzzToken[] {
  const { tokens, error, skip } = parseRecord(line);
  if (tokens === undefined && (skip === true || typeof skip === "string")) throw new SkipInput();
  if (Array.isArray(tokens) && tokens.every(isToken)) return tokens;
  if (tokens === undefined && typeof error === "string") {
    throw new Refusal(`it gave no tokens, but the error ${quote(error, 200)}`);
  }
  const expected = '{"tokens": [{"kind", "start", "end"}, …]}';
  throw new Breakdown("garbage", `expected ${expected}, but got ${quote(line, 200)}`);
}
