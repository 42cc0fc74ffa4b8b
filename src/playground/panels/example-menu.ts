// The menu of a dialect's sample and examples.
import { tableOf } from "../../analysis/automaton/model.js";
import type { Dialect } from "../../core/dialect.js";
import { MAIN } from "../../core/grammar/rules/rule-set.js";
import { quoted } from "../../diagrams/labels.js";
import type { Example } from "../../spec/page.js";
import { byId, element } from "../dom.js";
import type { Manual } from "../manual/manual.js";

export class ExampleMenu {
  private readonly menu = byId<HTMLSelectElement>("example");
  private examples: Example[] | undefined;

  /** `onPick` gets no example where the sample was picked. */
  constructor(onPick: (example: Example | undefined) => void) {
    this.menu.onchange = () => onPick(this.examples?.[Number(this.menu.value)]);
  }

  /** Groups the examples by their mode, or by their id where the dialect has one mode. */
  show({ id, examples }: Manual, dialect: Dialect): void {
    if (examples === this.examples) return;
    this.examples = examples;
    const hasModes = Object.keys(dialect.modes).length > 0;
    const groups = new Map<string, HTMLElement>();
    for (const [index, example] of examples.entries()) {
      const { rule = "overview", nearMiss, input, leadIn } = example;
      const isByMode = hasModes && example.id === id;
      const label = isByMode ? `Mode ${modeOf(dialect, example)}` : `Examples: ${example.id}`;
      const group = groups.get(label) ?? element("optgroup", { label });
      // A menu runs plain spaces together.
      const text = quoted(input.slice(leadIn.length), 24).replace(/ (?= )/g, "\u00a0");
      const name = `${rule}${nearMiss ? " (near miss)" : ""}: ${text}`;
      group.append(element("option", { value: String(index) }, name));
      groups.set(label, group);
    }
    this.menu.replaceChildren(
      element("option", { value: "", disabled: true, selected: true }, "Choose…"),
      element("option", { value: "sample" }, "Sample program"),
      ...groups.values(),
    );
  }

  /** After an edit the text is no longer the example, which can then be picked again. */
  clearChoice(): void {
    this.menu.value = "";
  }
}

/** The mode in which the example's rule matches, or else the one that its lead-in ends in. */
function modeOf(dialect: Dialect, { input, leadIn, rule }: Example): string {
  const table = tableOf(dialect, input);
  const first = table?.indexFrom(leadIn.length) ?? 0;
  if (table === undefined || first >= table.length) return MAIN;
  let index = rule === undefined ? table.length : first;
  while (index < table.length && table.rule(index) !== rule) index++;
  return table.mode(index < table.length ? index : first) ?? MAIN;
}
