// The output formats of `tokenize`.
import { printable, quote } from "../core/diagnostics/printable.js";
import type { Dialect } from "../core/dialect.js";
import type { Category } from "../core/grammar/rules/category.js";
import { chronosCodes } from "../dialects/chronos/kinds.js";
import { toJson } from "./output.js";
import { UsageError } from "./status.js";
import { TokenJson } from "./token-json.js";
import type { TokenInMode } from "./token-modes.js";

/** Renders the tokens of one input. */
export interface Renderer {
  open: string;
  tokens(tokens: TokenInMode[]): string | Buffer;
  close(): string;
}

export interface RenderContext {
  dialect: Dialect;
  /** The input's name, where there are several inputs. */
  file: string | undefined;
  color: boolean;
  /** Whether the tokens come with their modes. */
  modes: boolean;
}

const heading = ({ file }: RenderContext): string =>
  file === undefined ? "" : `==> ${printable(file)} <==\n`;

const oneByOne =
  (render: (token: TokenInMode) => string): Renderer["tokens"] =>
  (tokens) =>
    tokens.map(render).join("");

function showValue(value: unknown): string | undefined {
  if (typeof value === "string") return quote(value, Infinity);
  if (typeof value === "object") return toJson(value);
  return value === undefined ? undefined : printable(String(value));
}

function table(context: RenderContext): Renderer {
  const kindWidth = Math.max(
    "ByteOrderMark".length,
    ...context.dialect.kinds.map((kind) => kind.length),
  );
  const modeNames = context.modes ? Object.keys(context.dialect.modes) : [];
  const modeWidth = Math.max("mode".length, ...modeNames.map((name) => name.length));
  const row = (place: string, mode: string, kind: string, rest: string): string => {
    const modeCell = context.modes ? `${printable(mode).padEnd(modeWidth)}  ` : "";
    return `${place.padEnd(8)} ${modeCell}${printable(kind).padEnd(kindWidth)}  ${rest}\n`;
  };
  return {
    open: heading(context) + row("line:col", "mode", "kind", "text"),
    tokens: oneByOne(({ line, column, mode = "", kind, text, value, error }) => {
      const shown = quote(text, Infinity);
      const detail = error === undefined ? showValue(value) : printable(error);
      const saysMore = detail !== undefined && detail !== shown && detail !== text;
      return row(`${line}:${column}`, mode, kind, saysMore ? `${shown}  → ${detail}` : shown);
    }),
    close: () => "",
  };
}

function json({ file }: RenderContext): Renderer {
  const encoder = new TokenJson({ before: ",\n", after: "" });
  let isEmpty = true;
  return {
    open: file === undefined ? "" : `{"file":${quote(file, Infinity)},"tokens":`,
    tokens(tokens) {
      const bytes = encoder.encode(tokens);
      // Every token begins with a comma. The array's opening bracket overwrites the first.
      if (isEmpty && bytes.length > 0) bytes.write("[");
      isEmpty &&= bytes.length === 0;
      return bytes;
    },
    close: () => (isEmpty ? "[]" : "\n]") + (file === undefined ? "\n" : "}"),
  };
}

function jsonl({ file }: RenderContext): Renderer {
  const encoder = new TokenJson({ before: "", after: "\n", file });
  return { open: "", tokens: (tokens) => encoder.encode(tokens), close: () => "" };
}

const colors: Partial<Record<Category, string>> = {
  invalid: "4;31",
  comment: "90",
  string: "32",
  number: "33",
  keyword: "35",
  symbol: "36",
};

// Unlike elsewhere, tabs, line ends and the joiners within emoji are shown as they are.
const unsafe = /\r(?!\n)|[^\P{Cc}\t\n\r]|[\p{Bidi_Control}\p{Cs}]/gu;

function highlight(context: RenderContext): Renderer {
  // The segmenter gives the halves of a CRLF as two tokens.
  let heldCr = "";
  let endsLine = true;
  return {
    open: heading(context),
    tokens: oneByOne((token) => {
      if (token.text === "") return "";
      const text = heldCr + token.text;
      heldCr = text.endsWith("\r") ? "\r" : "";
      endsLine = text.endsWith("\n");
      const shown = text.slice(0, text.length - heldCr.length).replace(unsafe, printable);
      // A dialect from an older copy of twinlex has no categories.
      const color = context.color ? colors[context.dialect.categoryOf?.(token)] : undefined;
      return color === undefined ? shown : `\u001b[${color}m${shown}\u001b[0m`;
    }),
    close: () => printable(heldCr) + (endsLine ? "" : "\n"),
  };
}

function codes(context: RenderContext): Renderer {
  if (!context.dialect.id.startsWith("chronos")) {
    throw new UsageError(
      "--format codes is for chronos and chronos-extended, whose kinds have codes",
    );
  }
  const codeByKind: Partial<Record<string, number>> = chronosCodes;
  return {
    open: heading(context),
    tokens: oneByOne(
      ({ kind, text }) => `[${codeByKind[kind] ?? "-"}]${text && ` ${printable(text)}`}\n`,
    ),
    close: () => "",
  };
}

export const renderers = { table, json, jsonl, highlight, codes };
