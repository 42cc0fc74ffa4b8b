// Writes SVG and HTML in which users' text stays text.

/** A text that is already markup. Only `markup` makes one from a user's text. */
export class Markup {
  constructor(private readonly text: string) {}

  toString(): string {
    return this.text;
  }
}

type Insertion = string | number | Markup | readonly Insertion[];

function written(content: Insertion): string {
  if (Array.isArray(content)) return content.map(written).join("");
  if (typeof content !== "string") return String(content);
  return content.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A template whose strings are escaped, and whose lists are joined. */
export const markup = (parts: TemplateStringsArray, ...contents: Insertion[]): Markup =>
  new Markup(String.raw({ raw: parts }, ...contents.map(written)));
