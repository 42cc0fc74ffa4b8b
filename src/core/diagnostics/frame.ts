import type { Span } from "../token.js";
import { splitsPair } from "../unicode.js";
import { displayWidth, printable } from "./printable.js";

const SHOWN_BEFORE = 50;
const SHOWN_AFTER = 70;

/** A frame needs the token and this much of the source on either side of its start. */
export const FRAME_CONTEXT = SHOWN_AFTER + 3;

const TAB = "    ";
const show = (text: string): string => printable(text.replaceAll("\t", TAB));

/**
 * The span's line with carets under the span. `excerpt` is the source from `excerptStart` on.
 * Only a window of the line is read, so that many frames on one long line are not quadratic.
 */
export function codeFrame(span: Span, excerpt: string, excerptStart: number): string {
  const start = span.start - excerptStart;
  const end = span.end - excerptStart;
  const before = lineBefore(
    excerpt,
    start,
    excerptStart === 0 && excerpt.startsWith("\ufeff") ? 1 : 0,
  );
  const [from, cutShort] = lineFrom(excerpt, start);
  const carets = "^".repeat(Math.max(1, displayWidth(show(from.slice(0, end - start)))));
  const lastLine = span.line + countLineFeeds(excerpt.slice(start, end).slice(0, -1));

  const label = String(span.line);
  const marker = " ".repeat(displayWidth(before)) + carets;
  return [
    `${label} | ${before}${show(from)}${cutShort ? "…" : ""}`.trimEnd(),
    `${" ".repeat(label.length)} | ${marker}${lastLine > span.line ? ` (goes on to line ${lastLine})` : ""}`,
  ].join("\n");
}

function lineBefore(text: string, offset: number, textStart: number): string {
  let from = Math.max(textStart, offset - SHOWN_BEFORE);
  if (splitsPair(text, from)) from++;
  const window = text.slice(from, offset);
  const lineStart = window.lastIndexOf("\n") + 1;
  const cutShort = lineStart === 0 && from > textStart && text[from - 1] !== "\n";
  return (cutShort ? "…" : "") + show(window.slice(lineStart));
}

function lineFrom(text: string, offset: number): [shown: string, cutShort: boolean] {
  const window = text.slice(offset, offset + SHOWN_AFTER + 2);
  const lineEnd = window.search(/\r?\n|$/);
  if (lineEnd <= SHOWN_AFTER) return [window.slice(0, lineEnd), false];
  return [window.slice(0, SHOWN_AFTER - (splitsPair(window, SHOWN_AFTER) ? 1 : 0)), true];
}

function countLineFeeds(text: string): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count++;
  return count;
}
