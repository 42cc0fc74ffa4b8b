// Code frames: a line of the source, with carets under a span.
import { type Conventions, lineEndExpression, startsWithByteOrderMark } from "../conventions.js";
import type { Span } from "../token.js";
import { splitsPair } from "../unicode.js";
import { displayWidth, printable } from "./printable.js";

const SHOWN_BEFORE = 50;
const SHOWN_AFTER = 70;

/** A frame needs the token and this much of the source on either side of its start. */
export const FRAME_CONTEXT = SHOWN_AFTER + 3;

const TAB = "    ";
const show = (text: string): string => printable(text.replaceAll("\t", TAB));

/** A stretch of a source. */
export interface Excerpt {
  readonly text: string;
  /** Its offset in the source. */
  readonly start: number;
  readonly conventions: Conventions;
}

/**
 * The span's line with carets under the span.
 * Only a window of the line is read, so that many frames on one long line are not quadratic.
 */
export function codeFrame(span: Span, excerpt: Excerpt): string {
  const { text, conventions } = excerpt;
  const start = span.start - excerpt.start;
  const end = span.end - excerpt.start;
  const textStart = excerpt.start === 0 && startsWithByteOrderMark(text, conventions) ? 1 : 0;
  const lineEndsIn = (from: number, to: number): number[] =>
    Array.from(
      text.slice(from, to + 1).matchAll(lineEndExpression(conventions)),
      ({ index }) => from + index,
    ).filter((at) => at < to);

  const before = lineBefore(text, start, textStart, lineEndsIn);
  const [from, cutShort] = lineFrom(text, start, lineEndsIn);
  const carets = "^".repeat(Math.max(1, displayWidth(show(from.slice(0, end - start)))));
  const lastLine = span.line + lineEndsIn(start, end - 1).length;

  const label = String(span.line);
  const marker = " ".repeat(displayWidth(before)) + carets;
  return [
    `${label} | ${before}${show(from)}${cutShort ? "…" : ""}`.trimEnd(),
    `${" ".repeat(label.length)} | ${marker}${lastLine > span.line ? ` (goes on to line ${lastLine})` : ""}`,
  ].join("\n");
}

type LineEndsIn = (from: number, to: number) => number[];

function lineBefore(text: string, offset: number, textStart: number, endsIn: LineEndsIn): string {
  let from = Math.max(textStart, offset - SHOWN_BEFORE);
  if (splitsPair(text, from)) from++;
  const lineEnd = endsIn(Math.max(0, from - 1), offset).at(-1);
  if (lineEnd !== undefined) return show(text.slice(lineEnd + 1, offset));
  return (from > textStart ? "…" : "") + show(text.slice(from, offset));
}

function lineFrom(text: string, offset: number, endsIn: LineEndsIn): [string, cutShort: boolean] {
  const [lineEnd = text.length] = endsIn(offset, offset + SHOWN_AFTER + 2);
  const end = lineEnd > offset && text.startsWith("\r\n", lineEnd - 1) ? lineEnd - 1 : lineEnd;
  const limit = offset + SHOWN_AFTER;
  if (end <= limit) return [text.slice(offset, end), false];
  return [text.slice(offset, limit - (splitsPair(text, limit) ? 1 : 0)), true];
}
