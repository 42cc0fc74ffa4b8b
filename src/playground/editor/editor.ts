// The playground's editor: twinlex/codemirror, with the page's colours and a dialect that can change.
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { syntaxHighlighting } from "@codemirror/language";
import { Compartment, EditorState, type StateEffect } from "@codemirror/state";
import {
  EditorView,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  type ViewUpdate,
} from "@codemirror/view";
import { tagHighlighter, tags } from "@lezer/highlight";
import { dialectExtension } from "../../adapters/codemirror.js";
import type { Dialect } from "../../core/dialect.js";
import { tokenSelection } from "./selection.js";

/** The CSS classes are named after the categories, so that the table of tokens can use them too. */
const colours = tagHighlighter([
  { tag: tags.keyword, class: "token-keyword" },
  { tag: tags.number, class: "token-number" },
  { tag: tags.string, class: "token-string" },
  { tag: tags.operator, class: "token-symbol" },
  { tag: tags.comment, class: "token-comment" },
  { tag: tags.invalid, class: "token-invalid" },
]);

const MAX_WRAPPED_LENGTH = 20_000;

/** A huge line, once wrapped, has so many tokens in view that typing in it takes seconds. */
const wrapShortTexts = EditorView.contentAttributes.compute(["doc"], ({ doc }) => ({
  class: doc.length <= MAX_WRAPPED_LENGTH ? "cm-lineWrapping" : "",
}));

const language = new Compartment();

export const setDialect = (dialect: Dialect): StateEffect<unknown> =>
  language.reconfigure(dialectExtension(dialect));

export const changesDialect = ({ startState, state }: ViewUpdate): boolean =>
  language.get(startState) !== language.get(state);

export function createEditor(
  parent: HTMLElement,
  dialect: Dialect,
  onFault: (error: unknown) => void,
  onUpdate: (update: ViewUpdate) => void,
): EditorView {
  return new EditorView({
    parent,
    extensions: [
      // Only LF ends a line, so a CR must reach the lexers as it is.
      EditorState.lineSeparator.of("\n"),
      EditorView.contentAttributes.of({ "aria-label": "Source text", tabindex: "0" }),
      wrapShortTexts,
      lineNumbers(),
      highlightSpecialChars({ addSpecialChars: /(?! )[\p{Z}\p{Default_Ignorable_Code_Point}]/u }),
      history(),
      keymap.of([...defaultKeymap, ...historyKeymap]),
      syntaxHighlighting(colours),
      language.of(dialectExtension(dialect)),
      tokenSelection,
      EditorView.exceptionSink.of(onFault),
      EditorView.updateListener.of(onUpdate),
    ],
  });
}
