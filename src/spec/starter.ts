// A first page for a dialect: a section for each rule, with examples that are derived from the
// grammar, and comments where the author's prose belongs.
import { examplesOf, type RuleExamples } from "../analysis/inputs/examples.js";
import type { Dialect } from "../core/dialect.js";
import { legible } from "../diagrams/labels.js";
import { everydayTexts } from "./everyday.js";
import { writeExample, writeName } from "./example.js";
import { VERSION_LINE } from "./page.js";
import { readingOf, rowOf } from "./reading.js";
import { howItReads, ruleNamesOf, variantsOf } from "./subject.js";

const MAX_EXAMPLES = 3;
const MAX_NEAR_MISSES = 2;

const code = (name: string): string => `\`${writeName(name)}\``;

export function starterPage(dialect: Dialect): string {
  const derived = examplesOf(dialect);
  const section = (rule: string): string[] => {
    const blocks = variantsOf(dialect, rule).flatMap((variant) => {
      const found = derived.find(
        (each) => each.rule === rule && variant.has(each.mode) && each.examples.length > 0,
      );
      return found === undefined ? [] : exampleBlocks(dialect, found);
    });
    const none = "No example was found: an earlier rule may always win, or its own code decides.";
    const prompt = "<!-- Say what this rule takes, and why. -->";
    return [`### ${code(rule)}`, prompt, ...(blocks.length > 0 ? new Set(blocks) : [none])];
  };
  const list = (heading: string, names: readonly string[]): string[] =>
    names.length === 0 ? [] : [`## ${heading}`, [...new Set(names)].map(code).join(", ")];
  const end =
    dialect.end === null
      ? "There is no end token."
      : `The last token is an empty ${code(dialect.end)}.`;
  return `${[
    VERSION_LINE,
    `# ${legible(dialect.id).replace(/[\\`*_[\]<>&#~]/g, "\\$&")}`,
    "<!-- Say what the language is for. The playground opens on an example that you put here. -->",
    ...list("Kinds", dialect.kinds),
    ...list("Error codes", dialect.errorCodes),
    "## Rules",
    [
      ...howItReads(dialect),
      "A character that no rule accepts is `Invalid`, with the code `invalid-character`.",
      end,
    ].join("\n"),
    ...ruleNamesOf(dialect).flatMap(section),
  ].join("\n\n")}\n`;
}

function exampleBlocks(dialect: Dialect, derived: RuleExamples): string[] {
  const { rule } = derived;
  const examples = apart(derived.examples, derived.exampleLeads);
  const nearMisses = apart(derived.nearMisses, derived.nearMissLeads);
  const blocks = (nearMiss: boolean, cases: Case[]): string[] =>
    cases.flatMap(({ leadIn, text }) => {
      const example = { leadIn, input: leadIn + text };
      try {
        const { listed, rules } = readingOf(dialect, example);
        if (rules.has(rule) === nearMiss) return [];
        const rows = listed.map(rowOf);
        return writeExample(nearMiss ? "near-miss" : "example", { ...example, rows });
      } catch {
        // The input is made up, so a rule's `value` may not expect it.
        return [];
      }
    });
  const [{ leadIn, text: shortest }] = examples as [Case];
  const everyday = everydayTexts(dialect, rule, leadIn, shortest).map((text) => ({ leadIn, text }));
  return [
    ...[...new Set(blocks(false, [...everyday.slice(0, 2), ...examples]))].slice(0, MAX_EXAMPLES),
    ...blocks(true, nearMisses).slice(0, MAX_NEAR_MISSES),
  ];
}

interface Case {
  leadIn: string;
  text: string;
}

const apart = (inputs: string[], leadIns: string[]): Case[] =>
  inputs.map((input, index) => {
    const leadIn = leadIns[index] ?? "";
    return { leadIn, text: input.slice(leadIn.length) };
  });
