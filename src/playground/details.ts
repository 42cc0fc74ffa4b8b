// The fields of the selected token, and what is wrong with it.
import type { EditorState } from "@codemirror/state";
import { diagnosticsIn, tokenTableOf } from "../adapters/codemirror.js";
import { quote } from "../core/diagnostics/printable.js";
import { element } from "./dom.js";

export function tokenDetails(state: EditorState, index: number): HTMLElement[] {
  if (index < 0) return [element("p", { className: "muted" }, "There are no tokens yet.")];
  const token = tokenTableOf(state).token(index);
  const fields = Object.entries(token).map(([name, value]) =>
    element(
      "div",
      {},
      element("dt", {}, name),
      element("dd", {}, typeof value === "string" ? quote(value, 200) : String(value)),
    ),
  );
  const problems = diagnosticsIn(state, token.start, token.end).map(({ severity, message }) =>
    element("p", { className: `problem ${severity}` }, message),
  );
  return [element("dl", {}, ...fields), ...problems];
}
