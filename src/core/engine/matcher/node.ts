// Shapes as the matcher runs them. Shapes have a dozen sets of fields, which makes V8 slow to read one.
// Nodes all have the same, and keep what the matcher would otherwise look up at each step.
import { type CharacterSet, includes } from "../../grammar/patterns/character-set.js";
import { asRecursion, partsOf, type Shape } from "../../grammar/patterns/shape.js";
import type { Landmark } from "./landmarks.js";

/** The shapes that read the text themselves. */
const LEAF_TYPES = [
  "text",
  "set",
  "longest",
  "unfinished",
  "lookbehind",
  "lineStart",
  "plain",
] as const;

export type LeafType = (typeof LEAF_TYPES)[number];
/** Those that are matched by way of other nodes. `nested` becomes `shared` first. */
export type BranchType = Exclude<Shape["type"], LeafType | "nested">;

export class ShapeNode {
  readonly type: Shape["type"];
  readonly isLeaf: boolean;
  /** Its index in the `nodes` of the matcher that used it last, whose stack holds only integers. */
  number = 0;
  /** For a search in a made pattern. See [Note: landmarks]. */
  landmark: Landmark | undefined = undefined;
  private knownParts: readonly ShapeNode[] | undefined = undefined;
  /** For a set or a lookbehind: the answers so far for ASCII. */
  private readonly answers: boolean[] = [];

  constructor(readonly shape: Shape) {
    this.type = shape.type;
    this.isLeaf = LEAF_TYPES.includes(shape.type as LeafType);
  }

  /** Made when first needed, as a shape may be very deep, or part of itself. */
  get parts(): readonly ShapeNode[] {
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

const nodes = new WeakMap<Shape, ShapeNode>();

export function nodeOf(shape: Shape): ShapeNode {
  let node = nodes.get(shape);
  if (node === undefined) {
    node = new ShapeNode(shape.type === "nested" ? asRecursion(shape) : shape);
    nodes.set(shape, node);
  }
  return node;
}
