// What the page can say about a dialect: from its spec page, or for a user's own, from its rules.
import type { RuleExamples } from "../../analysis/inputs/examples.js";
import type { Dialect } from "../../core/dialect.js";
import { MAIN } from "../../core/grammar/rule-set.js";
import { type DialectId, languageOf, languages } from "../../dialects/ids.js";
import { parsePage, type RuleSection, sectionFor } from "../../spec/page.js";
import type { Content } from "../content.js";
import type { Own } from "../own-dialect.js";
import type { State } from "../state.js";
import { keyOf, ruleExcerpt } from "./excerpt.js";

export interface Case extends State {
  rule: string | undefined;
  nearMiss: boolean;
}

export interface RuleDocs {
  /** The spec's section on the rule. For a replaced rule, the section on the old one comes first. */
  sections: RuleSection[];
  /** Examples and near misses, where there is no section to hold them. */
  derived: Case[];
  source: string | undefined;
}

export interface Manual {
  sample: string;
  cases: Case[];
  docsOf(mode: string, rule: string): RuleDocs;
}

export function builtInManual(content: Content, id: DialectId): Manual {
  const { page: markdown, sample, grammar } = content.languages[languageOf(id)];
  const page = parsePage(markdown);
  const [plainId] = languages[languageOf(id)];
  return {
    sample,
    cases: page.examples.map((example) => ({ ...example, text: example.input })),
    docsOf(_, rule) {
      const sections = [
        ...new Set([plainId, id].flatMap((each) => sectionFor(page, each, rule) ?? [])),
      ];
      const after = sections.at(-1)?.id ? /\.extend\(\{/ : /\/\/ § /;
      return { sections, derived: [], source: ruleExcerpt(grammar, rule, after) };
    },
  };
}

export function ownManual(
  { sources, examples }: NonNullable<Content["own"]>,
  { id, dialect }: Own,
): Manual {
  const casesOf = (wanted: RuleExamples[]): Case[] =>
    wanted.flatMap(({ rule, examples, nearMisses }) => [
      ...examples.map((text) => ({ id, text, rule, nearMiss: false })),
      ...nearMisses.map((text) => ({ id, text, rule, nearMiss: true })),
    ]);
  return {
    sample: sampleOf(dialect, examples),
    cases: casesOf(examples),
    docsOf(mode, rule) {
      const starts = [mode === MAIN ? /\b(rules|add|replace)\s*:/ : keyOf(mode), undefined];
      return {
        sections: [],
        derived: casesOf(examples.filter((each) => each.mode === mode && each.rule === rule)),
        source: starts
          .flatMap((after) => sources.map((source) => ruleExcerpt(source, rule, after)))
          .find(Boolean),
      };
    },
  };
}

/** An example of each rule of the main mode, as far as they make a faultless text together. */
function sampleOf(dialect: Dialect, derived: readonly RuleExamples[]): string {
  const isFaultless = (text: string): boolean => {
    try {
      return dialect.diagnose(text).length === 0;
    } catch {
      return false;
    }
  };
  return derived.reduce((sample, { mode, examples }) => {
    const separators = sample === "" ? [""] : ["\n", " ", ""];
    const longestFirst = examples
      .filter((text) => mode === MAIN && text.trim() !== "")
      .sort((a, b) => b.length - a.length);
    const longer = longestFirst.flatMap((text) =>
      separators.map((separator) => sample + separator + text),
    );
    return longer.find(isFaultless) ?? sample;
  }, "");
}
