// Matches a shape by backtracking, as Parsimmon would, for all that the automaton cannot or should
// not do. It is ten to fifty times as slow. But unlike Parsimmon it needs no call stack, knows how
// far it has looked, and takes linear time.
//
// [Note: linear time] With the rule `/* … */` and the text `/* /* /* …`, every `/*` would be
// followed to the end of the text. But where a loop ends depends only on where it now stands. So
// loops remember their ends, and the second `/*` soon comes upon the track of the first.
import {
  asCodePoint,
  type Conventions,
  previousAt,
  startsLine,
  underConventions,
} from "../conventions.js";
import { agreement } from "../grammar/characters.js";
import { lineBreakOf } from "../grammar/lines.js";
import { shapeOf } from "../grammar/pattern.js";
import { plainEnd } from "../grammar/plain.js";
import { type Shape, type ShapeOf, through } from "../grammar/shape.js";
import { trieOf } from "../grammar/trie.js";
import { innerMap } from "../maps.js";
import { NO_MATCH } from "../parsimmon.js";
import { codePointAt, unitsOf } from "../unicode.js";
import { type Node, nodeOf } from "./node.js";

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
  readonly node: Node;
  /** The frame that takes its result. */
  readonly parent: Frame | undefined;
  readonly start: number;
  /** Where its next part begins; in the end, its result. */
  at: number;
  /** How many parts or rounds it has begun. */
  count: number;
  /** The offsets at which its result is to be remembered. */
  waypoints: number[] | undefined;
}

/** A loop remembers one offset in so many. */
const SPACING = 16;
/** Results are stored in pages, as a map holds only 16 million. */
const PAGE = 64;

export class Matcher {
  /** The offset just past all that it has looked at. The end of input counts as a unit. */
  reach = 0;
  /** The work of the latest match. */
  steps = 0;
  private readonly ends = new Map<Node, Map<number, number[]>>();
  private readonly searches = new Map<Shape, Map<string, Node>>();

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
    this.steps = 1;
    let next: Node | undefined = nodeOf(root);
    let frame: Frame | undefined;
    let result = start;
    for (; ; this.steps++) {
      if (next === undefined) {
        frame = this.leave(frame as Frame);
      } else if (next.isLeaf) {
        result = this.leafEnd(next, result);
        if (!isLast && this.reach > text.length) return UNDECIDED;
      } else {
        const parent: Frame | undefined = frame && isAtLastPart(frame) ? frame.parent : frame;
        frame = { node: next, parent, start: result, at: result, count: 0, waypoints: undefined };
      }
      if (frame === undefined) return result;
      next = this.resume(frame, result);
      result = frame.at;
    }
  }

  /** Takes the result of the frame's latest part, or else its start. Gives the next part, if any. */
  protected resume(frame: Frame, result: number): Node | undefined {
    const { node, start } = frame;
    const { parts } = node;
    const count = frame.count++;
    const isFirst = count === 0;
    switch (node.type) {
      case "sequence":
        frame.at = result;
        return result === NO_MATCH || count === parts.length ? undefined : parts[count];
      case "choice": {
        const goesOn = (isFirst || result === NO_MATCH) && count < parts.length;
        frame.at = goesOn ? start : isFirst ? NO_MATCH : result;
        return goesOn ? parts[count] : undefined;
      }
      case "repeat":
        return this.repeats(frame, count, result) ? parts[0] : undefined;
      case "lookahead": {
        if (isFirst) return parts[0];
        const { negated } = node.shape as ShapeOf<"lookahead">;
        frame.at = (result === NO_MATCH) === negated ? start : NO_MATCH;
        return undefined;
      }
      case "closedBy":
        frame.at = result;
        if (isFirst) return parts[0];
        return count === 1 && result !== NO_MATCH
          ? this.searchFor(node.shape as ShapeOf<"closedBy">, start, result)
          : undefined;
      case "lineBreak":
        frame.at = result;
        return isFirst ? nodeOf(shapeOf(lineBreakOf(this.conventions))) : undefined;
      // What is left is `regex` and `shared`, whose results are remembered.
      default:
        frame.at = result;
        return isFirst && !this.recall(frame) ? parts[0] : undefined;
    }
  }

  private repeats(frame: Frame, rounds: number, result: number): boolean {
    const { min, max } = frame.node.shape as ShapeOf<"repeat">;
    const before = frame.at;
    if (result === NO_MATCH) {
      if (rounds <= min) frame.at = NO_MATCH;
      return false;
    }
    frame.at = result;
    if (rounds === max || (rounds > 0 && result === before)) return false;
    const isCheckpoint =
      max === Infinity &&
      rounds >= min &&
      Math.floor(before / SPACING) < Math.floor(result / SPACING);
    return !(isCheckpoint && this.recall(frame));
  }

  protected leafEnd(node: Node, start: number): number {
    if (node.type === "set") {
      const codePoint = this.read(start);
      return node.takes(codePoint) ? start + unitsOf(codePoint) : NO_MATCH;
    }
    const { piece, conventions } = this;
    const { text } = piece;
    const { shape } = node;
    switch (shape.type) {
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
        return node.takes(asCodePoint(previous)) ? start : NO_MATCH;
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
    const codePoint = codePointAt(this.piece.text, offset);
    this.reach = Math.max(this.reach, offset + unitsOf(codePoint));
    return codePoint;
  }

  /** One node for each opening, so that a closer that is never found is sought only once. */
  private searchFor(shape: ShapeOf<"closedBy">, start: number, end: number): Node {
    const opening = this.piece.text.slice(start, end);
    const known = innerMap(this.searches, shape);
    let search = known.get(opening);
    if (search === undefined) {
      search = nodeOf(through(shape.closer(opening)));
      known.set(opening, search);
    }
    return search;
  }

  /** Ends the frame if its result from here is known. If not, it will be remembered. */
  private recall(frame: Frame): boolean {
    const { node, at } = frame;
    const known = this.ends.get(node)?.get(Math.floor(at / PAGE))?.[at % PAGE];
    if (known !== undefined) frame.at = known;
    else if (frame.waypoints) frame.waypoints.push(at);
    else frame.waypoints = [at];
    return known !== undefined;
  }

  /** Remembers the frame's result at its waypoints, and gives the frame that takes it. */
  private leave({ node, parent, at, waypoints }: Frame): Frame | undefined {
    if (waypoints === undefined) return parent;
    const pages = innerMap(this.ends, node);
    for (const offset of waypoints) {
      const page = pages.get(Math.floor(offset / PAGE)) ?? [];
      page[offset % PAGE] = at;
      pages.set(Math.floor(offset / PAGE), page);
    }
    return parent;
  }
}

/** Whether the result of the part just begun is the frame's own, so that the frame can go. */
const isAtLastPart = ({ node, count }: Frame): boolean =>
  (node.type === "sequence" || node.type === "choice") && count === node.parts.length;
