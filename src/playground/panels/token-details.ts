// The selected token: its fields, what is wrong with it, and why its rule won.
import type { EditorState } from "@codemirror/state";
import { diagnosticsIn, tokenTableOf } from "../../adapters/codemirror.js";
import { explainToken } from "../../analysis/explain.js";
import type { Dialect } from "../../core/dialect.js";
import { MAIN } from "../../core/grammar/rules/rule-set.js";
import { legible, quoted } from "../../diagrams/labels.js";
import { valueText } from "../../spec/reading.js";
import { element } from "../dom.js";
import { MAX_CHECKED_LENGTH } from "../state.js";

export function tokenDetails(state: EditorState, index: number): HTMLElement[] {
  if (index < 0) return [element("p", { className: "muted" }, "There are no tokens yet.")];
  const token = tokenTableOf(state).token(index);
  const fields = Object.entries(token).map(([name, value]) =>
    element(
      "div",
      {},
      element("dt", {}, name),
      element(
        "dd",
        {},
        typeof value === "string" ? quoted(value, 200) : legible(valueText(value), 200),
      ),
    ),
  );
  const problems = diagnosticsIn(state, token.start, token.end).map(({ severity, message }) =>
    element("p", { className: `problem ${severity}` }, message),
  );
  return [element("dl", {}, ...fields), ...problems];
}

/** Each rule that began to match and lost, the one that won, and what the layout or `update` did. */
export function explanation(dialect: Dialect, state: EditorState, index: number): HTMLElement[] {
  if (index < 0 || state.doc.length > MAX_CHECKED_LENGTH) return [];
  const { token, mode, rule, attempts, note } = explainToken(dialect, tokenTableOf(state), index);
  const remarks =
    note === undefined
      ? []
      : [
          element(
            "li",
            {},
            note.replace(/^./, (first) => first.toUpperCase()),
          ),
        ];
  if (mode === undefined || token.kind === "ByteOrderMark") return remarks;
  const code = (text: string): HTMLElement => element("code", {}, text);
  const losers = attempts.map(({ rule, reached, wanted }) =>
    element(
      "li",
      { className: "lost" },
      code(rule),
      " matched ",
      code(quoted(state.sliceDoc(token.start, reached))),
      ", and then wanted ",
      wanted.map(withStandIns).join(" or "),
    ),
  );
  const inMode = mode === MAIN ? [] : [" of the mode ", code(mode)];
  const last =
    rule === undefined
      ? element("li", { className: "lost" }, "No rule", ...inMode, " matches here")
      : element(
          "li",
          { className: "won" },
          code(rule),
          " is the first rule",
          ...inMode,
          dialect.match === "longest"
            ? " that matches this much, and none matches more"
            : " that matches",
        );
  return [...losers, last, ...remarks];
}

/** An explanation quotes a text as JSON does, but the playground writes LF as ⟨LF⟩ throughout. */
function withStandIns(words: string): string {
  return words.replace(/(?<=^| )"(\\["\\bfnrt]|\\u[\da-f]{4}|[^"\\])*"/g, (json) =>
    quoted(JSON.parse(json)),
  );
}
