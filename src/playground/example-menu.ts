import { quote } from "../core/diagnostics/printable.js";
import { type Language, languages } from "../dialects/ids.js";
import type { Example } from "../spec/page.js";
import { byId, element } from "./dom.js";

/** The menu of a language's sample and spec examples. */
export class ExampleMenu {
  private readonly menu = byId<HTMLSelectElement>("example");
  private examples: Example[] = [];

  /** `onPick` gets no example where the sample was picked. */
  constructor(onPick: (example: Example | undefined) => void) {
    this.menu.onchange = () => onPick(this.examples[Number(this.menu.value)]);
  }

  show(language: Language, examples: Example[]): void {
    if (examples === this.examples) return;
    this.examples = examples;
    const optionsOf = (wanted: string): HTMLElement[] =>
      examples.flatMap(({ id, rule = "overview", nearMiss, input }, index) => {
        const label = `${rule}${nearMiss ? " (near miss)" : ""}: ${quote(input, 24)}`;
        return id === wanted ? [element("option", { value: String(index) }, label)] : [];
      });
    this.menu.replaceChildren(
      element("option", { value: "", disabled: true, selected: true }, "Choose…"),
      element("option", { value: "sample" }, "Sample program"),
      ...languages[language].map((id) =>
        element("optgroup", { label: `Spec examples: ${id}` }, ...optionsOf(id)),
      ),
    );
  }

  /** After an edit the text is no longer the example, which can then be picked again. */
  clearChoice(): void {
    this.menu.value = "";
  }
}
