// Turns the Markdown of a page into HTML that stands alone. Anyone may have written the page, so
// its own HTML stays text, and no link or image may run or fetch anything.
import { Marked, type Tokens } from "marked";
import { type Markup, markup } from "../diagrams/markup.js";

export interface Surroundings {
  /** Whether links within the page lead somewhere. Otherwise they become plain text. */
  isWholePage?: boolean;
  /** Puts more around the HTML of a heading. `written` is its line of Markdown. */
  aroundHeading?(html: string, written: string): string;
}

const ON_THE_WEB = /^(https?|mailto):/i;
/** The picture of a rule, for those who read the Markdown. In HTML, the rule is drawn afresh. */
const STORED_DIAGRAM = /(^|\/)diagrams\/.+\.svg$/;

const anchorOf = (heading: string): string =>
  heading
    .replace(/[^\p{L}\p{N}_ -]/gu, "")
    .replaceAll(" ", "-")
    .toLowerCase();

export function proseHtml(markdown: string, surroundings: Surroundings = {}): string {
  const { isWholePage = false, aroundHeading = (html) => html } = surroundings;
  const linked = (href: string, html: string): string =>
    ON_THE_WEB.test(href) || (isWholePage && href.startsWith("#"))
      ? `${markup`<a href="${href}">`}${html}</a>`
      : html;
  const marked = new Marked({
    // A comment is the only HTML that is recognised, and it is left out.
    tokenizer: {
      html: (source) => commentAt(source, /^ {0,3}<!--.*?-->/s, true),
      tag: (source) => commentAt(source, /^<!--.*?-->/s, false),
    },
    renderer: {
      html: () => "",
      image: ({ href, text }) =>
        STORED_DIAGRAM.test(href) ? "" : linked(href, `${markup`${text}`}`),
      link({ href, tokens }) {
        return linked(href, this.parser.parseInline(tokens));
      },
      heading({ depth, text, raw, tokens }) {
        const id = isWholePage && depth > 1 ? ` id="${anchorOf(text)}"` : "";
        const html = `<h${depth}${id}>${this.parser.parseInline(tokens)}</h${depth}>\n`;
        return aroundHeading(html, raw.trimEnd());
      },
      code: (block) => String(codeBlock(block)),
    },
  });
  return marked.parse(markdown.replace(/^\ufeff/, ""), { async: false });
}

function commentAt(source: string, form: RegExp, block: boolean): never | undefined {
  const [raw] = form.exec(source) ?? [];
  return raw === undefined ? undefined : ({ type: "html", raw, text: raw, block } as never);
}

function codeBlock({ text, lang = "" }: Tokens.Code): Markup {
  const [sort = ""] = lang.split(" ");
  const style = sort === "example" || sort === "near-miss" ? sort : "";
  const [leadIn = ""] = (style && /^(lead-in .*\n)+─+\n/.exec(text)) || [];
  const apart = leadIn && markup`<span class="lead-in">${leadIn}</span>`;
  // With the number of columns, a style sheet can choose a font size at which the block fits.
  const columns = text.split("\n").reduce((most, { length }) => Math.max(most, length), 1);
  return markup`<pre class="${style}"><code style="--columns:${columns}">${apart}${text.slice(leadIn.length)}</code></pre>\n`;
}
