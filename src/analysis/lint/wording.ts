// Warns of a wording that nothing uses, since a misspelt code or kind is otherwise passed over.
import { UNCLOSED } from "../../core/diagnostics/explain.js";
import type { Dialect } from "../../core/dialect.js";
import { MAIN } from "../../core/grammar/rules/rule-set.js";
import type { LintWarning } from "./finding.js";

export function unusedWording({ wording, errorCodes, kinds }: Dialect): LintWarning[] {
  const unused = (part: "errors" | "labels", sort: string, known: readonly string[]) =>
    Object.keys(wording[part] ?? {})
      .filter((key) => !known.includes(key))
      .map(
        (key): LintWarning => ({
          code: "unused-wording",
          warning: true,
          rule: "",
          mode: MAIN,
          message: `the wording's ${part} name "${key}", but the dialect has no such ${sort}. Remove it, or name one of: ${known.join(", ")}.`,
        }),
      );
  const codes = new Set([...errorCodes, "invalid-character", ...UNCLOSED]);
  return [...unused("errors", "code", [...codes]), ...unused("labels", "kind", kinds)];
}
