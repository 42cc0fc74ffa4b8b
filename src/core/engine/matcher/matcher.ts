// Matches a shape by backtracking, as Parsimmon would, for all that the automaton cannot or should
// not do. It is ten to fifty times as slow. But unlike Parsimmon it needs no call stack, knows how
// far it has looked, and takes linear time. Its memory is in proportion to how far one match looks
// ahead, and `Integers` bounds it.
//
// [Note: linear time] With the rule `/* … */` and the text `/* /* /* …`, every `/*` would be
// followed to the end of the text. But where a loop ends depends only on where it now stands. So
// loops remember their ends, and the second `/*` soon comes upon the track of the first.
import { type ContextArgument, inRule, NO_CONTEXT } from "../../combinators/scope.js";
import { asCodePoint, type Conventions, previousAt, startsLine } from "../../conventions.js";
import { agreement } from "../../grammar/patterns/characters.js";
import { lineBreakOf } from "../../grammar/patterns/lines.js";
import { shapeOf } from "../../grammar/patterns/pattern.js";
import { plainEnd } from "../../grammar/patterns/plain.js";
import type { Dependent, Shape, ShapeOf } from "../../grammar/patterns/shape.js";
import { trieOf } from "../../grammar/patterns/trie.js";
import { NO_MATCH } from "../../parsimmon.js";
import { keyOfData } from "../../plain-data.js";
import { codePointAt, unitsOf } from "../../unicode.js";
import type { Piece } from "../piece.js";
import { Integers } from "./integers.js";
import { type Landmark, LandmarkFinder } from "./landmarks.js";
import { madeNode } from "./made.js";
import { MemoTable } from "./memo-table.js";
import { type BranchType, type LeafType, nodeOf, type ShapeNode } from "./node.js";

/**
 * Where a shape ends, or NO_MATCH. It is "undecided" if the answer hangs on text that has not come
 * yet, and "stopped" if the caller has stopped a long match.
 */
export type MatchResult = number | "undecided" | "stopped";

/** Is asked each time the steps of a long match have doubled. */
export type StopTest = (steps: number) => boolean;

/** The shape that is being matched. Those around it wait on a stack, as three integers each. */
export interface Frame {
  node: ShapeNode;
  start: number;
  /** Where its next part begins; in the end, its result. */
  at: number;
  /** How many parts or rounds it has begun. */
  count: number;
}

/** A loop remembers its end only once in so many units of text, which keeps the memo table small. */
const SPACING = 16;
/** Results are kept for at least so many units. */
const MIN_KEPT = 4096;
const LONG_MATCH = 4096;
/** Past this many, `nodes` is emptied, so that the nodes made by `closedBy` and `fromContext` can be freed. */
const MAX_NUMBERED = 1024;

export class Matcher {
  /** The offset just past all that it has looked at. The end of input counts as a unit. */
  reach = 0;
  /** The work of the latest match. */
  steps = 0;
  private ends: MemoTable | undefined = undefined;
  private endsSince = 0;
  /** The results that hold only until the context changes. */
  private endsInContext: MemoTable | undefined = undefined;
  private contextKey: string | undefined = undefined;
  private landmarks: LandmarkFinder | undefined = undefined;
  /** Waiting frames; and *reminders* of two integers, which ask for a result to be remembered. */
  private readonly stack = new Integers();
  /** The nodes that the stack names by number. */
  private readonly nodes: ShapeNode[] = [];

  constructor(
    protected readonly piece: Piece,
    private readonly conventions: Conventions,
    protected context = NO_CONTEXT,
  ) {}

  setContext(context: ContextArgument): void {
    if (context === this.context) return;
    this.context = context;
    this.endsInContext = this.contextKey = undefined;
  }

  /** Where the shape ends, or NO_MATCH. The piece must be the last of its source. */
  match(root: Shape, start: number): number {
    return this.tryMatch(root, start) as number;
  }

  tryMatch(root: Shape, start: number, stops?: StopTest): MatchResult {
    const { text, isLast } = this.piece;
    // Results behind `start` are of no more use. Once they far outnumber those ahead, all are dropped.
    const ahead = this.reach - start;
    if (ahead <= 2 || start - this.endsSince > Math.max(MIN_KEPT, 4 * ahead)) this.forget(start);
    this.stack.length = 0;
    if (this.nodes.length > MAX_NUMBERED) this.nodes.length = 0;
    this.steps = 1;
    let next: ShapeNode | undefined = nodeOf(root);
    const frame: Frame = { node: next, start, at: start, count: 0 };
    let hasFrame = false;
    let result = start;
    for (let patience = LONG_MATCH; ; this.steps++) {
      if (this.steps > patience) {
        if (stops?.(this.steps)) return "stopped";
        patience *= 2;
      }
      if (next === undefined) {
        hasFrame = this.pop(frame, result);
      } else if (next.isLeaf) {
        result = this.leafEnd(next, result);
        if (!isLast && this.reach > text.length) return "undecided";
      } else {
        if (hasFrame && !isAtLastPart(frame)) this.push(frame);
        frame.node = next;
        frame.start = frame.at = result;
        frame.count = 0;
        hasFrame = true;
      }
      if (!hasFrame) return result;
      next = this.resume(frame, result);
      result = frame.at;
    }
  }

