// Matches the shapes of a rule, and keeps what they wanted at the furthest place where they failed.
import { type ContextArgument, inRule } from "../../core/combinators/scope.js";
import type { Conventions } from "../../core/conventions.js";
import { printable, quote } from "../../core/diagnostics/printable.js";
import { type Frame, Matcher } from "../../core/engine/matcher/matcher.js";
import type { ShapeNode } from "../../core/engine/matcher/node.js";
import { whole } from "../../core/engine/piece.js";
import type { CharacterSet } from "../../core/grammar/patterns/character-set.js";
import { agreement } from "../../core/grammar/patterns/characters.js";
import {
  type Composite,
  exactly,
  type Shape,
  type ShapeOf,
} from "../../core/grammar/patterns/shape.js";
import { NO_MATCH, runAt } from "../../core/parsimmon.js";

const MAX_LISTED = 6;

/** A set in words. Without "one of", a list such as `"+-"` would read as a text. */
const wordsFor = ({ members, written }: CharacterSet): string =>
  printable(members instanceof RegExp || members.size === 1 ? written : `one of ${written}`);

export class Tracer extends Matcher {
  reached = -1;
  readonly wanted = new Set<string>();
  /** Inside a negation, a failure is what the rule hopes for. */
  private negations = 0;

  constructor(
    source: string,
    private readonly dialectConventions: Conventions,
    context: ContextArgument,
  ) {
    super(whole(source), dialectConventions, context);
  }

  /** A shape has matched and its lexeme still lost, so what the shape itself wanted is beside the point. */
  lose(end: number, wanted: string): void {
    this.reached = -1;
    this.note(end, wanted);
  }

  protected override resume(frame: Frame, result: number): ShapeNode | undefined {
    const { node, start, count } = frame;
    const { shape } = node;
    if (shape.type === "lookahead" && shape.negated) this.negations += count === 0 ? 1 : -1;
    const part = super.resume(frame, result);
    if (part === undefined && frame.at === NO_MATCH) this.noteFailure(shape, start, result);
    return part;
  }

  protected override leafEnd(node: ShapeNode, start: number): number {
    const end = super.leafEnd(node, start);
    if (end === NO_MATCH) this.noteFailure(node.shape, start, end);
    return end;
  }

  private noteFailure(shape: Shape, start: number, result: number): void {
    if (this.negations > 0) return;
    const { text } = this.piece;
    const { name } = shape;
    switch (shape.type) {
      case "text":
        this.noteText(shape, start);
        break;
      case "set":
        this.note(start, name ?? wordsFor(shape.set));
        break;
      case "lookbehind":
        this.note(start, `to come after ${wordsFor(shape.set)}`);
        break;
      case "lineStart":
        this.note(start, "the start of a line");
        break;
      case "lookahead": {
        if (!shape.negated) break;
        const { body } = shape;
        const unwanted =
          body.type === "set" ? wordsFor(body.set) : quote(text.slice(start, result));
        this.note(
          start,
          name ?? (result > start ? `anything but ${unwanted}` : "another character before it"),
        );
        break;
      }
      case "longest":
      case "unfinished": {
        const otherwise = shape.type === "longest" ? "the end of the word" : "the end of input";
        for (const each of shape.texts) {
          const spelled = exactly(each, shape.ignoreCase) as ShapeOf<"text">;
          this.noteText(spelled, start, otherwise, shape.type === "unfinished");
        }
        break;
      }
      case "plain": {
        const run = () => runAt(shape.parser, text, start);
        const { furthest, expected } = inRule(this.dialectConventions, run, this.context);
        for (const each of expected) this.note(furthest, quote(each, 80).slice(1, -1));
        break;
      }
      default:
        // Their parts have said what they wanted.
        shape.type satisfies Composite | "lineBreak";
    }
  }

  private noteText(shape: ShapeOf<"text">, start: number, otherwise = "", isPrefix = false): void {
    const agreed = agreement(shape, this.piece.text, start);
    const isWhole = agreed === shape.text.length;
    if (isPrefix) this.note(start + agreed - Number(isWhole), otherwise);
    else this.note(start + agreed, isWhole ? otherwise : quote(shape.text.slice(agreed)));
  }

  private note(offset: number, expected: string): void {
    if (offset > this.reached) this.wanted.clear();
    this.reached = Math.max(this.reached, offset);
    if (offset === this.reached)
      this.wanted.add(
        this.wanted.size < MAX_LISTED || this.wanted.has(expected) ? expected : "more",
      );
  }
}
