// Turns the Markdown of a spec page into HTML for a page that stands alone. It runs in the build and
// in the playground's bundle, so `marked` need not be installed with the package.
import { Marked, type Tokens } from "marked";
import { markup } from "../diagrams/markup.js";

export interface Surroundings {
  /** Whether a link still leads somewhere. One that does not becomes plain text. */
  keepsLink(href: string): boolean;
  /** The HTML that stands for an image. */
  image(href: string): string;
}

const anchorOf = (heading: string): string =>
  heading
    .replace(/[^\w -]/g, "")
    .replaceAll(" ", "-")
    .toLowerCase();

export function proseHtml(markdown: string, { keepsLink, image }: Surroundings): string {
  const marked = new Marked({
    renderer: {
      image: ({ href }) => image(href),
      link({ href, tokens }) {
        return keepsLink(href) ? false : this.parser.parseInline(tokens);
      },
      heading({ depth, text, tokens }) {
        return `<h${depth} id="${anchorOf(text)}">${this.parser.parseInline(tokens)}</h${depth}>\n`;
      },
      code({ text, lang = "" }: Tokens.Code) {
        // A style sheet can then choose a font size at which the block fits.
        const columns = Math.max(...text.split("\n").map((line) => line.length));
        const [language = ""] = lang.split(" ");
        return String(
          markup`<pre class="${language}"><code style="--columns:${columns}">${text}</code></pre>\n`,
        );
      },
    },
  });
  return marked.parse(markdown, { async: false });
}