  /** Takes the result of the frame's latest part, or else its start. Gives the next part, if any. */
  protected resume(frame: Frame, result: number): ShapeNode | undefined {
    const { node, start } = frame;
    const { parts } = node;
    const count = frame.count++;
    const isFirst = count === 0;
    const type = node.type as BranchType;
    switch (type) {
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
      case "fromContext":
        frame.at = result;
        if (isFirst) return parts[0];
        return count === 1 && result !== NO_MATCH
          ? this.restAfter(node.shape as Dependent, start, result)
          : undefined;
      case "lineBreak":
        frame.at = result;
        return isFirst ? nodeOf(shapeOf(lineBreakOf(this.conventions))) : undefined;
      case "regex":
      case "shared":
        frame.at = result;
        return isFirst && !this.recall(frame) ? parts[0] : undefined;
      default:
        return type satisfies never;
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
    if (max < Infinity || rounds < min) return true;
    const { landmark } = frame.node;
    if (landmark !== undefined) frame.at = this.jump(landmark, result);
    const isCheckpoint = Math.floor(before / SPACING) < Math.floor(frame.at / SPACING);
    return !(isCheckpoint && this.recall(frame));
  }

  protected leafEnd(node: ShapeNode, start: number): number {
    if (node.type === "set") {
      const codePoint = this.read(start);
      return node.takes(codePoint) ? start + unitsOf(codePoint) : NO_MATCH;
    }
    const { piece, conventions } = this;
    const { text } = piece;
    const shape = node.shape as ShapeOf<Exclude<LeafType, "set">>;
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
      case "plain":
        // There is no telling how far a plain parser looks, so its dialect is given whole sources only.
        return inRule(conventions, () => plainEnd(shape.parser, text, start), this.context);
    }
  }

  private read(offset: number): number {
    const codePoint = codePointAt(this.piece.text, offset);
    this.reach = Math.max(this.reach, offset + unitsOf(codePoint));
    return codePoint;
  }

  private restAfter(shape: Dependent, start: number, end: number): ShapeNode {
    this.contextKey ??= keyOfData(this.context[0]);
    return madeNode(shape, this.piece.text.slice(start, end), this.context, this.contextKey);
  }

  /** Where a search may go on from, without missing its closer. */
  private jump(landmark: Landmark, from: number): number {
    this.landmarks ??= new LandmarkFinder(this.piece.text);
    const { to, found } = this.landmarks.jump(landmark, from);
    this.reach = Math.max(this.reach, found + landmark.text.length);
    return Math.max(from, to);
  }

  private endsOf({ shape }: ShapeNode): MemoTable {
    if (shape.readsContext) {
      this.endsInContext ??= new MemoTable();
      return this.endsInContext;
    }
    this.ends ??= new MemoTable();
    return this.ends;
  }

  /** Ends the frame if its result from here is known. If not, it will be remembered. */
  private recall(frame: Frame): boolean {
    const known = this.endsOf(frame.node).get(frame.node, frame.at);
    if (known !== undefined) {
      frame.at = known;
      return true;
    }
    const top = this.stack.extend(2);
    this.stack.cells[top] = frame.at;
    this.stack.cells[top + 1] = ~this.numberOf(frame.node);
    return false;
  }

  private push({ node, start, at, count }: Frame): void {
    const top = this.stack.extend(3);
    const { cells } = this.stack;
    // One cell serves for both offsets: a repeat needs only `at`, and any other frame only `start`.
    cells[top] = node.type === "repeat" ? at : start;
    cells[top + 1] = count;
    cells[top + 2] = this.numberOf(node);
  }

  /** Hands a result to the reminders on top of the stack, and loads the frame below, if any. */
  private pop(frame: Frame, result: number): boolean {
    const { stack, nodes } = this;
    const { cells } = stack;
    while (stack.length > 0) {
      const number = cells[stack.length - 1] as number;
      stack.length -= number < 0 ? 2 : 3;
      const offset = cells[stack.length] as number;
      if (number >= 0) {
        frame.node = nodes[number] as ShapeNode;
        frame.start = frame.at = offset;
        frame.count = cells[stack.length + 1] as number;
        return true;
      }
      const node = nodes[~number] as ShapeNode;
      this.endsOf(node).set(node, offset, result);
    }
    return false;
  }

  private numberOf(node: ShapeNode): number {
    if (this.nodes[node.number] !== node) node.number = this.nodes.push(node) - 1;
    return node.number;
  }

  private forget(offset: number): void {
    this.endsSince = offset;
    this.ends = this.endsInContext = undefined;
  }
}

/** Whether the result of the part just begun is the frame's own, so that the frame can go. */
const isAtLastPart = ({ node, count }: Frame): boolean =>
  node.type === "sequence" || node.type === "choice"
    ? count === node.parts.length
    : node.type === "shared" || node.type === "regex";
