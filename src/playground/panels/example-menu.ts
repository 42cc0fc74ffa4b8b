// The menu of a dialect's sample and examples.
import { quote } from "../../core/diagnostics/printable.js";
import { byId, element } from "../dom.js";
import type { Case } from "../manual/manual.js";

export class ExampleMenu {
  private readonly menu = byId<HTMLSelectElement>("example");
  private cases: Case[] = [];

  /** `onPick` gets no example where the sample was picked. */
  constructor(onPick: (example: Case | undefined) => void) {
    this.menu.onchange = () => onPick(this.cases[Number(this.menu.value)]);
  }

  show(cases: Case[]): void {
    if (cases === this.cases) return;
    this.cases = cases;
    const optionsOf = (wanted: string): HTMLElement[] =>
      cases.flatMap(({ id, rule = "overview", nearMiss, text }, index) => {
        const label = `${rule}${nearMiss ? " (near miss)" : ""}: ${quote(text, 24)}`;
        return id === wanted ? [element("option", { value: String(index) }, label)] : [];
      });
    this.menu.replaceChildren(
      element("option", { value: "", disabled: true, selected: true }, "Choose…"),
      element("option", { value: "sample" }, "Sample program"),
      ...[...new Set(cases.map(({ id }) => id))].map((id) =>
        element("optgroup", { label: `Examples: ${id}` }, ...optionsOf(id)),
      ),
    );
  }

  /** After an edit the text is no longer the example, which can then be picked again. */
  clearChoice(): void {
    this.menu.value = "";
  }
}
