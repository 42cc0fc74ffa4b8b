// The matcher's remembered results: where a node ends if it begins at an offset.
import { Integers } from "./integers.js";
import type { ShapeNode } from "./node.js";

const PAGE = 64;
/** A result is stored plus this, so that zero means that there is none. NO_MATCH is -1. */
const BIAS = 2;

export class MemoTable {
  /** By node and by the number of the page: the index at which the page begins. Made nodes come and go. */
  private readonly pages = new WeakMap<ShapeNode, Map<number, number>>();
  private readonly ends = new Integers();

  get(node: ShapeNode, offset: number): number | undefined {
    const page = this.pages.get(node)?.get(Math.floor(offset / PAGE));
    const stored = page === undefined ? 0 : (this.ends.cells[page + (offset % PAGE)] as number);
    return stored === 0 ? undefined : stored - BIAS;
  }

  set(node: ShapeNode, offset: number, end: number): void {
    const pages = this.pages.get(node) ?? new Map<number, number>();
    let page = pages.get(Math.floor(offset / PAGE));
    if (page === undefined) {
      page = this.ends.extend(PAGE);
      this.pages.set(node, pages.set(Math.floor(offset / PAGE), page));
    }
    this.ends.cells[page + (offset % PAGE)] = end + BIAS;
  }
}
