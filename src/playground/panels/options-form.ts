// The form for the options of a built-in dialect.
import { printable } from "../../core/diagnostics/printable.js";
import type { DialectOptions, OptionDescriptor } from "../../dialects/descriptor.js";
import { byId, element } from "../dom.js";

// A list is written with spaces between its items. An item in double quotes is a JSON string.
const write = (items: readonly string[]): string =>
  items
    .map((item) =>
      /^[^\s"]+$/.test(item) && printable(item) === item ? item : printable(JSON.stringify(item)),
    )
    .join(" ");

function read(text: string): string[] {
  return (text.match(/"(?:[^"\\]|\\.)*"(?!\S)|\S+/g) ?? []).map((item) => {
    try {
      return item.startsWith('"') ? JSON.parse(item) : item;
    } catch {
      throw new SyntaxError(`${item} is not a JSON string. A double quote is written "\\"".`);
    }
  });
}

function fieldFor({ name, defaults }: OptionDescriptor, options?: DialectOptions): HTMLElement {
  const value = write(options?.[name] ?? defaults);
  const input = element("input", { id: name, value, spellcheck: false, autocomplete: "off" });
  input.setAttribute("aria-describedby", "options-help");
  return element("label", {}, `${name.replace(/^./, (first) => first.toUpperCase())} `, input);
}

export class OptionsForm {
  private readonly form = byId("options");
  private readonly error = byId("options-error");

  /** `onChange` throws if the dialect refuses the options. */
  constructor(onChange: (options: DialectOptions) => void) {
    this.form.oninput = () => {
      try {
        const inputs = [...this.form.querySelectorAll("input")];
        onChange(Object.fromEntries(inputs.map(({ id, value }) => [id, read(value)])));
        this.error.textContent = "";
      } catch (error) {
        this.error.textContent = (error as Error).message;
      }
    };
  }

  show(taken: readonly OptionDescriptor[] = [], options?: DialectOptions): void {
    this.form.hidden = taken.length === 0;
    byId("option-fields").replaceChildren(...taken.map((option) => fieldFor(option, options)));
    this.error.textContent = "";
  }
}
