// Which token is the selected one.
import { type EditorState, type Extension, StateField } from "@codemirror/state";
import { Decoration, EditorView } from "@codemirror/view";
import { tokenTableOf } from "../../adapters/codemirror.js";

/** Marks a selection that was made by picking a token. */
export const PICK = "select.token";

/** Whether the selection came from the table. A picked empty token looks just like a cursor. */
const wasPicked = StateField.define<boolean>({
  create: () => false,
  update: (before, transaction) => (transaction.selection ? transaction.isUserEvent(PICK) : before),
});

/** The token at the cursor. Between a token and a space, the token is the one of interest. */
export function selectedIndex(state: EditorState): number {
  const table = tokenTableOf(state);
  const { from, empty } = state.selection.main;
  const index = Math.min(table.indexFrom(from), table.length - 1);
  const isAtStart = index > 0 && empty && !state.field(wasPicked) && table.start(index) === from;
  return isAtStart && state.sliceDoc(from, table.end(index)).trim() === "" ? index - 1 : index;
}

const selected = Decoration.mark({ class: "token-selected" });

/** Shades the selected token. */
export const tokenSelection: Extension = [
  wasPicked,
  EditorView.decorations.of(({ state }) => {
    const [table, index] = [tokenTableOf(state), selectedIndex(state)];
    const hasText = index >= 0 && table.start(index) < table.end(index);
    return Decoration.set(hasText ? selected.range(table.start(index), table.end(index)) : []);
  }),
];
