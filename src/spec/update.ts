// Brings a page up to date with its grammar. It replaces and adds whole lines, and leaves the others
// as they are, with their own line ends.
import { quote } from "../core/diagnostics/printable.js";
import type { Dialect } from "../core/dialect.js";
import { contrast, exampleFailure, rulesWithoutSection } from "./check.js";
import { type Example, type RuleSection, type SpecPage, sectionFor } from "./page.js";
import { starterSections } from "./starter.js";
import { ruleNamesOf } from "./subject.js";

export interface UpdatedPage {
  markdown: string;
  /** Their lines are those of the new text. */
  changes: { line: number; message: string }[];
}

/** Keeps the first `after` lines, and puts `lines` in place of the next `removed`. */
interface LineEdit {
  after: number;
  removed: number;
  lines: string[];
  message: string;
}

export function updatedPage(page: SpecPage, subject: Dialect): UpdatedPage {
  const edits = [
    ...page.examples.flatMap((example) => rowEdit(example, subject) ?? []),
    ...sectionEdits(page, subject),
  ].sort((a, b) => a.after - b.after);
  const [mark = ""] = /^\ufeff/.exec(page.markdown) ?? [];
  const old = page.markdown.slice(mark.length).match(/[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g) ?? [];
  const [lineEnd = "\n"] = /\r\n?|\n/.exec(page.markdown) ?? [];
  const result: string[] = [];
  let done = 0;
  const changes = edits.map(({ after, removed, lines, message }) => {
    while (done < after) result.push(old[done++] as string);
    done += removed;
    if (/[^\r\n]$/.test(result.at(-1) ?? "")) result.push(result.pop() + lineEnd);
    const line = result.length + (lines[0] === "" ? 2 : 1);
    for (const text of lines) result.push(text + lineEnd);
    return { line, message };
  });
  return { markdown: mark + result.join("") + old.slice(done).join(""), changes };
}

function rowEdit(example: Example, subject: Dialect): LineEdit | undefined {
  const { correction } = exampleFailure(example, subject) ?? {};
  if (correction === undefined) return undefined;
  const { input, spelling, lastLine, separatorLine } = example;
  const after = separatorLine ?? lastLine - 1;
  const { rows, stated: was, found: now } = correction;
  return {
    after,
    removed: lastLine - 1 - after,
    lines: separatorLine === undefined ? [spelling.separator, ...rows] : rows,
    message:
      example.rows.length === 0
        ? `filled in the tokens of ${quote(input)}`
        : contrast(`rewrote the tokens of ${quote(input)}`, { was, now }),
  };
}

/** A new section follows that of the rule before it, so that the page keeps the grammar's order. */
function sectionEdits(page: SpecPage, subject: Dialect): LineEdit[] {
  const [rules, missing] = [ruleNamesOf(subject), rulesWithoutSection(page, subject)];
  return starterSections(subject, missing).map((markdown, index) => {
    const rule = missing[index] as string;
    const earlier = rules.slice(0, rules.indexOf(rule));
    const previous = earlier.flatMap((each) => sectionFor(page, subject.id, each) ?? []).at(-1);
    const next = previous === undefined ? page.sections[0] : undefined;
    const [lines, message] = [markdown.split("\n"), `added a section for the rule ${quote(rule)}`];
    if (next !== undefined) {
      return {
        after: next.heading.lines[0].number - 1,
        removed: 0,
        lines: [...lines, ""],
        message,
      };
    }
    return { after: lastLineOf(previous ?? page), removed: 0, lines: ["", ...lines], message };
  });
}

/** The last line that is not blank. */
function lastLineOf(part: RuleSection | SpecPage): number {
  const blocks = "heading" in part ? [part.heading, ...part.blocks] : part.blocks;
  return (
    blocks.flatMap(({ lines }) => lines).findLast(({ text }) => text.trim() !== "")?.number ?? 0
  );
}
