// Reads and writes the inside of an example block. spec/guides/pages.md states the notation.
import { codePointName, displayWidth } from "../core/diagnostics/printable.js";
import { STAND_INS, withStandIns } from "../diagrams/labels.js";
import type { SegmentOptions } from "../dialects/segment/kinds.js";

export interface ExampleBody {
  /** The whole source, which begins with the lead-in. */
  input: string;
  /** Text that only brings the lexer into some state. Its tokens have no rows. */
  leadIn: string;
  options?: SegmentOptions;
  rows: Row[];
}

/** A token, as an example lists it. */
export interface Row {
  kind: string;
  text: string;
  /** Its error code, or its value as text. */
  detail?: string | undefined;
  line?: number;
}

export interface Line {
  text: string;
  /** 1-based. */
  number: number;
}

/** A page breaks the notation. */
export class NotationError extends SyntaxError {
  constructor(
    readonly line: number,
    message: string,
  ) {
    super(message);
  }
}

export const SEPARATOR = /^─+\s*$/;
const ROW = /^(\S+) +(\S.*?)(?: +→ *(.*))?$/s;

export function parseExample(opening: Line, body: Line[]): ExampleBody {
  const parts: Line[][] = [[]];
  for (const line of body) {
    if (SEPARATOR.test(line.text)) parts.push([]);
    else parts.at(-1)?.push(line);
  }
  const [rows = [], inputLines, settings = [], surplus] = parts.reverse();
  if (inputLines === undefined || surplus !== undefined) {
    throw new NotationError(opening.number, "an example is its input, a line of ─, and its tokens");
  }
  const { leadIn = "", options } = parseSettings(settings);
  return {
    input: leadIn + inputLines.map((line) => readText(line.text, line)).join("\n"),
    leadIn,
    ...(options && { options }),
    rows: rows.filter(({ text }) => text.trim() !== "").map(parseRow),
  };
}

function parseSettings(lines: Line[]): Partial<ExampleBody> {
  const found: Partial<ExampleBody> = {};
  for (const line of lines) {
    const [, name, rest = ""] = /^(\S*) *(.*)$/s.exec(line.text.trimEnd()) ?? [];
    if (name === "lead-in") {
      found.leadIn = (found.leadIn ?? "") + readText(rest, line);
    } else if (name === "specials" || name === "delimiters") {
      const items = (rest.match(/[^ ]+/g) ?? []).map((item) => readText(item, line));
      found.options = { ...found.options, [name]: items };
    } else {
      throw new NotationError(line.number, "a setting is lead-in, specials or delimiters");
    }
  }
  return found;
}

function parseRow(line: Line): Row {
  const [, ...fields] = ROW.exec(line.text.replace(/^[ \t]+|[ \t]+$/g, "")) ?? [];
  const [kind, text, detail] = fields.map((field) => field && readText(field, line));
  if (kind === undefined || text === undefined) {
    const form = "a token is its kind, its text or ⟨empty⟩, and perhaps → and a detail";
    throw new NotationError(line.number, form);
  }
  return { kind, text, detail, line: line.number };
}

const TEXTS: ReadonlyMap<string, string> = new Map(
  [...STAND_INS].map(([text, name]) => [name, text]),
);

/** Replaces each stand-in with what it stands for. */
export function readText(written: string, line: Line): string {
  return written.replace(/⟨([^⟨⟩]*)⟩/g, (standIn: string, name: string): string => {
    const text = /^U\+(10|[\dA-F])?[\dA-F]{4}$/.test(name)
      ? String.fromCodePoint(Number.parseInt(name.slice(2), 16))
      : TEXTS.get(name);
    if (text !== undefined) return text;
    const advice = "write a ⟨ of your own as ⟨U+27E8⟩";
    throw new NotationError(line.number, `${standIn} stands for no character; ${advice}`);
  });
}

/** Gives a stand-in to what cannot be seen, and to what `reserved` finds in the result. */
function writeText(text: string, reserved: RegExp): string {
  return withStandIns(text.replaceAll("⟨", "⟨U+27E8⟩")).replace(
    reserved,
    (character) => `⟨${STAND_INS.get(character) ?? codePointName(character)}⟩`,
  );
}

/** The name of a rule or kind, as one word that can stand between backticks. */
export const writeName = (name: string): string => writeText(name, /[ `]|^$/g);
const writeField = (text: string): string => writeText(text, /^ | $|(?<= )→|^$/g);

/** The rows, in columns. */
export function writeRows(rows: readonly Row[]): string[] {
  const aligned = (cells: string[]): string[] => {
    const width = cells.reduce((widest, cell) => Math.max(widest, displayWidth(cell)), 0);
    return cells.map((cell) => cell + " ".repeat(width - displayWidth(cell)));
  };
  const kinds = aligned(rows.map(({ kind }) => writeName(kind)));
  const texts = aligned(rows.map(({ text }) => writeField(text)));
  return rows.map(({ detail }, index) =>
    `${kinds[index]}  ${texts[index]}${detail === undefined ? "" : `  → ${writeField(detail)}`}`.trimEnd(),
  );
}

/** A whole fenced block. */
export function writeExample(info: string, { input, leadIn, rows }: ExampleBody): string {
  const separator = "─".repeat(24);
  // An LF at either end keeps its stand-in, as an empty line there is easily missed.
  const lines = input.slice(leadIn.length).split(/(?<!^)\n(?!$)/);
  const body = [
    ...(leadIn === "" ? [] : [`lead-in  ${writeField(leadIn)}`, separator]),
    ...lines.map((line) => writeText(line, input === leadIn ? /^/ : / $|^─/g)),
    separator,
    ...writeRows(rows),
  ].join("\n");
  let fence = "```";
  while (body.includes(fence)) fence += "`";
  return `${fence}${info}\n${body}\n${fence}`;
}
