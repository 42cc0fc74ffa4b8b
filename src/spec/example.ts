// Reads one example block. The notation is explained in spec/tokens.md.
import { type DialectId, type Language, languageOf } from "../dialects/ids.js";
import type { SegmentOptions } from "../dialects/segment/kinds.js";

/** The detail is the token's error code or value. */
export type ConformanceRow = [kind: string, start: number, end: number, detail?: Detail];
type Detail = string | number | boolean;

export interface ConformanceCase {
  input: string;
  options?: SegmentOptions;
  /** The end token included. */
  tokens: ConformanceRow[];
}

export interface Line {
  text: string;
  /** 1-based. */
  number: number;
}

export const faultAt = ({ number }: Line, problem: string): SyntaxError =>
  new SyntaxError(`Spec page, line ${number}: ${problem}.`);

const SEPARATOR = /^─+$/;
const TOKEN_ROW = /^(\w+) +(\S.*?)(?: +→ *(.*))?$/;
const TRIVIA_KINDS = ["Whitespace", "Comment", "Delimiter", "ByteOrderMark"];

const END_KINDS: Record<Language, string | undefined> = {
  route: "EndOfInput",
  uexl: "EOF",
  chronos: "EOF",
  segment: undefined,
  foolang: "EOF",
};

const STAND_INS: ReadonlyMap<string, string> = new Map([
  ["SP", " "],
  ["TAB", "\t"],
  ["LF", "\n"],
  ["CR", "\r"],
]);

export function parseExample(id: DialectId, opening: Line, body: Line[]): ConformanceCase {
  const language = languageOf(id);
  const parts = splitAtSeparators(body);
  const optionLines = language === "segment" && parts.length === 3 ? parts.shift() : undefined;
  const [inputLines, rows] = parts;
  if (inputLines === undefined || rows === undefined || parts.length > 2) {
    throw faultAt(opening, "an example is its input, a line of ─, and its tokens");
  }

  const input = inputLines.map((line) => withoutStandIns(line.text, line)).join("\n");
  const tokens = placeTokens(input, rows, opening);
  const endKind = END_KINDS[language];
  if (endKind !== undefined) tokens.push([endKind, input.length, input.length]);
  return { input, ...(optionLines && { options: parseOptions(optionLines) }), tokens };
}

function splitAtSeparators(lines: Line[]): Line[][] {
  const parts: Line[][] = [[]];
  for (const line of lines) {
    if (SEPARATOR.test(line.text)) parts.push([]);
    else parts.at(-1)?.push(line);
  }
  return parts;
}

function parseOptions(lines: Line[]): SegmentOptions {
  const options: SegmentOptions = {};
  for (const line of lines) {
    const [name, ...items] = line.text.split(/ +/);
    if (name !== "specials" && name !== "delimiters") {
      throw faultAt(line, "an option is specials or delimiters, and then its items");
    }
    options[name] = items.map((item) => withoutStandIns(item, line));
  }
  return options;
}

/** Each token lies where its text next occurs, and only Unicode space may go unlisted. */
function placeTokens(input: string, rows: Line[], opening: Line): ConformanceRow[] {
  const tokens: ConformanceRow[] = [];
  let end = 0;
  for (const row of rows) {
    const [, kind, written, detail] = TOKEN_ROW.exec(row.text) ?? [];
    if (kind === undefined || written === undefined) {
      throw faultAt(row, "a token is its kind, its text and perhaps → and a detail");
    }
    const text = withoutStandIns(written, row);
    const start = input.indexOf(text, end);
    if (start < 0 || !isBlank(input.slice(end, start))) {
      throw faultAt(row, `the input does not go on with ${written}`);
    }
    end = start + text.length;
    if (TRIVIA_KINDS.includes(kind)) continue;
    tokens.push(
      detail === undefined ? [kind, start, end] : [kind, start, end, detailOf(kind, detail, row)],
    );
  }
  if (!isBlank(input.slice(end))) {
    throw faultAt(opening, `no token is listed for ${JSON.stringify(input.slice(end))}`);
  }
  return tokens;
}

const isBlank = (text: string): boolean => !/\P{White_Space}/u.test(text);

function detailOf(kind: string, written: string, row: Line): Detail {
  if (kind === "Boolean") {
    if (written !== "true" && written !== "false") throw faultAt(row, "a Boolean is true or false");
    return written === "true";
  }
  // JSON has no NaN and no Infinity, so these two stay strings.
  if (kind === "Number" && written !== "NaN" && written !== "Infinity") {
    if (!/^\d+(\.\d+)?(e-?\d+)?$/.test(written)) throw faultAt(row, "a Number needs a number");
    return Number(written);
  }
  return withoutStandIns(written, row);
}

function withoutStandIns(written: string, line: Line): string {
  return written.replace(/⟨(.*?)⟩/g, (standIn: string, name: string): string => {
    const character = /^U\+(10|[\dA-F])?[\dA-F]{4}$/.test(name)
      ? String.fromCodePoint(Number.parseInt(name.slice(2), 16))
      : STAND_INS.get(name);
    if (character === undefined) throw faultAt(line, `${standIn} stands for no character`);
    return character;
  });
}
