import { quote } from "../core/diagnostics/printable.js";
import { type Analysis, diagnosticsOf } from "./analysis.js";
import { element } from "./dom.js";

/** The fields of a token, and what is wrong with it. */
export function tokenDetails(current: Analysis, index: number): HTMLElement[] {
  if (index < 0) return [element("p", { className: "muted" }, "There are no tokens yet.")];
  const token = current.table.token(index);
  const fields = Object.entries(token).map(([name, value]) =>
    element(
      "div",
      {},
      element("dt", {}, name),
      element("dd", {}, typeof value === "string" ? quote(value, 200) : String(value)),
    ),
  );
  const neighbourhood = diagnosticsOf(
    current,
    Math.max(0, index - 1),
    Math.min(index + 2, current.table.length),
  );
  const problems = neighbourhood
    .filter(({ start, end }) => start <= token.start && token.start < end)
    .map(({ severity, message, hint }) =>
      element(
        "p",
        { className: `problem ${severity}` },
        message,
        ...(hint ? [element("br"), `hint: ${hint}`] : []),
      ),
    );
  return [element("dl", {}, ...fields), ...problems];
}
