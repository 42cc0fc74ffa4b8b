// Colours the tokens on screen by the editor's theme. It does not go through the syntax tree, so the
// colours stay when the editor has another language too.
import { defaultHighlightStyle, highlightingFor, syntaxHighlighting } from "@codemirror/language";
import { type Extension, RangeSetBuilder } from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  type EditorView,
  ViewPlugin,
  type ViewUpdate,
} from "@codemirror/view";
import { TAGS } from "./syntax-tree.js";
import { categoryAt, scannedIn } from "./tokens.js";

function marksOf({ state, visibleRanges }: EditorView): DecorationSet {
  const scanned = scannedIn(state);
  const { table } = scanned;
  const marks = new RangeSetBuilder<Decoration>();
  for (const { from, to } of visibleRanges) {
    for (let at = table.indexFrom(from); at < table.length && table.start(at) < to; at++) {
      const [start, end] = [table.start(at), table.end(at)];
      if (start === end) continue;
      const style = highlightingFor(
        state,
        TAGS[categoryAt(scanned, at, state.sliceDoc(start, end))],
      );
      if (style)
        marks.add(Math.max(start, from), Math.min(end, to), Decoration.mark({ class: style }));
    }
  }
  return marks.finish();
}

/** A theme can change without a reconfiguration, as when `darkTheme` is computed from a field. */
const changesStyles = ({ startState, state }: ViewUpdate): boolean =>
  Object.values(TAGS).some(
    (tag) => highlightingFor(startState, tag) !== highlightingFor(state, tag),
  );

export const colours: Extension = [
  syntaxHighlighting(defaultHighlightStyle, { fallback: true }),
  ViewPlugin.define(
    (view) => ({
      decorations: marksOf(view),
      update(update: ViewUpdate): void {
        const changesTokens = scannedIn(update.startState) !== scannedIn(update.state);
        if (changesTokens || update.viewportChanged || changesStyles(update))
          this.decorations = marksOf(update.view);
      },
    }),
    { decorations: (plugin) => plugin.decorations },
  ),
];
