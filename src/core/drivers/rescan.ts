// The table of a source after an edit, made by scanning only the blocks that the edit affects.

import { assertText } from "../checks.js";
import { previousAt } from "../conventions.js";
import type { Lexicon } from "../engine/lexicon.js";
import { Scanner } from "../engine/scanner/scanner.js";
import { isSameState } from "../lexer-state.js";
import { firstIndex } from "../search.js";
import { type Block, type ScanSetup, scanBlocks } from "./blocks.js";
import { scan, Table, type TokenChange, type TokenTable } from "./table.js";

/** Puts `text` in place of the source from `start` up to `end`. */
export interface Edit {
  /** The offset of the first unit that is replaced. */
  start: number;
  /** Exclusive. */
  end: number;
  /** What takes its place. */
  text: string;
}

export function rescan(lexicon: Lexicon, table: TokenTable, edit: Edit): Table {
  if (!(table instanceof Table) || table.setup.lexicon !== lexicon) {
    throw new TypeError(
      `rescan needs a table from this very "${lexicon.id}" dialect's scan or rescan.`,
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
  if (!lexicon.incremental || blocks.length === 0) {
    const scanned = scan(setup, apply(edit, table.source, 0));
    scanned.findChange = changeFinder(setup, blocks, scanned.blocks, 0, edit);
    return scanned;
  }

  // Blocks from `first` to before `clear` must be scanned again. `first` is the first that looked at
  // the edited text, and `clear` begins so far past the edit that even a lookbehind misses it.
  const first = blocks.findIndex(({ reach }, block) => offsetOf(block) + reach > edit.start);
  const clear = firstIndex(blocks.length, (block) => offsetOf(block) > edit.end + 1);
  const stateAt = (block: number) => blocks[block - 1]?.state ?? lexicon.initial;
  const near = firstIndex(first, (block) => offsetOf(block + 1) > offsetOf(first) - 2);
  const before = textOf(near, first).slice(-2);
  const previous = previousAt(before, before.length, lexicon.conventions);

  // The old blocks hold again once the new tokens end just where one of them begins, in the same
  // state. Widening the window twofold each time keeps the work in proportion to the edit's effect.
  for (let width = 1; ; width *= 2) {
    const kept = Math.min(clear + width - 1, blocks.length);
    const window = apply(edit, textOf(first, kept), offsetOf(first));
    const text = window + textOf(kept, kept + width);
    const piece = { text, previous, isLast: kept + width >= blocks.length };
    const scanner = new Scanner(lexicon, piece, {
      get origin() {
        return table.originOf(first);
      },
    });
    const fresh = scanBlocks(scanner, window.length, stateAt(first), setup.trivia);
    if (fresh === undefined) continue;
    const state = fresh.at(-1)?.state ?? stateAt(first);
    if (kept === blocks.length || isSameState(state, stateAt(kept))) {
      const edited = new Table(setup, blocks.slice(0, first).concat(fresh, blocks.slice(kept)));
      const local = {
        ...edit,
        start: edit.start - offsetOf(first),
        end: edit.end - offsetOf(first),
      };
      edited.findChange = changeFinder(
        setup,
        blocks.slice(first, kept),
        fresh,
        table.firsts[first] as number,
        local,
      );
      return edited;
    }
  }
}

/** Trims the tokens that two runs of blocks have in common. It holds on to no other blocks. */
function changeFinder(
  setup: ScanSetup,
  old: readonly Block[],
  fresh: readonly Block[],
  skipped: number,
  { start, end, text }: Edit,
): () => TokenChange {
  const growth = text.length - (end - start);
  return () => {
    const [before, after] = [new Table(setup, old), new Table(setup, fresh)];
    const isSame = (was: number, is: number, shift: number): boolean =>
      before.lexeme(was) === after.lexeme(is) &&
      before.start(was) + shift === after.start(is) &&
      before.end(was) + shift === after.end(is);
    let [index, oldEnd, newEnd] = [0, before.stored, after.stored];
    const hasMore = (): boolean => index < oldEnd && index < newEnd;
    while (hasMore() && before.end(index) <= start && isSame(index, index, 0)) index++;
    while (hasMore() && before.start(oldEnd - 1) >= end && isSame(oldEnd - 1, newEnd - 1, growth)) {
      oldEnd--;
      newEnd--;
    }
    return { index: skipped + index, removed: oldEnd - index, added: newEnd - index };
  };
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
