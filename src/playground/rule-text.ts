import { Marked } from "marked";
import type { RuleSection } from "../spec/page.js";
import { button, element } from "./dom.js";

// The page stands alone, so a link to another spec page would lead nowhere.
const markdown = new Marked({
  renderer: {
    image: () => "",
    link({ tokens }) {
      return this.parser.parseInline(tokens);
    },
  },
});

/** A rule's section of the spec, with a button on each example. */
export function ruleText(
  section: RuleSection,
  onTry: (example: RuleSection["examples"][number]) => void,
): HTMLElement {
  // The one use of markup made at run time. It comes from the spec, never from the user.
  const body = element("div", { innerHTML: markdown.parse(section.markdown, { async: false }) });
  const blocks = body.querySelectorAll("pre:has(> .language-example, > .language-near-miss)");
  for (const [index, example] of section.examples.entries()) {
    blocks[index]?.prepend(
      button(example.nearMiss ? "Try this near miss" : "Try this", () => onTry(example)),
    );
  }
  return body;
}
