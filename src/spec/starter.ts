// A first page for a dialect: a section for each rule, with examples that are derived from the
// grammar, and comments where the author's prose belongs.
import { examplesOf } from "../analysis/inputs/examples.js";
import type { Dialect } from "../core/dialect.js";
import { legible } from "../diagrams/labels.js";
import { languages } from "../dialects/ids.js";
import { writeExample } from "./example.js";
import { VERSION_LINE } from "./page.js";
import { writeName } from "./spelling.js";
import { exampleOf, layoutExample, nearMissOf } from "./starter-examples.js";
import { howItIndents, howItReads, isBuiltIn, ruleNamesOf, variantsOf } from "./subject.js";

const code = (name: string): string => `\`${writeName(name)}\``;

export function starterPage(dialect: Dialect): string {
  const list = (heading: string, names: readonly string[]): string[] =>
    names.length === 0 ? [] : [`## ${heading}`, [...new Set(names)].map(code).join(", ")];
  const end =
    dialect.end === null
      ? "There is no end token."
      : `The last token is an empty ${code(dialect.end)}.`;
  return `${[
    VERSION_LINE,
    `# ${legible(dialect.id).replace(/[\\`*_[\]<>&#~]/g, "\\$&")}`,
    "<!-- Say what the language is for. The playground opens on an example that you put here. -->",
    ...list("Kinds", dialect.kinds),
    ...list("Error codes", dialect.errorCodes),
    "## Rules",
    [
      ...howItReads(dialect),
      "A character that no rule accepts is `Invalid`, with the code `invalid-character`.",
      end,
    ].join("\n"),
    ...starterSections(dialect, ruleNamesOf(dialect)),
    ...layoutSection(dialect),
  ].join("\n\n")}\n`;
}

/** The Markdown of a section for each of the rules. */
export function starterSections(dialect: Dialect, rules: string[]): string[] {
  const derived = rules.length === 0 ? [] : examplesOf(dialect);
  // A built-in page covers two ids, so its fences name theirs, as do the headings of the newer one.
  const id = isBuiltIn(dialect) ? ` ${dialect.id}` : "";
  const scope = id && !Object.hasOwn(languages, dialect.id) ? ` in${id}` : "";
  return rules.map((rule) => {
    const blocks = variantsOf(dialect, rule).flatMap((variant) => {
      const found = derived.find(
        (each) => each.rule === rule && variant.has(each.mode) && each.examples.length > 0,
      );
      const example = found && exampleOf(dialect, found);
      if (example === undefined) return [];
      const nearMiss = nearMissOf(dialect, rule, example);
      const after = nearMiss ? [writeExample(`near-miss${id}`, nearMiss)] : [];
      return [writeExample(`example${id}`, example), ...after];
    });
    const none = "No example was found: an earlier rule may always win, or its own code decides.";
    const prompt = "<!-- Say what this rule takes, and why. -->";
    const body = blocks.length > 0 ? new Set(blocks) : [none];
    return [`### ${code(rule)}${scope}`, prompt, ...body].join("\n\n");
  });
}

function layoutSection(dialect: Dialect): string[] {
  if (dialect.layout === undefined) return [];
  const example = layoutExample(dialect);
  const sentences = howItIndents(dialect.layout, code).join("\n");
  return ["## Layout", sentences, ...(example ? [writeExample("example", example)] : [])];
}
