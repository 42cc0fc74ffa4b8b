// Finds the rule sections and the examples in the Markdown of a spec page. It knows no dialect:
// whether the page is right is for check.ts to say.
import { type MarkedToken, walkTokens } from "marked";
import { parseExample, type WrittenExample } from "./example.js";
import { blocksOf, type MarkdownBlock } from "./markdown.js";
import { NotationError, readText, UNICODE } from "./spelling.js";

export interface SpecPage {
  markdown: string;
  blocks: PageBlock[];
  sections: RuleSection[];
  /** All of the page's examples, in a rule's section or not. */
  examples: Example[];
}

export interface PageBlock extends MarkdownBlock {
  example: Example | undefined;
}

export interface RuleSection {
  rule: string;
  /** Set only where the heading names a dialect: a newer id, which adds or replaces the rule. */
  id: string | undefined;
  heading: MarkdownBlock;
  /** The body under the heading. */
  blocks: PageBlock[];
}

export interface Example extends WrittenExample {
  /** Set only where the fence names a dialect. */
  id: string | undefined;
  /** The rule in whose section it stands. */
  rule: string | undefined;
  /** Whether it shows an input of which that rule takes nothing. */
  nearMiss: boolean;
  /** The lines of its two fences. */
  line: number;
  lastLine: number;
}

/** Version 2 only allows more than version 1, so both are read alike. An older twinlex refuses it. */
export const VERSION_LINE = "<!-- twinlex page, version 2 -->";

const RULE_HEADING = /^`([^`]+)`(?: in (.+))?$/;
const EXAMPLE_OPENING = /^([\s>*+\d.)-]*)(?:`{3,}|~{3,}) *(example|near-miss)(?: +(.+))?$/;

/** Throws a NotationError for a malformed example or heading. */
export function parsePage(markdown: string): SpecPage {
  const page: SpecPage = { markdown, blocks: [], sections: [], examples: [] };
  let section: RuleSection | undefined;
  for (const found of blocksOf(markdown)) {
    assertWellFormed(found);
    const block = { ...found, example: exampleIn(found, section?.rule) };
    page.blocks.push(block);
    if (block.example !== undefined) page.examples.push(block.example);
    if (block.token.type === "heading" && block.token.depth <= 3) {
      section = sectionAt(block);
      if (section !== undefined) page.sections.push(section);
    } else section?.blocks.push(block);
  }
  return page;
}

/** The id's own section on the rule, or else the plain one. */
export function sectionFor(page: SpecPage, id: string, rule: string): RuleSection | undefined {
  const sections = page.sections.filter((section) => section.rule === rule);
  return (
    sections.find((section) => section.id === id) ??
    sections.find((section) => section.id === undefined)
  );
}

function sectionAt(heading: MarkdownBlock): RuleSection | undefined {
  const { token, lines } = heading;
  if (token.type !== "heading" || token.depth !== 3) return undefined;
  const [, rule, id] = RULE_HEADING.exec(token.text) ?? [];
  if (rule === undefined) return undefined;
  return { rule: readText(rule, lines[0].number, UNICODE), id, heading, blocks: [] };
}

const isFenced = (token: MarkedToken): boolean =>
  token.type === "code" && token.codeBlockStyle === undefined;

function assertWellFormed({ token, lines }: MarkdownBlock): void {
  const [{ text, number }, ...rest] = lines;
  if (/^<!-- *twinlex page, version (?![12] *-->)/.test(text)) {
    const problem = "this twinlex reads only versions 1 and 2 of the notation; update twinlex";
    throw new NotationError(number, problem);
  }
  const [, fence] = (isFenced(token) && /^ *(`+|~+)/.exec(text)) || [];
  const isOpen = fence
    ? !new RegExp(`^ {0,3}${fence}+\\s*$`).test(rest.at(-1)?.text ?? "")
    : token.type === "html" && !token.raw.includes("-->");
  if (isOpen) throw new NotationError(number, "this block is never closed");
}

/** What only looks like an example is refused, or it would go unchecked without a word. */
function exampleIn({ token, lines }: MarkdownBlock, rule: string | undefined): Example | undefined {
  const [{ text, number: line }, ...rest] = lines;
  const [, margin, sort, id] = EXAMPLE_OPENING.exec(text.trimEnd()) ?? [];
  if (isFenced(token) && margin === "") {
    const body = parseExample(line, rest.slice(0, -1));
    return {
      id,
      rule,
      nearMiss: sort === "near-miss",
      line,
      lastLine: line + rest.length,
      ...body,
    };
  }
  if (holdsExample(token)) {
    const at = lines.find((each) => opensExample(each.text))?.number ?? line;
    throw new NotationError(at, "an example must begin at the start of its line");
  }
  const hasSeparator = rest.some((each) => UNICODE.separators.test(each.text));
  if (isFenced(token) && hasSeparator && !/^ *[`~]+ *text\b/.test(text)) {
    throw new NotationError(line, "a block with a line of ─ is marked example, near-miss or text");
  }
  return undefined;
}

const opensExample = (line: string): boolean => EXAMPLE_OPENING.test(line.trimEnd());

/** Whether an example opens in a list, a quotation or an indented text. Within a fence, none does. */
function holdsExample(block: MarkedToken): boolean {
  let found = false;
  walkTokens([block], (token) => {
    if (!["code", "paragraph", "text"].includes(token.type) || /^ *<!--/.test(token.raw)) return;
    found ||= token.raw
      .split("\n", isFenced(token as MarkedToken) ? 1 : undefined)
      .some(opensExample);
  });
  return found;
}
