// A list of texts as a tree of their prefixes, so that the length of the list costs nothing. A node
// is a number, and the edges are one hash table in typed arrays: 30,000 texts take 4 MB.
import { NO_MATCH } from "../../parsimmon.js";
import { codePointAt, foldCase, NONE, unitsOf } from "../../unicode.js";
import { includes } from "./character-set.js";
import type { ShapeOf } from "./shape.js";

export const ROOT = 0;

// The flags of a node.
const ENDS_TEXT = 1;
const ENDS_WORD = 2;
const GOES_ON = 4;

export class Trie {
  /** The code points of the texts. They are folded if case is ignored. */
  readonly letters = new Set<number>();
  /** How far `longest` last looked. */
  reach = 0;
  /** By node: the edge that leads to it, and its flags. */
  private readonly parents: Int32Array;
  private readonly labels: Int32Array;
  private readonly flags: Uint8Array;
  /** Nodes, by the hash of their edge. */
  private readonly slots: Int32Array;
  /** For each combination of flags: the one leaf that `child` gives for all leaves that have it. */
  private readonly leaves: number[] = [];

  constructor(private readonly shape: ShapeOf<"longest" | "unfinished">) {
    const capacity = shape.texts.reduce((sum, text) => sum + text.length, 1);
    this.parents = new Int32Array(capacity);
    this.labels = new Int32Array(capacity);
    this.flags = new Uint8Array(capacity);
    this.slots = new Int32Array(2 * capacity);
    const { slots, flags } = this;
    let count = 1;
    for (const text of shape.texts) {
      let node = ROOT;
      let codePoint = NONE;
      for (let at = 0; at < text.length; at += unitsOf(codePoint)) {
        codePoint = text.codePointAt(at) as number;
        const label = this.fold(codePoint);
        const slot = this.slotOf(node, label);
        if (slots[slot] === 0) {
          this.parents[count] = node;
          this.labels[count] = label;
          this.letters.add(label);
          slots[slot] = count++;
        }
        flags[node] = (flags[node] as number) | GOES_ON;
        node = slots[slot] as number;
      }
      const isWord = shape.wholeWord && includes(shape.wholeWord, codePoint);
      flags[node] = (flags[node] as number) | (isWord ? ENDS_WORD : ENDS_TEXT);
    }
  }

  /** The node after a code point, or one that is just like it. */
  child(node: number, codePoint: number): number | undefined {
    const child = this.slots[this.slotOf(node, this.fold(codePoint))] as number;
    if (child === 0) return undefined;
    if (this.goesOn(child)) return child;
    // For `unfinished(["ab"])`, only `a` is a match, so the last letter of a text leads nowhere.
    if (this.shape.type === "unfinished") return undefined;
    // After `if` and `in` alike, the word is over. Sharing their leaf saves the automaton a state
    // for each text.
    const flags = this.flags[child] as number;
    this.leaves[flags] ??= child;
    return this.leaves[flags];
  }

  goesOn(node: number): boolean {
    return this.has(node, GOES_ON);
  }

  /** Whether a match may end at the node, whatever follows. */
  alwaysEnds(node: number): boolean {
    return this.shape.type === "longest" && this.has(node, ENDS_TEXT);
  }

  endsBefore(node: number, next: number): boolean {
    const { type, wholeWord } = this.shape;
    if (type === "unfinished") return node !== ROOT && next === NONE;
    if (this.has(node, ENDS_TEXT)) return true;
    return wholeWord !== undefined && this.has(node, ENDS_WORD) && !includes(wholeWord, next);
  }

  /** Where the longest match from an offset ends. */
  longest(input: string, start: number): number {
    let end = NO_MATCH;
    let at = start;
    for (let node: number | undefined = ROOT; node !== undefined; ) {
      if (this.alwaysEnds(node) && !this.goesOn(node)) {
        this.reach = at;
        return at;
      }
      const next = codePointAt(input, at);
      if (this.endsBefore(node, next)) end = at;
      node = this.child(node, next);
      at += unitsOf(next);
    }
    this.reach = at;
    return end;
  }

  private has(node: number, flag: number): boolean {
    return ((this.flags[node] as number) & flag) !== 0;
  }

  private fold(codePoint: number): number {
    return this.shape.ignoreCase ? foldCase(codePoint) : codePoint;
  }

  /** The slot of an edge, or else the empty one where it belongs. */
  private slotOf(parent: number, label: number): number {
    const { slots, parents, labels } = this;
    let slot = (Math.imul(Math.imul(parent, 0x9e3779b1) ^ label, 0x85ebca6b) >>> 2) % slots.length;
    for (let node = slots[slot] as number; node !== 0; node = slots[slot] as number) {
      if (parents[node] === parent && labels[node] === label) break;
      slot = (slot + 1) % slots.length;
    }
    return slot;
  }
}

const tries = new WeakMap<readonly string[], Trie>();

/** Built on first use. */
export function trieOf(shape: ShapeOf<"longest" | "unfinished">): Trie {
  let trie = tries.get(shape.texts);
  if (trie === undefined) {
    trie = new Trie(shape);
    tries.set(shape.texts, trie);
  }
  return trie;
}
