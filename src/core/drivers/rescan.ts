import type { Grammar } from "../engine/grammar.js";
import { assertText } from "../errors.js";
import { firstIndex } from "../search.js";
import { scanBlocks } from "./blocks.js";
import { scan, Table, type TokenTable } from "./table.js";

/** Puts `text` in place of the source from `start` up to `end`. */
export interface Edit {
  start: number;
  end: number;
  text: string;
}

export function rescan(grammar: Grammar, table: TokenTable, edit: Edit): Table {
  if (!(table instanceof Table) || table.setup.grammar !== grammar) {
    throw new TypeError(
      `rescan needs a table from this very "${grammar.id}" dialect's scan or rescan.`,
    );
  }
  const { setup, blocks, offsets } = table;
  const offsetOf = (block: number): number => offsets[block] as number;
  const textOf = (from: number, to: number): string =>
    blocks
      .slice(from, to)
      .map(({ text }) => text)
      .join("");

  checkEdit(edit, offsetOf(blocks.length));
  if (!grammar.incremental || blocks.length === 0) return scan(setup, apply(edit, table.source, 0));

  // From the first block that looked at the edited place, to one that begins clear of it.
  const first = blocks.findIndex(({ reach }, block) => offsetOf(block) + reach > edit.start);
  const clear = firstIndex(blocks.length, (block) => offsetOf(block) > edit.end);

  // The old blocks hold again once the new tokens end just where one of them begins. Widening the
  // window twofold each time keeps the work in proportion to how far the edit's effect runs.
  for (let width = 1; ; width *= 2) {
    const kept = Math.min(clear + width - 1, blocks.length);
    const window = apply(edit, textOf(first, kept), offsetOf(first));
    const edges = { first: first === 0, last: kept + width >= blocks.length };
    const fresh = scanBlocks(setup, window + textOf(kept, kept + width), window.length, edges);
    if (fresh) return new Table(setup, blocks.slice(0, first).concat(fresh, blocks.slice(kept)));
  }
}

function apply({ start, end, text }: Edit, excerpt: string, offset: number): string {
  return excerpt.slice(0, start - offset) + text + excerpt.slice(end - offset);
}

function checkEdit({ start, end, text }: Edit, length: number): void {
  assertText(text, "edit's text");
  if (
    !(
      Number.isInteger(start) &&
      Number.isInteger(end) &&
      0 <= start &&
      start <= end &&
      end <= length
    )
  ) {
    throw new RangeError(
      `An edit needs whole numbers with 0 <= start <= end <= ${length}; got ${start} and ${end}.`,
    );
  }
}
