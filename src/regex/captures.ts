// Runs a translated expression over the whole of a text, and records the offsets at which it passes
// its captures. It is Pike's machine: all ways advance together, best first, and a way that comes
// where a better one has been is dropped. So time is linear, and memory does not grow with the text.
import { USUAL } from "../core/conventions.js";
import { Matcher } from "../core/engine/matcher/matcher.js";
import { whole } from "../core/engine/piece.js";
import { exactly, type Shape } from "../core/grammar/patterns/shape.js";
import { NO_MATCH } from "../core/parsimmon.js";
import { codePointAt, unitsOf } from "../core/unicode.js";

/** Puts the offset in a slot, or else clears the slot. */
export interface Capture {
  readonly slot: number;
  readonly clears?: boolean;
}

type Offsets = readonly (number | undefined)[];
type CaptureShape = Shape & Capture & { readonly isBetweenHalves: boolean };

/** To all but `capturesOf`, this is the empty text. */
export const captureShape = ({ slot, clears }: Capture, isBetweenHalves: boolean): CaptureShape =>
  Object.assign(exactly(""), { slot, clears, isBetweenHalves });

/** A way through the expression. Only the last part of a sequence branches: see [Note: continuations]. */
interface CaptureThread {
  readonly shape: Shape;
  /** How many of the shape's parts it has passed. */
  readonly done: number;
  readonly offsets: Offsets;
}

/** The slots of the first way that takes all of the text. */
export function capturesOf(root: Shape, text: string): Offsets {
  const matcher = new Matcher(whole(text), USUAL);
  const visitedAt = new Map<Shape, number>();
  /** The threads at this offset, the best on top. */
  let stack: CaptureThread[] = [{ shape: root, done: 0, offsets: [] }];
  for (let at = 0; stack.length > 0; at += unitsOf(codePointAt(text, at))) {
    const advanced: CaptureThread[] = [];
    for (let thread = stack.pop(); thread !== undefined; thread = stack.pop()) {
      const { shape, done, offsets } = thread;
      if (shape.type === "shared") {
        if (visitedAt.get(shape) !== at) stack.push({ shape: shape.body, done, offsets });
        visitedAt.set(shape, at);
        continue;
      }
      if (shape.type === "choice") {
        for (const option of shape.parts.toReversed()) stack.push({ shape: option, done, offsets });
        continue;
      }
      const parts = shape.type === "sequence" ? shape.parts : [shape];
      const part = parts[done];
      if (part === undefined) {
        if (at === text.length) return offsets;
      } else if (part !== shape && done === parts.length - 1) {
        stack.push({ shape: part, done: 0, offsets });
      } else if ("slot" in part) {
        const { slot, clears, isBetweenHalves } = part as CaptureShape;
        const changed = offsets.slice();
        changed[slot] = clears ? undefined : at + Number(isBetweenHalves);
        stack.push({ shape, done: done + 1, offsets: changed });
      } else {
        const end = matcher.match(part, at);
        if (end !== NO_MATCH)
          (end > at ? advanced : stack).push({ shape, done: done + 1, offsets });
      }
    }
    stack = advanced.reverse();
  }
  throw new RangeError("The text is no match of the expression, so it has no groups.");
}
