// The entry `twinlex/codemirror`: a dialect as a CodeMirror 6 extension.
import type { Language } from "@codemirror/language";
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
  assertDialect("dialectExtension", dialect);
  const tokens = tokenField(dialect);
  // Another language of the editor, or language data of the user's own, comes first.
  return [tokens, Prec.low(languageOf(dialect, tokens).extension), colours, underlines];
}

/** The dialect as a language to nest in another, such as in the code blocks of Markdown. */
export function dialectLanguage(dialect: Dialect): Language {
  assertDialect("dialectLanguage", dialect);
  return languageOf(dialect);
}

function assertDialect(taker: string, dialect: Dialect): void {
  if (typeof dialect?.rescan === "function") return;
  throw new TypeError(`${taker} takes a dialect, such as dialect("uexl").`);
}
