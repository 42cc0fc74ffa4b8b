// The text that a driver reads, with its place in the source: all of the source, a fragment of it,
// or the part of a stream that is at hand.
import { assertText, checkedRange, type Range } from "../checks.js";
import { type Conventions, previousAt } from "../conventions.js";
import { type Excerpt, FRAME_CONTEXT } from "../diagnostics/frame.js";
import type { Piece } from "../engine/piece.js";
import { linesOf, type Origin, type Position, SOURCE_START } from "../positions.js";
import { NONE } from "../unicode.js";

export interface Passage extends Piece {
  readonly origin: Origin;
  /** A little of the source on either side, for code frames alone. */
  readonly before: string;
  readonly after: string;
}

export const wholeSource = (text: string, isLast = true): Passage => ({
  text,
  previous: NONE,
  isLast,
  origin: SOURCE_START,
  before: "",
  after: "",
});

/** To the rules, a fragment is a source of its own. */
export function passageOf(
  source: string,
  range: Range | undefined,
  conventions: Conventions,
): Passage {
  assertText(source);
  if (range?.start === undefined && range?.end === undefined) return wholeSource(source);
  const { start, end } = checkedRange(source, range);
  return {
    ...wholeSource(source.slice(start, end)),
    origin: { offset: start, ...linesOf(source, conventions).locate(start) },
    before: source.slice(Math.max(0, start - FRAME_CONTEXT), start),
    after: source.slice(end, end + FRAME_CONTEXT),
  };
}

/** The passage that takes over from another at an offset, which has the given position. */
export function continued(
  { text, previous, origin, before }: Passage,
  offset: number,
  { line, column }: Position,
  next: Pick<Piece, "text" | "isLast">,
  conventions: Conventions,
): Passage {
  return {
    text: next.text,
    previous: previousAt(text, offset, conventions, previous),
    isLast: next.isLast,
    origin: { offset: origin.offset + offset, line, column },
    before: (before + text.slice(Math.max(0, offset - FRAME_CONTEXT), offset)).slice(
      -FRAME_CONTEXT,
    ),
    after: "",
  };
}

export const excerptOf = (
  { before, text, after, origin }: Passage,
  conventions: Conventions,
): Excerpt => ({
  text: before + text + after,
  start: origin.offset - before.length,
  conventions: origin.followsText ? { ...conventions, byteOrderMark: false } : conventions,
});
