// An expression's form as its writer sees it, for diagrams. It is never run.
import {
  choice,
  exactly,
  lookahead,
  negation,
  oneOf,
  repeat,
  type Shape,
  sequence,
  shape,
} from "../core/grammar/patterns/shape.js";
import type { Node } from "./tree.js";

export function outlineOf(node: Node): Shape {
  switch (node.type) {
    case "atom":
      return node.atom.text === undefined ? oneOf(node.atom.set) : exactly(node.atom.text);
    case "sequence":
      return sequence(...withTextsJoined(node.parts.map(outlineOf)));
    case "choice":
      return choice(...node.parts.map(outlineOf));
    case "repeat":
      return { ...repeat(outlineOf(node.body), node.min, node.max), lazy: node.lazy };
    case "lookahead":
      return { ...(node.negated ? negation : lookahead)(outlineOf(node.body)), name: node.name };
    case "lookbehind":
      return shape({ type: "lookbehind", set: node.atom.set }, { canBeEmpty: true });
    case "capture":
      return sequence();
  }
}

function withTextsJoined(parts: readonly Shape[]): Shape[] {
  const joined: Shape[] = [];
  for (const part of parts) {
    const last = joined.at(-1);
    if (last?.type === "text" && part.type === "text")
      joined[joined.length - 1] = exactly(last.text + part.text);
    else joined.push(part);
  }
  return joined;
}
