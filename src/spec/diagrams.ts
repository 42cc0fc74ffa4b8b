// The diagrams that the spec pages show: one file for each section on a rule.
import { ruleDiagram } from "../diagrams/rule.js";
import type { Language } from "../dialects/ids.js";
import { dialect } from "../dialects/registry.js";
import { parsePage } from "./page.js";

/** The SVG of each of a page's sections, by its path from spec/diagrams. */
export function diagramsOf(language: Language, markdown: string): Map<string, string> {
  return new Map(
    parsePage(markdown).sections.map(({ id = language, rule: name }) => {
      const rule = dialect(id).rules[name];
      if (rule === undefined) throw new RangeError(`The dialect "${id}" has no rule "${name}".`);
      return [`${id}/${name}.svg`, String(ruleDiagram(name, rule))];
    }),
  );
}
