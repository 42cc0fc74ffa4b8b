// Shows rules: one by itself, or all of a dialect's in order.
import { modesOf } from "../../analysis/automaton/model.js";
import type { Dialect } from "../../core/dialect.js";
import type { Markup } from "../../diagrams/markup.js";
import { modeMap } from "../../diagrams/mode-map.js";
import { ruleDiagram } from "../../diagrams/rule.js";
import type { RuleSection } from "../../spec/page.js";
import { ProseRenderer } from "../../spec/prose.js";
import { howItIndents, howItReads } from "../../spec/subject.js";
import { button, element } from "../dom.js";
import type { PlaygroundState } from "../state.js";
import { type Manual, stateOf } from "./manual.js";

const DIAGRAM_WIDTH = 480;
const CASES = "pre.example, pre.near-miss";

export class RuleViews {
  constructor(
    readonly dialect: Dialect,
    private readonly manual: Manual,
    private readonly onTry: (state: PlaygroundState) => void,
  ) {}

  /** The rule's name, and the id that added or replaced it. */
  titleOf(name: string): string {
    const id = this.manual.sectionsOn(name).at(-1)?.id;
    return id === undefined ? name : `${name} in ${id}`;
  }

  /** Its diagram, its section of the page, and its source. */
  one(mode: string, name: string): HTMLElement[] {
    const rule = modesOf(this.dialect)[mode]?.[name];
    if (rule === undefined) return [];
    const source = this.manual.sourceOf(mode, name);
    return [
      figure(ruleDiagram(name, rule, DIAGRAM_WIDTH), `The form of ${name}`),
      ...this.texts(this.manual.sectionsOn(name)),
      ...(source === undefined
        ? []
        : [element("h3", {}, "In the grammar"), element("pre", { className: "source" }, source)]),
    ];
  }

  /** A list for each mode. A rule is drawn when it is first opened. */
  all(): HTMLElement[] {
    const modes = modesOf(this.dialect);
    const hasModes = Object.keys(modes).length > 1;
    return [
      element("p", { className: "muted" }, howItReads(this.dialect).join(" ")),
      ...this.layout(),
      ...(hasModes ? [figure(modeMap(modes), "The map of the modes")] : []),
      ...Object.entries(modes).flatMap(([mode, rules]) => [
        ...(hasModes ? [element("h3", {}, `Mode ${mode}`)] : []),
        element(
          "ol",
          {},
          ...Object.keys(rules).map((name) => element("li", {}, this.item(mode, name))),
        ),
      ]),
    ];
  }

  /** What the layout does, if there is one. It makes tokens that no rule makes. */
  layout(): HTMLElement[] {
    const { layout } = this.dialect;
    return layout ? [element("p", {}, howItIndents(layout, String).join(" "))] : [];
  }

  private item(mode: string, name: string): HTMLElement {
    const item = element("details", {}, element("summary", {}, this.titleOf(name)));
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

  private prose({ blocks }: RuleSection): HTMLElement {
    const renderer = new ProseRenderer(this.manual.subject);
    // The one use of markup made at run time. The renderer lets none of a page's own HTML through.
    const body = element("div", { innerHTML: blocks.map((each) => renderer.block(each)).join("") });
    const shown = body.querySelectorAll(CASES);
    const lines = new Set(blocks.map(({ example }) => example?.line));
    const examples = this.manual.examples.filter(({ line }) => lines.has(line));
    for (const [index, example] of examples.entries()) {
      const label = example.nearMiss ? "Try this near miss" : "Try this";
      shown[index]?.prepend(button(label, () => this.onTry(stateOf(example))));
    }
    for (const link of body.querySelectorAll("a")) link.target = "_blank";
    return body;
  }
}

/** A picture that is shrunk to fit, until it is pressed. */
function figure(svg: Markup, alt: string): HTMLElement {
  const image = element("img", {
    src: `data:image/svg+xml,${encodeURIComponent(String(svg))}`,
    alt,
    onclick: () => image.classList.toggle("full-size"),
  });
  return element("figure", {}, image);
}
