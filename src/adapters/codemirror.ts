// The entry `twinlex/codemirror`: a dialect as a CodeMirror 6 extension.
import { type Extension, Prec } from "@codemirror/state";
import type { Dialect } from "../core/dialect.js";
import { colours } from "./codemirror/colours.js";
import { languageOf } from "./codemirror/language.js";
import { tokenField } from "./codemirror/tokens.js";
import { underlines } from "./codemirror/underlines.js";

export { tokenTableOf } from "./codemirror/tokens.js";
export { diagnosticsIn } from "./codemirror/underlines.js";

/** Makes the dialect an editor's language: it colours the text, and underlines the diagnostics. */
export function dialectExtension(dialect: Dialect): Extension {
  if (typeof dialect?.rescan !== "function") {
    throw new TypeError('dialectExtension takes a dialect, such as dialect("uexl").');
  }
  const tokens = tokenField(dialect);
  // Another language of the editor, or language data of the user's own, comes first.
  return [tokens, Prec.low(languageOf(dialect, tokens).extension), colours, underlines];
}
