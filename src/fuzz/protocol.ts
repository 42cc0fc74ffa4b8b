import { quote, spellUnit } from "../core/diagnostics/printable.js";
import type { Token } from "../core/token.js";
import { unitsOf } from "../core/unicode.js";
import type { Case } from "./case.js";
import { Breakdown, type FuzzToken, isRecord } from "./lexer.js";

export const OFFSET_UNITS = ["utf16", "utf8", "codepoint"] as const;
export type OffsetUnit = (typeof OFFSET_UNITS)[number];

const utf8Length = (codePoint: number): number =>
  codePoint < 0x80 ? 1 : codePoint < 0x800 ? 2 : codePoint < 0x10000 ? 3 : 4;

const sizeIn = { utf16: unitsOf, utf8: utf8Length, codepoint: () => 1 };

/** JSON has no NaN or Infinity, and would write null. They go as strings. */
export const jsonSafe = (value: unknown): unknown =>
  typeof value === "number" && !Number.isFinite(value) ? String(value) : value;

export function withJsonValue(token: Token): Token {
  const value = jsonSafe(token.value);
  return value === token.value ? token : { ...token, value };
}

/** Tokens as the protocol gives them, with offsets in the other side's unit. */
export function toWire(tokens: readonly Token[], input: string, unit: OffsetUnit): Token[] {
  let passed = 0;
  let converted = 0;
  const convert = (offset: number): number => {
    while (passed < offset) {
      const codePoint = input.codePointAt(passed) as number;
      passed += unitsOf(codePoint);
      converted += sizeIn[unit](codePoint);
    }
    return converted;
  };
  return tokens.map((token) => ({
    ...withJsonValue(token),
    start: convert(token.start),
    end: convert(token.end),
  }));
}

/** ASCII only, so that neither a locale nor a broad idea of a line end can damage it. */
export const toLine = (message: object): string =>
  `${JSON.stringify(message).replace(/[^ -~]/g, spellUnit)}\n`;

function parseRecord(line: string): Record<string, unknown> {
  try {
    const parsed: unknown = JSON.parse(line);
    return isRecord(parsed) ? parsed : {};
  } catch {
    return {};
  }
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
  const { tokens } = parseRecord(line);
  if (Array.isArray(tokens) && tokens.every(isToken)) return tokens;
  const expected = '{"tokens": [{"kind", "start", "end"}, …]}';
  throw new Breakdown("garbage", `expected ${expected}, but got ${quote(line, 200)}`);
}
