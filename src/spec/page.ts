// Finds the rule sections and the examples in the Markdown of a spec page.
import { type DialectId, dialectIds } from "../dialects/ids.js";
import { type ConformanceCase, faultAt, type Line, parseExample } from "./example.js";

export type { ConformanceRow } from "./example.js";

export interface SpecPage {
  sections: RuleSection[];
  /** All of the page's examples, in a rule's section or not. */
  examples: Example[];
}

export interface RuleSection {
  rule: string;
  /** Set only where the heading names a newer id, which adds or replaces the rule. */
  id: DialectId | undefined;
  /** The body under the heading. */
  markdown: string;
  examples: Example[];
}

export interface Example extends ConformanceCase {
  id: DialectId;
  /** The rule in whose section it stands. */
  rule: string | undefined;
  /** Whether it shows an input of which that rule takes nothing. */
  nearMiss: boolean;
}

const FENCE = /^`{3,}/;
const SECTION_END = /^#{1,3} /;
const RULE_HEADING = /^### `(\w+)`(?: in (.+))?$/;
const EXAMPLE_OPENING = /^`+(example|near-miss)(?: +(.*))?$/;

/** Throws a SyntaxError that names the line of a malformed example or heading. */
export function parsePage(markdown: string): SpecPage {
  const page: SpecPage = { sections: [], examples: [] };
  let section: RuleSection | undefined;
  for (const block of blocksOf(markdown)) {
    const [first] = block;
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
export function sectionFor(page: SpecPage, id: DialectId, rule: string): RuleSection | undefined {
  const sections = page.sections.filter((section) => section.rule === rule);
  return (
    sections.find((section) => section.id === id) ??
    sections.find((section) => section.id === undefined)
  );
}

/** A single line, or a fenced block with both its fences. */
type Block = [Line, ...Line[]];

function blocksOf(markdown: string): Block[] {
  const blocks: Block[] = [];
  let open: { fence: string; block: Block } | undefined;
  for (const [index, text] of markdown.split(/\r?\n/).entries()) {
    const line = { text, number: index + 1 };
    if (open === undefined) {
      const block: Block = [line];
      const fence = FENCE.exec(text)?.[0];
      blocks.push(block);
      if (fence !== undefined) open = { fence, block };
    } else {
      open.block.push(line);
      if (text === open.fence) open = undefined;
    }
  }
  if (open !== undefined) throw faultAt(open.block[0], "this block is never closed");
  return blocks;
}

function sectionAt(heading: Line): RuleSection | undefined {
  const [, rule, id] = RULE_HEADING.exec(heading.text) ?? [];
  if (rule === undefined) return undefined;
  return { rule, id: id === undefined ? id : idAt(heading, id), markdown: "", examples: [] };
}

function exampleIn([opening, ...rest]: Block, rule: string | undefined): Example | undefined {
  const [, sort, name = ""] = EXAMPLE_OPENING.exec(opening.text) ?? [];
  if (sort === undefined) return undefined;
  const id = idAt(opening, name);
  const body = rest.slice(0, -1);
  return { id, rule, nearMiss: sort === "near-miss", ...parseExample(id, opening, body) };
}

function idAt(line: Line, name: string): DialectId {
  const id = dialectIds.find((known) => known === name);
  if (id === undefined) throw faultAt(line, `"${name}" is not a dialect id`);
  return id;
}
