import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { linter, type Diagnostic as Mark } from "@codemirror/lint";
import { EditorState, RangeSetBuilder } from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  EditorView,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  ViewPlugin,
  type ViewUpdate,
} from "@codemirror/view";
import { categoryOf } from "../dialects/categories.js";
import { analysis, diagnosticsOf, selectedIndex, setDialect, wasPicked } from "./analysis.js";

/** The tokens on screen, as ranges of indices. The rest of a long text costs nothing. */
function visibleTokens(view: EditorView): [first: number, last: number][] {
  const { table } = view.state.field(analysis);
  let done = 0;
  return view.visibleRanges.map(({ from, to }) => {
    const first = Math.max(done, table.indexFrom(from));
    done = Math.max(first, Math.min(table.indexFrom(to) + 1, table.length));
    return [first, done];
  });
}

function colours(view: EditorView): DecorationSet {
  const { table } = view.state.field(analysis);
  const selected = selectedIndex(view.state);
  const builder = new RangeSetBuilder<Decoration>();
  for (const [first, last] of visibleTokens(view)) {
    for (let index = first; index < last; index++) {
      const token = table.token(index);
      const className = `token-${categoryOf(token)}${index === selected ? " token-selected" : ""}`;
      if (token.text !== "")
        builder.add(token.start, token.end, Decoration.mark({ class: className }));
    }
  }
  return builder.finish();
}

function underlines(view: EditorView): Mark[] {
  return visibleTokens(view)
    .flatMap(([first, last]) => diagnosticsOf(view.state.field(analysis), first, last))
    .map(({ start, end, severity, code, message, hint }) => ({
      from: start,
      to: end,
      severity,
      source: code,
      message: hint === undefined ? message : `${message}\nhint: ${hint}`,
    }));
}

const MAX_WRAPPED_LENGTH = 20_000;

/** A huge line, once wrapped, has so many tokens in view that typing in it takes seconds. */
const wrapShortTexts = EditorView.contentAttributes.compute(["doc"], ({ doc }) => ({
  class: doc.length <= MAX_WRAPPED_LENGTH ? "cm-lineWrapping" : "",
}));

export const changesDialect = (update: ViewUpdate): boolean =>
  update.transactions.some(({ effects }) => effects.some((effect) => effect.is(setDialect)));

export function createEditor(
  parent: HTMLElement,
  onUpdate: (update: ViewUpdate) => void,
): EditorView {
  const colouring = ViewPlugin.define(
    (view) => ({
      decorations: colours(view),
      update(update: ViewUpdate): void {
        this.decorations = colours(update.view);
      },
    }),
    { decorations: (plugin) => plugin.decorations },
  );
  return new EditorView({
    parent,
    extensions: [
      // Only LF ends a line, so a CR must reach the lexers as it is.
      EditorState.lineSeparator.of("\n"),
      EditorView.contentAttributes.of({ "aria-label": "Source text", tabindex: "0" }),
      wrapShortTexts,
      lineNumbers(),
      highlightSpecialChars({ addSpecialChars: /[\u00a0\u2000-\u200a\u3000]/ }),
      history(),
      keymap.of([...defaultKeymap, ...historyKeymap]),
      analysis,
      wasPicked,
      colouring,
      linter(underlines, {
        delay: 100,
        needsRefresh: (update) => update.viewportChanged || changesDialect(update),
      }),
      EditorView.updateListener.of(onUpdate),
    ],
  });
}
