// The spec page of a dialect for which nobody has written one. All of it comes from the rules.

import { modesOf } from "../analysis/automaton/model.js";
import { examplesOf, type RuleExamples } from "../analysis/inputs/examples.js";
import { displayWidth } from "../core/diagnostics/printable.js";
import type { Dialect } from "../core/dialect.js";
import { MAIN } from "../core/grammar/rule-set.js";
import type { Rule } from "../core/grammar/rules.js";
import { legible, textLabel } from "../diagrams/labels.js";
import { type Markup, markup } from "../diagrams/markup.js";
import { ruleDiagram } from "../diagrams/rule.js";
import { htmlDocument } from "./document.js";

export function derivedPage(dialect: Dialect): string {
  const modes = modesOf(dialect);
  const all = examplesOf(dialect);
  const sections = Object.entries(modes).map(([mode, rules]) => {
    const own = all.flatMap((each, index) =>
      each.mode === mode ? { each, id: `rule-${index}` } : [],
    );
    return markup`<h2>${mode === MAIN ? "Rules" : markup`Rules of the mode ${code(mode)}`}</h2>
<ol>${own.map(({ each, id }) => markup`<li><a href="#${id}">${code(each.rule)}</a></li>`)}</ol>
${own.map(({ each, id }) => ruleSection(dialect, rules[each.rule] as Rule, each, id))}`;
  });
  const end =
    dialect.end === null
      ? "There is no end token."
      : markup`The last token is an empty ${code(dialect.end)}.`;
  return htmlDocument(
    legible(dialect.id),
    markup`<h1>${legible(dialect.id)}</h1>
<p>At each place the rules are tried in order, and the first that matches wins. A character that none accepts is
<code>Invalid</code>, with the code <code>invalid-character</code>. ${end}</p>
${listed("Kinds", dialect.kinds)}${listed("Error codes", dialect.errorCodes)}${sections}`,
  );
}

const code = (text: string): Markup => markup`<code>${legible(text)}</code>`;

function listed(label: string, names: readonly string[]): Markup {
  const codes = [...new Set(names)].map((name, index) => [index > 0 ? ", " : "", code(name)]);
  return codes.length === 0 ? markup`` : markup`<p>${label}: ${codes}</p>\n`;
}

function ruleSection(dialect: Dialect, rule: Rule, derived: RuleExamples, id: string): Markup {
  const kindsOf = (skipped: boolean): string[] =>
    rule.lexemes.filter((each) => each.skipped === skipped).map(({ kind }) => kind);
  const cases = (heading: string, style: string, inputs: string[]): Markup[] =>
    inputs.length === 0
      ? []
      : [
          markup`<h4>${heading}</h4><div class="cases">${inputs.map(
            (input) =>
              markup`<pre class="${style}"><code>${exampleText(dialect, input)}</code></pre>`,
          )}</div>\n`,
        ];
  return markup`<h3 id="${id}">${code(derived.rule)}</h3>
${[
  ruleDiagram(derived.rule, rule),
  listed("Kinds", kindsOf(false)),
  listed("Skipped as", kindsOf(true)),
  listed(
    "Error codes",
    rule.lexemes.flatMap(({ error }) => error ?? []),
  ),
  derived.examples.length > 0
    ? cases("Examples", "example", derived.examples)
    : markup`<p>No example was found: an earlier rule may always win, or the rule's own code decides.</p>\n`,
  cases("Near misses", "near-miss", derived.nearMisses),
]}`;
}

/** Values are left out: the inputs are made up, and a rule's `value` may not expect them. */
function exampleText(dialect: Dialect, input: string): string {
  const table = dialect.scan(input, { trivia: true });
  const count = table.length - (dialect.end === null ? 0 : 1);
  const rows = Array.from({ length: count }, (_, index) => {
    const error = table.kind(index) === "Invalid" ? table.token(index).error : undefined;
    const text = textLabel(input.slice(table.start(index), table.end(index)));
    return {
      kind: legible(table.kind(index)),
      rest: error ? `${text}  → ${legible(error)}` : text,
    };
  });
  const width = Math.max(...rows.map(({ kind }) => kind.length));
  const lines = rows.map(({ kind, rest }) => `${kind.padEnd(width)}  ${rest}`);
  const rule = "─".repeat(Math.max(...lines.map(displayWidth)));
  return [textLabel(input), rule, ...lines].join("\n");
}
