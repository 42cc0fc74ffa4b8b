// What a dialect takes for a line end and a byte-order mark. Positions, code frames and the
// patterns `lineStart` and `restOfLine` all follow these.
import { BYTE_ORDER_MARK, codePointBefore, NONE } from "./unicode.js";

export interface Conventions {
  /** The characters that end a line. Where CR and LF both do, CRLF ends one line. */
  readonly lineEnds: string;
  /** Whether U+FEFF at offset 0 is skipped, and takes no column. */
  readonly byteOrderMark: boolean;
  /** What a column counts. Default: code points. */
  readonly columns?: ColumnUnit;
}

export const COLUMN_UNITS = ["codepoint", "utf16"] as const;

/** What a column counts: code points, or UTF-16 units as in the Language Server Protocol. */
export type ColumnUnit = (typeof COLUMN_UNITS)[number];

export const USUAL: Conventions = { lineEnds: "\n", byteOrderMark: true, columns: "codepoint" };

export const startsWithByteOrderMark = (source: string, { byteOrderMark }: Conventions): boolean =>
  byteOrderMark && source.length > 0 && source.charCodeAt(0) === BYTE_ORDER_MARK;

/** In place of the previous code point: the byte-order mark, after which a line starts. */
export const SKIPPED_MARK = -2;

export const asCodePoint = (previous: number): number =>
  previous === SKIPPED_MARK ? BYTE_ORDER_MARK : previous;

/** The code point before an offset of a text. At offset 0 that is `before`. */
export function previousAt(
  text: string,
  offset: number,
  conventions: Conventions,
  before = NONE,
): number {
  if (offset === 0) return before;
  const isAfterMark = offset === 1 && before === NONE && startsWithByteOrderMark(text, conventions);
  return isAfterMark ? SKIPPED_MARK : codePointBefore(text, offset);
}

const [LF, CR] = [10, 13];

/** Whether a line starts between two code points. `next` is asked for only after a CR. */
export function startsLine(
  previous: number,
  next: () => number,
  { lineEnds }: Conventions,
): boolean {
  if (previous < 0) return true;
  if (!lineEnds.includes(String.fromCodePoint(previous))) return false;
  return !(previous === CR && lineEnds.includes("\n") && next() === LF);
}

const expressions = new Map<string, RegExp>();

/** A global expression for the last character of any line end. */
export function lineEndExpression({ lineEnds }: Conventions): RegExp {
  let expression = expressions.get(lineEnds);
  if (expression === undefined) {
    const notInCrlf = lineEnds.includes("\n") ? "(?!\r\n)" : "";
    expression = new RegExp(`${notInCrlf}[${lineEnds.replace(/[\\\]^-]/g, "\\$&")}]`, "g");
    expressions.set(lineEnds, expression);
  }
  // `matchAll` would begin where the last search ended.
  expression.lastIndex = 0;
  return expression;
}
