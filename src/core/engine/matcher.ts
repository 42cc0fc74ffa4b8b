// Matches a shape by backtracking, as Parsimmon would, for all that the automaton cannot or should
// not do. It is ten to fifty times as slow. But unlike Parsimmon it needs no call stack, knows how
// far it has looked, and takes linear time.
//
// [Note: linear time] With the rule `/* … */` and the text `/* /* /* …`, every `/*` would be
// followed to the end of the text. But where a loop ends depends only on where it now stands. So
// loops remember their ends, and the second `/*` soon comes upon the trail of the first.
import {
  asCodePoint,
  type Conventions,
  previousAt,
  startsLine,
  underConventions,
} from "../conventions.js";
import { includes } from "../grammar/character-set.js";
import { agreement } from "../grammar/characters.js";
import { lineBreakOf } from "../grammar/lines.js";
import { shapeOf } from "../grammar/pattern.js";
import { plainEnd } from "../grammar/plain.js";
import {
  anyCharacter,
  choice,
  loop,
  negation,
  type Shape,
  type ShapeOf,
  sequence,
  through,
} from "../grammar/shape.js";
import { trieOf } from "../grammar/trie.js";
import { NO_MATCH } from "../parsimmon.js";
import { NONE, unitsOf } from "../unicode.js";

/** The answer hangs on text that has not come yet. */
export const UNDECIDED = -2;

/** Some of a source, or all of it. */
export interface Piece {
  readonly text: string;
  /** The code point before it; NONE at the start of the source. */
  readonly previous: number;
  /** Whether the source ends with it. */
  readonly isLast: boolean;
}

/** A shape that is being matched. */
export interface Frame {
  shape: Shape;
  readonly start: number;
  /** Where its next part begins; in the end, its result. */
  at: number;
  /** How many parts or rounds it has begun. */
  count: number;
  /** The offsets at which its result is to be remembered. */
  trail: number[] | undefined;
}

/** A loop remembers one offset in so many, and results are stored in pages of this size. */
const SPACING = 64;

export class Matcher {
  /** The offset just past all that it has looked at. The end of input counts as a unit. */
  reach = 0;
  /** The work of the latest match. */
  steps = 0;
  private readonly ends = new Map<Shape, Map<number, number[]>>();
  private readonly searches = new Map<Shape, Map<string, Shape>>();

  constructor(
    protected readonly piece: Piece,
    private readonly conventions: Conventions,
  ) {}

  /** Where the shape ends, NO_MATCH, or UNDECIDED. */
  match(root: Shape, start: number): number {
    const { text, isLast } = this.piece;
    // Nothing is known of the text ahead, so what is remembered is of no more use.
    if (start + 2 >= this.reach && this.ends.size > 0) {
      this.ends.clear();
      this.searches.clear();
    }
    this.steps = 0;
    const stack: Frame[] = [];
    let frame: Frame | undefined = frameOf(root, start);
    let result = start;
    while (frame !== undefined) {
      this.steps++;
      const part = this.resume(frame, result);
      if (!isLast && this.reach > text.length) return UNDECIDED;
      result = frame.at;
      if (part === undefined) {
        for (const offset of frame.trail ?? NO_TRAIL) this.remember(frame.shape, offset, result);
        frame = stack.pop();
      } else {
        if (!isLastPart(frame)) stack.push(frame);
        frame = frameOf(part, result);
      }
    }
    return result;
  }

  /** Takes the result of the frame's latest part, or else its start. Gives the next part, if any. */
  protected resume(frame: Frame, result: number): Shape | undefined {
    const { shape, start } = frame;
    const count = frame.count++;
    const isFirst = count === 0;
    switch (shape.type) {
      case "sequence":
        frame.at = result;
        return result === NO_MATCH ? undefined : shape.parts[count];
      case "choice": {
        const next = isFirst || result === NO_MATCH ? shape.parts[count] : undefined;
        frame.at = next ? start : isFirst ? NO_MATCH : result;
        return next;
      }
      case "repeat":
        return this.repeat(frame, shape, count, result);
      case "lookahead":
        if (isFirst) return shape.body;
        frame.at = (result === NO_MATCH) === shape.negated ? start : NO_MATCH;
        return undefined;
      case "regex":
      case "shared":
        frame.at = result;
        return isFirst && !this.recall(frame) ? shape.body : undefined;
      case "closedBy":
        frame.at = result;
        if (isFirst) return shape.open;
        return count === 1 && result !== NO_MATCH
          ? this.searchFor(shape, start, result)
          : undefined;
      case "nested":
      case "lineBreak":
        frame.at = result;
        if (!isFirst) return undefined;
        return shape.type === "nested"
          ? asRecursion(shape)
          : shapeOf(lineBreakOf(this.conventions));
      default:
        frame.at = this.leafEnd(shape, start);
        return undefined;
    }
  }

