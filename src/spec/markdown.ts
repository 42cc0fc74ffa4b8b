// Reads Markdown with marked's lexer, and notes the lines of each block, which marked does not.
import { type Lexer, Marked, type MarkedToken } from "marked";
import type { Line } from "./example.js";

/** A heading, a paragraph, a list or the like, at the top level of a page. */
export interface MarkdownBlock {
  token: MarkedToken;
  /** The lines of the page from its start up to the next block. */
  lines: [Line, ...Line[]];
}

/** YAML between two lines of `---`. With a fence or a rule's heading inside, they are just dividers. */
const FRONT_MATTER = /^---[ \t]*\n(?=\S)(?:(?!```|~~~|### +`).*\n)+?(?:---|\.\.\.)[ \t]*(?=\n|$)/;

export function blocksOf(markdown: string): MarkdownBlock[] {
  const source = markdown.replace(/^\ufeff/, "").replace(/\r\n?/g, "\n");
  const withoutFrontMatter = source.replace(FRONT_MATTER, (found) => found.replace(/./g, " "));
  const starts: number[] = [];
  const tokens = new Marked({
    extensions: [
      {
        name: "start",
        level: "block",
        // marked asks this before each block, and `rest` is what it has yet to read.
        tokenizer(rest, before): undefined {
          if (before === this.lexer.tokens) starts[before.length] = source.length - rest.length;
        },
      },
    ],
    // A comment is the only HTML that is recognised. Any other stays text.
    tokenizer: {
      html(rest) {
        return blockComment(rest, this.lexer) as never;
      },
      tag: (rest) => inlineComment(rest) as never,
    },
  }).lexer(withoutFrontMatter) as MarkedToken[];

  let number = 1;
  return tokens.map((token, index) => {
    const texts = source.slice(starts[index], starts[index + 1]).split("\n");
    const lines = texts.map((text, offset) => ({ text, number: number + offset }));
    number += texts.length - 1;
    if (lines.length > 1 && texts.at(-1) === "") lines.pop();
    return { token, lines: lines as MarkdownBlock["lines"] };
  });
}

/** A comment takes its whole last line, as in CommonMark. Words behind the `-->` become a paragraph. */
function blockComment(rest: string, lexer: Lexer): MarkedToken | undefined {
  const [raw, text = ""] = /^ {0,3}<!(?=--).*?(?:-->([^\n]*)|$)/s.exec(rest) ?? [];
  if (raw === undefined) return undefined;
  if (text.trim() !== "") return { type: "paragraph", raw, text, tokens: lexer.inline(text) };
  return { type: "html", raw, text: raw, block: true, pre: false };
}

function inlineComment(rest: string): MarkedToken | undefined {
  const [raw] = /^<!--.*?-->/s.exec(rest) ?? [];
  return raw === undefined ? undefined : { type: "html", raw, text: raw, block: false, pre: false };
}
