// The units in which a lexer may count its offsets.
import { unitsOf } from "../../core/unicode.js";
import type { FuzzToken } from "./outcome.js";

export const OFFSET_UNITS = ["utf16", "utf8", "codepoint"] as const;
/** What a lexer's offsets count. */
export type OffsetUnit = (typeof OFFSET_UNITS)[number];

const utf8Length = (codePoint: number): number =>
  codePoint < 0x80 ? 1 : codePoint < 0x800 ? 2 : codePoint < 0x10000 ? 3 : 4;

/** Tokens in source order, with their UTF-16 offsets counted in another unit. */
export function inUnit(
  tokens: readonly FuzzToken[],
  input: string,
  unit: OffsetUnit,
): readonly FuzzToken[] {
  if (unit === "utf16") return tokens;
  let passed = 0;
  let converted = 0;
  const convert = (offset: number | undefined): number | undefined => {
    if (offset === undefined) return undefined;
    while (passed < Math.min(offset, input.length)) {
      const codePoint = input.codePointAt(passed) as number;
      passed += unitsOf(codePoint);
      converted += unit === "utf8" ? utf8Length(codePoint) : 1;
    }
    return converted;
  };
  return tokens.map((token) => ({
    ...token,
    start: convert(token.start),
    end: convert(token.end),
  }));
}
