// A first page for a dialect: a section for each rule, with examples that are derived from the
// grammar, and comments where the author's prose belongs.
import { examplesOf, type RuleExamples } from "../analysis/inputs/examples.js";
import type { Dialect } from "../core/dialect.js";
import { legible } from "../diagrams/labels.js";
import { everydayTexts } from "./everyday.js";
import { writeExample, writeName } from "./example.js";
import { VERSION_LINE } from "./page.js";
import { type Reading, readingOf, rowOf } from "./reading.js";
import { howItIndents, howItReads, ruleNamesOf, variantsOf } from "./subject.js";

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
    ...layoutSection(dialect),
  ].join("\n\n")}\n`;
}

const isValid = ({ listed }: Reading): boolean => listed.every(({ error }) => !error);

function layoutSection(dialect: Dialect): string[] {
  const { layout } = dialect;
  if (layout === undefined) return [];
  const hasBlock = (reading: Reading): boolean =>
    isValid(reading) && reading.listed.some(({ kind }) => kind === layout.indent);
  const [example = []] = ["total\n  price\n\ntotal", "1\n  2\n\n3"].flatMap((text) =>
    blockOf(dialect, "example", { leadIn: "", text }, hasBlock),
  );
  return ["## Layout", howItIndents(layout, code).join("\n"), example].flat();
}

function exampleBlocks(dialect: Dialect, derived: Required<RuleExamples>): string[] {
  const { rule } = derived;
  const examples = apart(derived.examples, derived.exampleLeads);
  const [{ leadIn, text: shortest }] = examples as [Case];
  const everyday = everydayTexts(dialect, rule, leadIn, shortest).map((text) => ({ leadIn, text }));
  // Space shows best between two words, and a rule that may be empty should be seen to be.
  const isSpace = leadIn === "" && /^\s+$/.test(shortest);
  const special = ["", ...(isSpace ? [`total${shortest}price`] : [])];
  const takes = ({ rules }: Reading): boolean => rules.has(rule);
  const hits = [
    ...special.flatMap((text) =>
      blockOf(dialect, "example", { leadIn, text }, (each) => takes(each) && isValid(each)),
    ),
    ...[...everyday.slice(0, 2), ...examples].flatMap((each) =>
      blockOf(dialect, "example", each, takes),
    ),
  ];
  const misses = apart(derived.nearMisses, derived.nearMissLeads).flatMap((each) =>
    blockOf(dialect, "near-miss", each, ({ rules }) => !rules.has(rule)),
  );
  return [...[...new Set(hits)].slice(0, MAX_EXAMPLES), ...misses.slice(0, MAX_NEAR_MISSES)];
}

/** The case as a block with its tokens, or no block if they do not show what is wanted. */
function blockOf(
  dialect: Dialect,
  sort: string,
  { leadIn, text }: Case,
  isWanted: (reading: Reading) => boolean,
): string[] {
  const example = { leadIn, input: leadIn + text };
  try {
    const reading = readingOf(dialect, example);
    const rows = reading.listed.map(rowOf);
    return isWanted(reading) ? [writeExample(sort, { ...example, rows })] : [];
  } catch {
    // The input is made up, so a rule's `value` may not expect it.
    return [];
  }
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
