import { printable, quote } from "../core/diagnostics/printable.js";
import type { Dialect } from "../core/dialect.js";
import type { Token } from "../core/token.js";
import { type Category, categoryOf } from "../dialects/categories.js";
import { chronosCodes } from "../dialects/chronos/kinds.js";
import { withJsonValue } from "../fuzz/protocol.js";
import { jsonArray, toJson } from "./output.js";
import { UsageError } from "./status.js";

/** Renders the tokens of one input. */
export interface Renderer {
  open: string;
  token(token: Token): string;
  close(): string;
}

export interface RenderContext {
  dialect: Dialect;
  /** The input's name, where there are several inputs. */
  file: string | undefined;
  color: boolean;
}

const heading = ({ file }: RenderContext): string =>
  file === undefined ? "" : `==> ${printable(file)} <==\n`;

function table(context: RenderContext): Renderer {
  const kindWidth = Math.max(
    "ByteOrderMark".length,
    ...context.dialect.kinds.map((kind) => kind.length),
  );
  const row = (place: string, kind: string, rest: string): string =>
    `${place.padEnd(8)} ${kind.padEnd(kindWidth)}  ${rest}\n`;
  return {
    open: heading(context) + row("line:col", "kind", "text"),
    token({ line, column, kind, text, value, error }) {
      const shown = quote(text, Infinity);
      const detail = error ?? (typeof value === "string" ? quote(value, Infinity) : value);
      const adds = detail !== undefined && detail !== shown && String(detail) !== text;
      return row(`${line}:${column}`, kind, adds ? `${shown}  → ${detail}` : shown);
    },
    close: () => "",
  };
}

function json({ file }: RenderContext): Renderer {
  const array = jsonArray();
  return {
    open: file === undefined ? "" : `{"file":${quote(file, Infinity)},"tokens":`,
    token: (token) => array.item(toJson(withJsonValue(token))),
    close: () => array.close() + (file === undefined ? "\n" : "}"),
  };
}

function jsonl({ file }: RenderContext): Renderer {
  return {
    open: "",
    token: (token) =>
      `${toJson(file === undefined ? withJsonValue(token) : { file, ...withJsonValue(token) })}\n`,
    close: () => "",
  };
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
    token(token) {
      if (token.text === "") return "";
      const text = heldCr + token.text;
      heldCr = text.endsWith("\r") ? "\r" : "";
      endsLine = text.endsWith("\n");
      const shown = text.slice(0, text.length - heldCr.length).replace(unsafe, printable);
      const color = context.color ? colors[categoryOf(token)] : undefined;
      return color === undefined ? shown : `\u001b[${color}m${shown}\u001b[0m`;
    },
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
    token: ({ kind, text }) => `[${codeByKind[kind] ?? "-"}]${text && ` ${printable(text)}`}\n`,
    close: () => "",
  };
}

export const renderers = { table, json, jsonl, highlight, codes };
