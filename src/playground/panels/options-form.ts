// The form for a segmenter's specials and delimiters.
import { printable } from "../../core/diagnostics/printable.js";
import type { SegmentOptions } from "../../dialects/segment/kinds.js";
import {
  defaultDelimiters,
  defaultSpecials,
  resolveOptions,
} from "../../dialects/segment/options.js";
import { byId } from "../dom.js";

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

export class OptionsForm {
  private readonly form = byId("options");
  private readonly specials = byId<HTMLInputElement>("specials");
  private readonly delimiters = byId<HTMLInputElement>("delimiters");
  private readonly error = byId("options-error");

  constructor(onChange: (options: SegmentOptions) => void) {
    this.form.oninput = () => {
      try {
        const options = {
          specials: read(this.specials.value),
          delimiters: read(this.delimiters.value),
        };
        resolveOptions(options);
        this.error.textContent = "";
        onChange(options);
      } catch (error) {
        this.error.textContent = (error as Error).message;
      }
    };
  }

  show(isWanted: boolean, options: SegmentOptions | undefined): void {
    this.form.hidden = !isWanted;
    this.specials.value = write(options?.specials ?? defaultSpecials);
    this.delimiters.value = write(options?.delimiters ?? defaultDelimiters);
    this.error.textContent = "";
  }
}
