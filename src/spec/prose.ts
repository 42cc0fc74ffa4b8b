// Turns the blocks of a page into HTML that stands alone. Anyone may have written the page, so
// its own HTML stays text, and no link or image may run or fetch anything.
import { Parser, Renderer, type Tokens } from "marked";
import type { Dialect } from "../core/dialect.js";
import { Markup, markup } from "../diagrams/markup.js";
import { exampleHtml, preformatted } from "./example-html.js";
import type { PageBlock } from "./page.js";

const ON_THE_WEB = /^(https?|mailto):/i;
/** The picture of a rule, for those who read the Markdown. In HTML, the rule is drawn afresh. */
const STORED_DIAGRAM = /(^|\/)diagrams\/.+\.svg$/;

export class ProseRenderer extends Renderer {
  private isInLink = false;

  /** `ids` are those that the HTML page has so far. A lone section has none, and no links to them. */
  constructor(
    private readonly subject: Dialect,
    private readonly ids?: Set<string>,
  ) {
    super();
  }

  block({ token, example }: PageBlock): Markup {
    if (example !== undefined) return exampleHtml(example, this.subject);
    return new Markup(new Parser({ renderer: this }).parse([token]));
  }

  /** Only comments come here. */
  override html(): string {
    return "";
  }

  override code({ text }: Tokens.Code): string {
    return String(preformatted("", text.split("\n"), markup`${text}`));
  }

  override link(link: Tokens.Link): string {
    if (this.isInLink) return this.parser.parseInline(link.tokens);
    const isKept = ON_THE_WEB.test(link.href) || (this.ids && link.href.startsWith("#"));
    this.isInLink = true;
    const html = isKept ? super.link(link) : this.parser.parseInline(link.tokens);
    this.isInLink = false;
    return html;
  }

  override image(image: Tokens.Image): string {
    return STORED_DIAGRAM.test(image.href) ? "" : this.link({ ...image, type: "link" });
  }

  /** Ids are made as on GitHub, where a second "Notes" is `notes-1`. */
  override heading(heading: Tokens.Heading): string {
    const html = super.heading(heading);
    if (this.ids === undefined || heading.depth === 1) return html;
    const words = heading.text.replace(/[^\p{L}\p{N}_ -]/gu, "");
    const plain = words.replaceAll(" ", "-").toLowerCase();
    let id = plain;
    for (let count = 1; this.ids.has(id); count++) id = `${plain}-${count}`;
    this.ids.add(id);
    return html.replace(">", ` id="${id}">`);
  }
}
