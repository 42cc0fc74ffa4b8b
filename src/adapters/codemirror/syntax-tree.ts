// A token table as a Lezer syntax tree: a document, with a node for each token but spaces and empty
// ones. Branches are built when they are first entered, so an edit costs the same in a text of any size.
import { NodeType, Tree } from "@lezer/common";
import { styleTags, type Tag, tags } from "@lezer/highlight";
import type { TokenTable } from "../../core/drivers/table.js";
import { CATEGORIES, type Category } from "../../core/grammar/rules/category.js";

/** About how many children a branch has. */
const FAN_OUT = 16;

export const TAGS: Record<Category, Tag[]> = {
  keyword: [tags.keyword],
  name: [tags.variableName],
  number: [tags.number],
  string: [tags.string],
  symbol: [tags.operator],
  comment: [tags.comment],
  space: [],
  invalid: [tags.invalid],
};

const TOKEN_TYPES = new Map(
  CATEGORIES.map((category, index) => {
    const name = category.replace(/^./, (first) => first.toUpperCase());
    const props = [styleTags({ [name]: TAGS[category] })];
    return [category, NodeType.define({ id: index + 1, name, props })];
  }),
);

export const DOCUMENT_ID = TOKEN_TYPES.size + 1;

/** A node, with its offset in the text. */
type Placed = [start: number, node: Tree];

/** `placeOf` turns an offset of the table's text into one of the tree, which may span gaps too. */
export function treeOf(
  table: TokenTable,
  placeOf: (offset: number) => number,
  documentType: NodeType,
  roleAt: (index: number) => Category,
): Tree {
  const offsetOf = (index: number): number =>
    placeOf(index < table.length ? table.start(index) : Infinity);

  /** To close and step over quotes, the editor must see a string of several tokens as one node. */
  const continuesString = (index: number): boolean =>
    roleAt(index) === "string" && roleAt(index - 1) === "string";

  function leaves(first: number, end: number): Placed[] {
    const placed: Placed[] = [];
    for (let at = first, next = first + 1; at < end; at = next++) {
      while (next < end && continuesString(next)) next++;
      const [start, role] = [offsetOf(at), roleAt(at)];
      if (table.start(at) === table.end(next - 1) || role === "space") continue;
      const size = placeOf(table.end(next - 1) - 1) + 1 - start;
      placed.push([start, new Tree(TOKEN_TYPES.get(role) as NodeType, [], [], size)]);
    }
    return placed;
  }

  function branches(first: number, end: number): Placed[] {
    const placed: Placed[] = [];
    const share = Math.max(FAN_OUT, Math.ceil((end - first) / FAN_OUT));
    for (let at = first, next: number; at < end; at = next) {
      next = Math.min(end, at + share);
      // A branch takes a few more tokens, if that keeps a string whole.
      const limit = Math.min(end, next + FAN_OUT);
      while (next < limit && continuesString(next)) next++;
      placed.push([offsetOf(at), branch(NodeType.none, at, next)]);
    }
    return placed;
  }

  function branch(type: NodeType, first: number, end: number): Tree {
    const start = type.isTop ? 0 : offsetOf(first);
    return lazyTree(type, offsetOf(end) - start, () =>
      (end - first <= 2 * FAN_OUT ? leaves : branches)(first, end).map(([at, node]) => [
        at - start,
        node,
      ]),
    );
  }

  return branch(documentType, 0, table.length);
}

function lazyTree(type: NodeType, length: number, build: () => Placed[]): Tree {
  let built: { children: Tree[]; positions: number[] } | undefined;
  function parts(): NonNullable<typeof built> {
    if (built) return built;
    const placed = build();
    built = { children: placed.map(([, node]) => node), positions: placed.map(([at]) => at) };
    return built;
  }
  return Object.defineProperties(new Tree(type, [], [], length), {
    children: { get: () => parts().children },
    positions: { get: () => parts().positions },
  });
}
