// Finds the rule sections and the examples in the Markdown of a spec page. It knows no dialect:
// whether the page is right is for check.ts to say.
import {
  type ExampleBody,
  type Line,
  NotationError,
  parseExample,
  readText,
  SEPARATOR,
} from "./example.js";

export interface SpecPage {
  markdown: string;
  sections: RuleSection[];
  /** All of the page's examples, in a rule's section or not. */
  examples: Example[];
}

export interface RuleSection {
  rule: string;
  /** Set only where the heading names a dialect: a newer id, which adds or replaces the rule. */
  id: string | undefined;
  heading: Line;
  /** The body under the heading. */
  markdown: string;
  examples: Example[];
}

export interface Example extends ExampleBody {
  /** Set only where the fence names a dialect. */
  id: string | undefined;
  /** The rule in whose section it stands. */
  rule: string | undefined;
  /** Whether it shows an input of which that rule takes nothing. */
  nearMiss: boolean;
  line: number;
}

/** The line by which a page says which notation it is in. A page without one is in the first. */
export const VERSION_LINE = "<!-- twinlex page, version 1 -->";

const SECTION_END = /^#{1,3} /;
const RULE_HEADING = /^### +`([^`]+)`(?: in (.+))?$/;
const EXAMPLE_OPENING = /^([\s>*+\d.)-]*)(?:`{3,}|~{3,}) *(example|near-miss)(?: +(.+))?$/;

/** Throws a NotationError for a malformed example or heading. */
export function parsePage(markdown: string): SpecPage {
  const page: SpecPage = { markdown, sections: [], examples: [] };
  let section: RuleSection | undefined;
  for (const block of blocksOf(markdown)) {
    const [first] = block;
    if (/^<!-- *twinlex page, version (?!1 *-->)/.test(first.text)) {
      const problem = "this twinlex reads only version 1 of the notation; update twinlex";
      throw new NotationError(first.number, problem);
    }
    if (SECTION_END.test(first.text)) {
      section = sectionAt(first);
      if (section !== undefined) page.sections.push(section);
      continue;
    }
    if (section !== undefined) section.markdown += block.map(({ text }) => `${text}\n`).join("");
    const example = exampleIn(block, section?.rule);
    if (example !== undefined) {
      page.examples.push(example);
      section?.examples.push(example);
    }
  }
  for (const finished of page.sections) finished.markdown = finished.markdown.trim();
  return page;
}

/** The id's own section on the rule, or else the plain one. */
export function sectionFor(
  page: Pick<SpecPage, "sections">,
  id: string,
  rule: string,
): RuleSection | undefined {
  const sections = page.sections.filter((section) => section.rule === rule);
  return (
    sections.find((section) => section.id === id) ??
    sections.find((section) => section.id === undefined)
  );
}

/** A single line; or a comment or a fenced block, with its first and last lines. */
type Block = [Line, ...Line[]];

function blocksOf(markdown: string): Block[] {
  const blocks: Block[] = [];
  let open: { closer: RegExp; block: Block } | undefined;
  for (const [index, text] of markdown
    .replace(/^\ufeff/, "")
    .split(/\r\n?|\n/)
    .entries()) {
    const line = { text, number: index + 1 };
    if (open === undefined) {
      const block: Block = [line];
      const closer = closerOf(text);
      blocks.push(block);
      if (closer !== undefined) open = { closer, block };
    } else {
      open.block.push(line);
      if (open.closer.test(text)) open = undefined;
    }
  }
  if (open !== undefined) {
    throw new NotationError(open.block[0].number, "this block is never closed");
  }
  return blocks;
}

/** What ends the block that this line opens, as CommonMark has it. */
function closerOf(text: string): RegExp | undefined {
  if (/^ {0,3}<!--/.test(text)) return text.includes("-->") ? undefined : /-->/;
  const [, fence] = /^ {0,3}(`{3,}(?!.*`)|~{3,})/.exec(text) ?? [];
  return fence === undefined ? undefined : new RegExp(`^ {0,3}${fence}+\\s*$`);
}

function sectionAt(heading: Line): RuleSection | undefined {
  const [, rule, id] = RULE_HEADING.exec(heading.text.trimEnd()) ?? [];
  if (rule === undefined) return undefined;
  return { rule: readText(rule, heading), id, heading, markdown: "", examples: [] };
}

/** What only looks like an example is refused, or it would go unchecked without a word. */
function exampleIn([opening, ...rest]: Block, rule: string | undefined): Example | undefined {
  const { text, number: line } = opening;
  const [, margin, sort, id] = EXAMPLE_OPENING.exec(text.trimEnd()) ?? [];
  if (margin) throw new NotationError(line, "an example must begin at the start of its line");
  if (sort !== undefined) {
    const body = parseExample(opening, rest.slice(0, -1));
    return { id, rule, nearMiss: sort === "near-miss", line, ...body };
  }
  if (!/^ *(<!--|[`~]+ *text\b)/.test(text) && rest.some((each) => SEPARATOR.test(each.text))) {
    throw new NotationError(line, "a block with a line of ─ is marked example, near-miss or text");
  }
  return undefined;
}
