// Keeps a dialect's token table in the editor's state. Each edit rescans it.
import { type EditorState, Facet, StateField, type Transaction } from "@codemirror/state";
import type { Dialect } from "../../core/dialect.js";
import type { Edit } from "../../core/drivers/rescan.js";
import type { Table, TokenTable } from "../../core/drivers/table.js";
import type { Category } from "../../core/grammar/rules/category.js";

/** A text's tokens, trivia included, and the dialect that made them. */
export interface Scanned {
  dialect: Dialect;
  table: Table;
}

const scannedFacet = Facet.define<Scanned>();

export const scan = (dialect: Dialect, text: string): Table =>
  dialect.scan(text, { trivia: true }) as Table;

export const tokenField = (dialect: Dialect): StateField<Table> =>
  StateField.define<Table>({
    create: ({ doc }) => scan(dialect, doc.toString()),
    update: (table, transaction) =>
      transaction.docChanged ? (dialect.rescan(table, editOf(transaction)) as Table) : table,
    provide: (field) => scannedFacet.from(field, (table) => ({ dialect, table })),
  });

export function scannedIn(state: EditorState): Scanned {
  const [scanned] = state.facet(scannedFacet);
  if (scanned === undefined) throw new TypeError("This editor has no dialectExtension.");
  return scanned;
}

// A rest parameter, for webpack. See [Note: webpack and wrappers].
/** The tokens of the editor's text, trivia included. */
export const tokenTableOf = (...[state]: [state: EditorState]): TokenTable =>
  scannedIn(state).table;

export const categoryAt = ({ dialect, table }: Scanned, index: number, text: string): Category =>
  dialect.categoryOf({ kind: table.kind(index), text }, table.mode(index), table.rule(index));

/** One edit that spans all the changes, so that replacing a thousand matches rescans only once. */
function editOf({ changes, newDoc }: Transaction): Edit {
  let [start, end, newEnd] = [Infinity, 0, 0];
  changes.iterChangedRanges((from, to, _, newTo) => {
    [start, end, newEnd] = [Math.min(start, from), to, newTo];
  });
  return { start, end, text: newDoc.sliceString(start, newEnd) };
}
