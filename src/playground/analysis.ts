import { type EditorState, StateEffect, StateField } from "@codemirror/state";
import { Diagnoser } from "../core/diagnostics/diagnoser.js";
import type { Diagnostic } from "../core/diagnostics/diagnostic.js";
import type { Dialect } from "../core/dialect.js";
import type { TokenTable } from "../core/drivers/table.js";
import { route } from "../dialects/route/grammar.js";

/** The editor's text as one dialect reads it, trivia included. */
export interface Analysis {
  dialect: Dialect;
  table: TokenTable;
}

export const setDialect = StateEffect.define<Dialect>();

const analyse = (dialect: Dialect, state: EditorState): Analysis => ({
  dialect,
  table: dialect.scan(state.doc.toString(), { trivia: true }),
});

export const analysis = StateField.define<Analysis>({
  create: (state) => analyse(route, state),
  update(current, transaction) {
    const chosen = transaction.effects.find((effect) => effect.is(setDialect));
    if (chosen) return analyse(chosen.value, transaction.state);
    if (!transaction.docChanged) return current;

    let { table } = current;
    transaction.changes.iterChanges((from, to, start, _, inserted) => {
      table = current.dialect.rescan(table, {
        start,
        end: start + to - from,
        text: inserted.toString(),
      });
    });
    return { ...current, table };
  },
});

/** The diagnostics of the tokens from `first` up to `last`, without their frames. */
export function diagnosticsOf(
  { dialect, table }: Analysis,
  first: number,
  last: number,
): Diagnostic[] {
  const diagnoser = new Diagnoser(dialect.wording);
  const tokens = Array.from({ length: last - first }, (_, index) => table.token(first + index));
  return [...diagnoser.push("", tokens), ...diagnoser.end()];
}

/** Marks a selection that was made by picking a token. */
export const PICK = "select.token";

/** The end token is empty, so only this tells picking it from a cursor after the last token. */
export const wasPicked = StateField.define<boolean>({
  create: () => false,
  update: (before, transaction) => (transaction.selection ? transaction.isUserEvent(PICK) : before),
});

/** The token at the cursor. Between a token and a space, the token is the one of interest. */
export function selectedIndex(state: EditorState): number {
  const { table } = state.field(analysis);
  const { from, empty } = state.selection.main;
  const index = Math.min(table.indexFrom(from), table.length - 1);
  const isAtStart = index > 0 && empty && !state.field(wasPicked) && table.start(index) === from;
  return isAtStart && table.token(index).text.trim() === "" ? index - 1 : index;
}
