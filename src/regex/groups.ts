// Finds the named groups of the match that made a token, from the token's text alone.
//
// That match is the first way through the expression that ends where the token does. An assertion at
// either end of the expression held for it, and holds alike for every such way, so it is left out.
// Any other assertion must look only at the token's own text, or the groups are refused.
import { GrammarError } from "../core/errors.js";
import type { ShapeOf } from "../core/grammar/patterns/shape.js";
import { type Atom, atomOf } from "./atoms.js";
import { capturesOf } from "./captures.js";
import { translate } from "./translate.js";
import { childrenOf, leastLength, type Node, type Refuse } from "./tree.js";

/** A function that finds the groups; or why there can be none, with the fix. */
export function groupsOf(tree: Node, refuse: Refuse): ShapeOf<"regex">["groups"] {
  const names = namesIn(tree);
  if (names.length === 0) return undefined;
  try {
    const parts = withoutOuterAssertions(flattened(withCaptures(tree, names, refuse)), refuse);
    const body: Node = { type: "sequence", parts };
    if (!looksOnlyInside(body, 0, 0)) {
      refuse(
        "its groups depend on text outside the token, through a lookaround or an anchor. Move that to the very start or end of the expression, give each option a rule of its own, or use `value`.",
      );
    }
    const shape = translate(body, refuse);
    return (input, start, end) => {
      const text = input.slice(start, end);
      const offsets = capturesOf(shape, text);
      const groups: Record<string, string | undefined> = Object.create(null);
      for (const [index, name] of names.entries()) {
        const from = offsets[2 * index];
        groups[name] = from === undefined ? undefined : text.slice(from, offsets[2 * index + 1]);
      }
      return groups;
    };
  } catch (error) {
    if (error instanceof GrammarError) return error.message;
    throw error;
  }
}

function namesIn(node: Node): string[] {
  const own = node.type === "sequence" && node.group !== undefined ? [node.group] : [];
  return [...new Set([...own, ...childrenOf(node).flatMap(namesIn)])];
}

/** The tree with a capture at each end of each group. The group `names[i]` has the slots 2i and 2i + 1. */
function withCaptures(node: Node, names: readonly string[], refuse: Refuse): Node {
  const [name] = namesIn(node);
  if (name === undefined) return node;
  const parts = childrenOf(node).map((child) => withCaptures(child, names, refuse));
  const slotOf = (group: string): number => 2 * names.indexOf(group);
  switch (node.type) {
    case "choice":
      return { ...node, parts };
    case "sequence":
      if (node.group === undefined) return { ...node, parts };
      return {
        type: "sequence",
        parts: [
          { type: "capture", slot: slotOf(name) },
          ...parts,
          { type: "capture", slot: slotOf(name) + 1 },
        ],
      };
    case "repeat": {
      // As in JavaScript, each round forgets the groups of the one before.
      const resets = namesIn(node).map(
        (each): Node => ({ type: "capture", slot: slotOf(each), clears: true }),
      );
      return { ...node, body: { type: "sequence", parts: [...resets, ...parts] } };
    }
    default:
      return refuse(
        `the group "${name}" is inside a lookaround. Name only groups that are part of the token.`,
      );
  }
}

const flattened = (node: Node): Node[] =>
  node.type === "sequence" ? node.parts.flatMap(flattened) : [node];

const isAssertion = ({ type }: Node): boolean => type === "lookahead";

const ANY_UNIT = atomOf("[^]", {
  ignoreCase: false,
  multiline: false,
  dotAll: false,
  unicode: false,
  unicodeSets: false,
});

/** Fails inside a surrogate pair: see [Note: halves]. */
const notBetweenHalves: Node = {
  type: "lookahead",
  negated: true,
  body: {
    type: "atom",
    atom: { ...ANY_UNIT, set: { members: new Set(), written: "" }, byFirstHalf: undefined },
  },
};

function withoutOuterAssertions(parts: readonly Node[], refuse: Refuse): Node[] {
  const takesText = (part: Node): boolean => !isAssertion(part) && part.type !== "capture";
  const [first, last] = [parts.findIndex(takesText), parts.findLastIndex(takesText)];
  const kept = parts.filter((part, at) => !isAssertion(part) || (first < at && at < last));
  const trailing = parts.slice(last + 1).filter(isAssertion);
  if (trailing.length === 0) return kept;
  // A match that ends between halves makes the same token as one that ends behind them, but the
  // assertion may hold for just one of the two.
  const mayEndBetweenHalves = outermostAtoms({ type: "sequence", parts: kept }, "last").some(
    (atom) => atom.byFirstHalf,
  );
  if (mayEndBetweenHalves && trailing.every(mayHoldBetweenHalves)) {
    refuse("its match may end inside a character, which leaves its groups unsure. Add the flag u.");
  }
  return [...kept, notBetweenHalves];
}

function mayHoldBetweenHalves(assertion: Node): boolean {
  const { body, negated, name = "" } = assertion as Node & { type: "lookahead" };
  if (name.startsWith("the end") || name === "a word boundary") return false;
  return (
    negated ||
    leastLength(body) === 0 ||
    outermostAtoms(body, "first").some((atom) => atom.bySecondHalf)
  );
}

/** The atoms that may take the first character of a node's match, or the last. */
function outermostAtoms(node: Node, side: "first" | "last"): Atom[] {
  if (node.type === "atom") return [node.atom];
  const parts = isAssertion(node)
    ? []
    : side === "first"
      ? childrenOf(node)
      : childrenOf(node).toReversed();
  const solid = node.type === "sequence" ? parts.findIndex((part) => leastLength(part) > 0) : -1;
  return parts.slice(0, solid + 1 || undefined).flatMap((part) => outermostAtoms(part, side));
}

/** Whether a node looks only at the token, which has at least so many characters on each side of it. */
function looksOnlyInside(node: Node, before: number, after: number): boolean {
  if (node === notBetweenHalves) return true;
  if (node.type === "lookbehind") return before > 0;
  if (node.type === "lookahead")
    return reachOf(node.body) <= after && looksOnlyInside(node.body, before, Infinity);
  if (node.type !== "sequence")
    return childrenOf(node).every((child) => looksOnlyInside(child, before, after));
  let [behind, ahead] = [before, after + leastLength(node)];
  return node.parts.every((part) => {
    const length = leastLength(part);
    [behind, ahead] = [behind + length, ahead - length];
    return looksOnlyInside(part, behind - length, ahead);
  });
}

/** No fewer characters than a node may look at, from where it begins. */
function reachOf(node: Node): number {
  if (node.type === "atom") return 1;
  const reaches = childrenOf(node).map(reachOf);
  if (node.type === "choice") return Math.max(0, ...reaches);
  const sum = reaches.reduce((total, each) => total + each, 0);
  return node.type === "repeat" ? sum * node.max || 0 : sum;
}
