// Warns of a rule that skips line ends, which a layout then never sees.
import type { Dialect } from "../../core/dialect.js";
import { MAIN } from "../../core/grammar/rules/rule-set.js";
import { tableOf } from "../automaton/model.js";
import type { LintWarning } from "./finding.js";

export function skippedNewlines(dialect: Dialect): LintWarning[] {
  const { layout, rules } = dialect;
  return (layout ? [" \n", "\n ", "\t\n", " \r\n"] : []).flatMap((text): LintWarning[] => {
    const table = tableOf(dialect, text);
    const rule = table?.rule(table.indexFrom(text.indexOf("\n")));
    if (rule === undefined || !rules[rule]?.lexemes.every(({ skipped }) => skipped)) return [];
    const message = `the rule "${rule}" can skip a line end, which the layout then never sees. Let it take only blanks within a line, as runOf(" \\t") does.`;
    return [{ code: "skips-newline", warning: true, rule, mode: MAIN, message }];
  });
}