  private repeat(
    frame: Frame,
    { body, min, max }: ShapeOf<"repeat">,
    rounds: number,
    result: number,
  ): Shape | undefined {
    const before = frame.at;
    if (result === NO_MATCH) {
      if (rounds <= min) frame.at = NO_MATCH;
      return undefined;
    }
    frame.at = result;
    if (rounds === max || (rounds > 0 && result === before)) return undefined;
    const isCheckpoint =
      max === Infinity &&
      rounds >= min &&
      Math.floor(before / SPACING) < Math.floor(result / SPACING);
    return isCheckpoint && this.recall(frame) ? undefined : body;
  }

  private leafEnd(shape: Shape, start: number): number {
    const { piece, conventions } = this;
    const { text } = piece;
    switch (shape.type) {
      case "set": {
        const codePoint = this.read(start);
        return includes(shape.set, codePoint) ? start + unitsOf(codePoint) : NO_MATCH;
      }
      case "text": {
        const end = start + agreement(shape, text, start);
        const isWhole = end - start === shape.text.length;
        this.reach = Math.max(this.reach, end);
        if (!isWhole) this.read(end);
        return isWhole ? end : NO_MATCH;
      }
      case "longest":
      case "unfinished": {
        const trie = trieOf(shape);
        const end = trie.longest(text, start);
        this.reach = Math.max(this.reach, trie.reach);
        this.steps += (trie.reach - start) >> 1;
        return end;
      }
      case "lookbehind": {
        const previous = previousAt(text, start, conventions, piece.previous);
        return includes(shape.set, asCodePoint(previous)) ? start : NO_MATCH;
      }
      case "lineStart": {
        const previous = previousAt(text, start, conventions, piece.previous);
        return startsLine(previous, () => this.read(start), conventions) ? start : NO_MATCH;
      }
      default: {
        // There is no telling how far a plain parser looks, so its dialect is given whole sources only.
        const { parser } = shape as ShapeOf<"plain">;
        return underConventions(conventions, () => plainEnd(parser, text, start));
      }
    }
  }

  private read(offset: number): number {
    const codePoint = this.piece.text.codePointAt(offset) ?? NONE;
    this.reach = Math.max(this.reach, offset + unitsOf(codePoint));
    return codePoint;
  }

  /** One shape for each opening, so that a closer that is never found is sought only once. */
  private searchFor(shape: ShapeOf<"closedBy">, start: number, end: number): Shape {
    const opening = this.piece.text.slice(start, end);
    const known = this.searches.get(shape) ?? new Map<string, Shape>();
    let search = known.get(opening);
    if (search === undefined) {
      search = through(shape.closer(opening));
      this.searches.set(shape, known.set(opening, search));
    }
    return search;
  }

  /** Ends the frame if its result from here is known. If not, it will be remembered. */
  private recall(frame: Frame): boolean {
    const { shape, at } = frame;
    const known = this.ends.get(shape)?.get(Math.floor(at / SPACING))?.[at % SPACING];
    if (known !== undefined) frame.at = known;
    else if (frame.trail) frame.trail.push(at);
    else frame.trail = [at];
    return known !== undefined;
  }

  private remember(shape: Shape, offset: number, end: number): void {
    const pages = this.ends.get(shape) ?? new Map<number, number[]>();
    const page = pages.get(Math.floor(offset / SPACING)) ?? [];
    page[offset % SPACING] = end;
    this.ends.set(shape, pages.set(Math.floor(offset / SPACING), page));
  }
}

const NO_TRAIL: number[] = [];

const frameOf = (shape: Shape, start: number): Frame => ({
  shape,
  start,
  at: start,
  count: 0,
  trail: undefined,
});

/** Whether the result of the part just begun is the frame's own, so that the frame can go. */
const isLastPart = ({ shape, count }: Frame): boolean =>
  "parts" in shape && count === shape.parts.length;

const recursions = new WeakMap<Shape, Shape>();

/** A nested text is `open`, then nested texts and other characters, then `close`. */
function asRecursion(nested: ShapeOf<"nested">): Shape {
  const { open, close } = nested;
  let recursion = recursions.get(nested);
  recursion ??= loop(open, (self) => {
    return sequence(open, through(close, choice(self, sequence(negation(open), anyCharacter))));
  });
  recursions.set(nested, recursion);
  return recursion;
}
