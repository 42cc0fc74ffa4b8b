// The patterns that `fromContext` and `closedBy` make while scanning. Making one costs as much as
// matching hundreds of characters, and the same few come again and again, so they are remembered.
import type { ContextArgument } from "../../combinators/scope.js";
import { allParts, type Dependent, restOf } from "../../grammar/patterns/shape.js";
import { ownCopy } from "../../plain-data.js";
import { landmarkOf } from "./landmarks.js";
import { nodeOf, type ShapeNode } from "./node.js";

/** For all dialects together. When it is used up, the patterns are dropped and made again as needed. */
const MAX_BYTES = 8e6;
/** Estimates for V8: of a shape with its node, and of a unit in a text or a trie. */
const PART_BYTES = 500;
const UNIT_BYTES = 20;

let made = new WeakMap<Dependent, Map<string, ShapeNode>>();
let bytes = 0;

/** The node for what follows the shape's opening. `contextKey` is the `keyOfData` of the context. */
export function madeNode(
  shape: Dependent,
  opening: string,
  context: ContextArgument,
  contextKey: string,
): ShapeNode {
  const key = opening === "" ? contextKey : `${contextKey}\n${opening}`;
  const known = made.get(shape)?.get(key);
  if (known !== undefined) return known;

  const rest = restOf(shape, ownCopy(opening), context);
  if (bytes > MAX_BYTES) {
    made = new WeakMap();
    bytes = 0;
  }
  bytes += UNIT_BYTES * key.length;
  for (const part of allParts([rest])) {
    const texts = "texts" in part ? part.texts.join("") : "text" in part ? part.text : "";
    bytes += PART_BYTES + UNIT_BYTES * texts.length;
    if (part.type === "repeat") nodeOf(part).landmark ??= landmarkOf(part);
  }
  made.set(
    shape,
    (made.get(shape) ?? new Map<string, ShapeNode>()).set(ownCopy(key), nodeOf(rest)),
  );
  return nodeOf(rest);
}
