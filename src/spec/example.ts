// Reads and writes the inside of an example block. spec/guides/pages.md states the notation.
import { displayWidth } from "../core/diagnostics/printable.js";
import type { DialectOptions } from "../dialects/descriptor.js";
import { optionNames } from "../dialects/registry.js";
import {
  ASCII,
  NotationError,
  readText,
  type Spelling,
  UNICODE,
  writeField,
  writeName,
  writeText,
} from "./spelling.js";

export interface ExampleBody {
  /** The whole source, which begins with the lead-in. */
  input: string;
  /** Text that only brings the lexer into some state. Its tokens have no rows. */
  leadIn: string;
  options?: DialectOptions;
  rows: Row[];
}

export interface WrittenExample extends ExampleBody {
  spelling: Spelling;
  /** The line that divides the input from the rows. An example that has only its input lacks it. */
  separatorLine: number | undefined;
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

const SETTING = `^(?=(?:${["lead-in", ...optionNames].join("|")}) ).`;

export function parseExample(opening: number, body: Line[]): WrittenExample {
  const spelling = body.some(({ text }) => UNICODE.separators.test(text)) ? UNICODE : ASCII;
  const parts: Line[][] = [[]];
  let separatorLine: number | undefined;
  for (const line of body) {
    if (spelling.separators.test(line.text)) {
      parts.push([]);
      separatorLine = line.number;
    } else parts.at(-1)?.push(line);
  }
  // Two parts are settings and an input if they begin with a setting, and else an input and its tokens.
  const hasSettings = spelling === ASCII && new RegExp(SETTING).test(body[0]?.text ?? "");
  if (parts.length === (hasSettings ? 2 : 1)) separatorLine = undefined;
  const rows = separatorLine === undefined ? [] : (parts.pop() as Line[]);
  const [inputLines = [], settings = [], surplus] = parts.reverse();
  if (surplus !== undefined) {
    const form =
      "an example is its settings, if any, its input and its tokens, and this has more parts";
    throw new NotationError(opening, form);
  }
  const { leadIn = "", options } = parseSettings(settings, spelling);
  return {
    input:
      leadIn + inputLines.map(({ text, number }) => readText(text, number, spelling)).join("\n"),
    leadIn,
    ...(options && { options }),
    rows: rows.filter(({ text }) => text.trim() !== "").map((line) => parseRow(line, spelling)),
    spelling,
    separatorLine,
  };
}

function parseSettings(lines: Line[], spelling: Spelling): Partial<ExampleBody> {
  const found: Partial<ExampleBody> = {};
  for (const { text, number } of lines) {
    const [, name = "", rest = ""] = /^(\S*) *(.*)$/s.exec(text.trimEnd()) ?? [];
    if (name === "lead-in") {
      found.leadIn = (found.leadIn ?? "") + readText(rest, number, spelling);
    } else if (optionNames.some((known) => known === name)) {
      const items = (rest.match(/[^ ]+/g) ?? []).map((item) => readText(item, number, spelling));
      found.options = { ...found.options, [name]: items };
    } else {
      const advice = spelling === ASCII ? "; in an input, write a line of --- as <U+002D>--" : "";
      throw new NotationError(number, `a setting is lead-in, ${optionNames.join(" or ")}${advice}`);
    }
  }
  return found;
}

function parseRow({ text: written, number }: Line, spelling: Spelling): Row {
  const row = new RegExp(`^(\\S+) +(\\S.*?)(?: +(?:${spelling.arrows.source}) *(.*))?$`, "s");
  const [, ...fields] = row.exec(written.replace(/^[ \t]+|[ \t]+$/g, "")) ?? [];
  const [kind, text, detail] = fields.map((field) => field && readText(field, number, spelling));
  if (kind === undefined || text === undefined) {
    const form = `a token is its kind, its text or ${writeField("", spelling)}, and perhaps ${spelling.arrow} and a detail`;
    throw new NotationError(number, form);
  }
  return { kind, text, detail, line: number };
}

/** The rows, in columns. */
export function writeRows(rows: readonly Row[], spelling: Spelling): string[] {
  const aligned = (cells: string[]): string[] => {
    const width = cells.reduce((widest, cell) => Math.max(widest, displayWidth(cell)), 0);
    return cells.map((cell) => cell + " ".repeat(width - displayWidth(cell)));
  };
  const field = (text: string): string => writeField(text, spelling);
  const kinds = aligned(rows.map(({ kind }) => writeName(kind, spelling)));
  // Only texts with a detail are aligned, so that one long comment does not push all the arrows away.
  const texts = aligned(rows.map(({ text, detail }) => (detail === undefined ? "" : field(text))));
  return rows.map(({ text, detail }, index) =>
    detail === undefined
      ? `${kinds[index]}  ${field(text)}`
      : `${kinds[index]}  ${texts[index]}  ${spelling.arrow} ${field(detail)}`,
  );
}

export function writeSettings({ leadIn, options = {} }: ExampleBody, spelling: Spelling): string[] {
  const item = (text: string): string => writeText(text, / |^$/g, spelling);
  return [
    ...Object.entries(options).map(([name, items]) => `${name}  ${items.map(item).join(" ")}`),
    ...(leadIn === "" ? [] : [`lead-in  ${writeField(leadIn, spelling)}`]),
  ];
}

/** In an input: a space at the end of a line, and what would be taken for a separator or a setting. */
const RESERVED_IN_INPUT = new RegExp(` $|^─|^-(?=--+\\s*$)|${SETTING}`, "g");

/** A whole fenced block, in the ASCII spelling. */
export function writeExample(info: string, example: ExampleBody): string {
  const { input, leadIn, rows } = example;
  const settings = writeSettings(example, ASCII);
  // An LF at either end keeps its stand-in, as an empty line there is easily missed.
  const lines = input.slice(leadIn.length).split(/(?<!^)\n(?!$)/);
  const body = [
    ...(settings.length === 0 ? [] : [...settings, ASCII.separator]),
    ...lines.map((line) => writeText(line, input === leadIn ? /^/ : RESERVED_IN_INPUT, ASCII)),
    ASCII.separator,
    ...writeRows(rows, ASCII),
  ].join("\n");
  let fence = "```";
  while (body.includes(fence)) fence += "`";
  return `${fence}${info}\n${body}\n${fence}`;
}
