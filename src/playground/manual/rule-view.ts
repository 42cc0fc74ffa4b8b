// Shows rules: one by itself, or all of a dialect's in order.
import { modesOf } from "../../analysis/automaton/model.js";
import { quote } from "../../core/diagnostics/printable.js";
import type { Dialect } from "../../core/dialect.js";
import type { Rule } from "../../core/grammar/rules.js";
import { ruleDiagram } from "../../diagrams/rule.js";
import type { RuleSection } from "../../spec/page.js";
import { proseHtml } from "../../spec/prose.js";
import { button, element } from "../dom.js";
import type { State } from "../state.js";
import type { Case, Manual } from "./manual.js";

const DIAGRAM_WIDTH = 480;
const CASES = "pre.example, pre.near-miss";

export class RuleViews {
  constructor(
    readonly dialect: Dialect,
    private readonly manual: Manual,
    private readonly onTry: (state: State) => void,
  ) {}

  /** The rule's name, and the id that added or replaced it. */
  titleOf(mode: string, name: string): string {
    const id = this.manual.docsOf(mode, name).sections.at(-1)?.id;
    return id === undefined ? name : `${name} in ${id}`;
  }

  /** Its diagram, its prose or derived examples, and its source. */
  one(mode: string, name: string): HTMLElement[] {
    const { sections, derived, source } = this.manual.docsOf(mode, name);
    return [
      diagram(name, modesOf(this.dialect)[mode]?.[name] as Rule),
      ...this.texts(sections),
      ...this.buttons(
        "Examples",
        derived.filter(({ nearMiss }) => !nearMiss),
      ),
      ...this.buttons(
        "Near misses",
        derived.filter(({ nearMiss }) => nearMiss),
      ),
      ...(source === undefined
        ? []
        : [element("h3", {}, "In the grammar"), element("pre", { className: "source" }, source)]),
    ];
  }

  /** A list for each mode. A rule is drawn when it is first opened. */
  all(): HTMLElement[] {
    const modes = Object.entries(modesOf(this.dialect));
    return modes.flatMap(([mode, rules]) => [
      ...(modes.length > 1 ? [element("h3", {}, `Mode ${mode}`)] : []),
      element(
        "ol",
        {},
        ...Object.keys(rules).map((name) => element("li", {}, this.item(mode, name))),
      ),
    ]);
  }

  private item(mode: string, name: string): HTMLElement {
    const item = element("details", {}, element("summary", {}, this.titleOf(mode, name)));
    item.addEventListener("toggle", () => item.append(...this.one(mode, name)), { once: true });
    return item;
  }

  /** The section on a replaced rule says only what is new, so the start of the old one goes first. */
  private texts([first, change]: RuleSection[]): HTMLElement[] {
    if (first === undefined) return [];
    const body = this.prose(first);
    if (change === undefined) return [body];
    const parts = [...body.children];
    const rest = parts.slice(parts.findIndex((part) => part.matches(CASES)));
    body.append(
      element("details", {}, element("summary", {}, "The rest of the old rule"), ...rest),
    );
    return [
      element("h3", {}, "The old rule"),
      body,
      element("h3", {}, `What ${change.id} changes`),
      this.prose(change),
    ];
  }

  private prose({ markdown, examples }: RuleSection): HTMLElement {
    // The one use of markup made at run time. It comes from the spec, never from the user.
    const innerHTML = proseHtml(markdown, { keepsLink: () => false, image: () => "" });
    const body = element("div", { innerHTML });
    const blocks = body.querySelectorAll(CASES);
    for (const [index, { id, input, options, nearMiss }] of examples.entries()) {
      const label = nearMiss ? "Try this near miss" : "Try this";
      blocks[index]?.prepend(button(label, () => this.onTry({ id, text: input, options })));
    }
    return body;
  }

  private buttons(heading: string, cases: Case[]): HTMLElement[] {
    const buttons = cases.map((each) => button(quote(each.text), () => this.onTry(each)));
    return cases.length === 0
      ? []
      : [element("h3", {}, heading), element("p", { className: "cases" }, ...buttons)];
  }
}

/** Shrunk to fit, until it is pressed. */
function diagram(name: string, rule: Rule): HTMLElement {
  const svg = String(ruleDiagram(name, rule, DIAGRAM_WIDTH));
  const image = element("img", {
    src: `data:image/svg+xml,${encodeURIComponent(svg)}`,
    alt: `The form of ${name}`,
    onclick: () => image.classList.toggle("full-size"),
  });
  return element("figure", {}, image);
}
