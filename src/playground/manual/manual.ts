// What the playground can say about a dialect: its spec page, a sample, and the source of each rule.
import type { Dialect } from "../../core/dialect.js";
import { MAIN } from "../../core/grammar/rules/rule-set.js";
import { type DialectId, languageOf } from "../../dialects/ids.js";
import { dialect as builtIn } from "../../dialects/registry.js";
import {
  type Example,
  parsePage,
  type RuleSection,
  type SpecPage,
  sectionFor,
} from "../../spec/page.js";
import type { Content } from "../content.js";
import type { Own } from "../own-dialect.js";
import type { PlaygroundState } from "../state.js";
import { keyOf, ruleExcerpt } from "./excerpt.js";
import { sampleOf } from "./sample.js";

export interface Manual {
  id: string;
  sample: string;
  /** The dialect that the page is about, without any options. */
  subject: Dialect;
  /** Each names its dialect by the id that links use. */
  examples: Example[];
  /** For a replaced rule, the section on the old one comes first. */
  sectionsOn(rule: string): RuleSection[];
  sourceOf(mode: string, rule: string): string | undefined;
}

export function builtInManual(content: Content, id: DialectId): Manual {
  const language = languageOf(id);
  const { page: markdown, sample, grammar } = content.languages[language];
  // A page is read only when its dialect is first chosen, so that the playground opens quickly.
  let parsed: SpecPage | undefined;
  const page = (): SpecPage => (parsed ??= parsePage(markdown));
  return {
    id,
    sample,
    subject: builtIn(id),
    get examples() {
      return page().examples;
    },
    sectionsOn: (rule) => [
      ...new Set([language, id].flatMap((each) => sectionFor(page(), each, rule) ?? [])),
    ],
    sourceOf: (_, rule) =>
      ruleExcerpt(grammar, rule, sectionFor(page(), id, rule)?.id ? /\.extend\(\{/ : /\/\/ § /),
  };
}

export function ownManual(texts: NonNullable<Content["own"]>, { id, dialect }: Own): Manual {
  const page = parsePage(texts.page);
  const examples = page.examples.map((example) =>
    (example.id ?? dialect.id) === dialect.id ? { ...example, id } : example,
  );
  return {
    id,
    sample: sampleOf(
      dialect,
      examples.filter((example) => example.id === id),
    ),
    subject: dialect,
    examples,
    sectionsOn: (rule) => [sectionFor(page, dialect.id, rule) ?? []].flat(),
    sourceOf: (mode, rule) =>
      [mode === MAIN ? /\b(rules|add|replace)\s*:/ : keyOf(mode), undefined]
        .flatMap((after) => texts.sources.map((source) => ruleExcerpt(source, rule, after)))
        .find(Boolean),
  };
}

export const stateOf = ({ id, input, options }: Example): PlaygroundState => ({
  id: id as string,
  text: input,
  options,
});
