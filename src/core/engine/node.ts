// Shapes as the matcher runs them. Shapes have a dozen layouts, which makes every look at one slow.
// Nodes all have the same, and keep what the matcher would otherwise look up at each step.
import { type CharacterSet, includes } from "../grammar/character-set.js";
import { asRecursion, partsOf, type Shape, through } from "../grammar/shape.js";

export class Node {
  readonly type: Shape["type"];
  /** Whether it reads the text itself, and not by way of other nodes. */
  readonly isLeaf: boolean;
  /** What the matcher that used it last calls it on its stack. */
  number = 0;
  private knownParts: readonly Node[] | undefined = undefined;
  /** For a set or a lookbehind: the answers so far for ASCII. */
  private readonly answers: boolean[] = [];

  constructor(readonly shape: Shape) {
    this.type = shape.type;
    this.isLeaf = !("parts" in shape) && shape.type !== "lineBreak" && partsOf(shape).length === 0;
  }

  /** Made when first needed, as a shape may be very deep, or part of itself. */
  get parts(): readonly Node[] {
    this.knownParts ??= partsOf(this.shape).map(nodeOf);
    return this.knownParts;
  }

  takes(codePoint: number): boolean {
    if (codePoint < 0) return false;
    let answer = this.answers[codePoint];
    if (answer === undefined) {
      answer = includes((this.shape as { set: CharacterSet }).set, codePoint);
      if (codePoint < 0x80) this.answers[codePoint] = answer;
    }
    return answer;
  }
}

const nodes = new WeakMap<Shape, Node>();

export function nodeOf(shape: Shape): Node {
  let node = nodes.get(shape);
  if (node === undefined) {
    node = new Node(shape.type === "nested" ? asRecursion(shape) : shape);
    nodes.set(shape, node);
  }
  return node;
}

/** The searches for short, fixed closers, which come again in source after source. */
const searches = new Map<string, Node>();
const MAX_SEARCHES = 256;
const MAX_CLOSER = 64;

/** The node that reads through the first match of a closer. */
export function searchNode(closer: Shape): Node {
  const isFixed = closer.type === "text" && !closer.ignoreCase && closer.text.length <= MAX_CLOSER;
  if (!isFixed) return new Node(through(closer));
  if (searches.size > MAX_SEARCHES) searches.clear();
  const search = searches.get(closer.text) ?? new Node(through(closer));
  searches.set(closer.text, search);
  return search;
}
