// Which token is the selected one.
import { Annotation, type EditorState, type Extension, StateField } from "@codemirror/state";
import { Decoration, EditorView, WidgetType } from "@codemirror/view";
import { tokenTableOf } from "../../adapters/codemirror.js";
import { element } from "../dom.js";

/** The index of a token that was picked in the table. The cursor cannot tell empty tokens apart. */
export const pick = Annotation.define<number>();

const picked = StateField.define<number | undefined>({
  create: () => undefined,
  update: (before, transaction) =>
    transaction.selection || transaction.docChanged || transaction.reconfigured
      ? transaction.annotation(pick)
      : before,
});

/** The picked token, or the one at the cursor. In `a| b` that is `a`, and not the space. */
export function selectedIndex(state: EditorState): number {
  const table = tokenTableOf(state);
  const { from, empty } = state.selection.main;
  const index = Math.min(table.indexFrom(from), table.length - 1);
  const isAtStart = index > 0 && empty && table.start(index) === from;
  const isBlank = isAtStart && state.sliceDoc(from, table.end(index)).trim() === "";
  return state.field(picked) ?? (isBlank ? table.indexFrom(from - 1) : index);
}

const shade = Decoration.mark({ class: "token-selected" });
const bar = Decoration.widget({
  widget: new (class extends WidgetType {
    toDOM(): HTMLElement {
      return element("span", { className: "token-empty" });
    }
  })(),
});

/** Shades the selected token, or puts a bar where an empty one is. */
export const tokenSelection: Extension = [
  picked,
  EditorView.decorations.of(({ state }) => {
    const [table, index] = [tokenTableOf(state), selectedIndex(state)];
    if (index < 0 || state.doc.length === 0) return Decoration.none;
    const [start, end] = [table.start(index), table.end(index)];
    return Decoration.set(start < end ? shade.range(start, end) : bar.range(start));
  }),
];
