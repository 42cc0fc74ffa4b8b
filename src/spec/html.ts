// A page as HTML: the author's prose and examples, with what the grammar itself can tell put in.
// That is the list of rules, the map of the modes, and each rule's diagram and changes of mode.
import { modesOf } from "../analysis/automaton/model.js";
import type { Dialect } from "../core/dialect.js";
import type { Lexeme } from "../core/grammar/rules/lexeme.js";
import type { Rule } from "../core/grammar/rules/rules.js";
import { legible } from "../diagrams/labels.js";
import { Markup, markup } from "../diagrams/markup.js";
import { modeMap } from "../diagrams/mode-map.js";
import { ruleDiagram } from "../diagrams/rule.js";
import { rulesWithoutSection } from "./check.js";
import { htmlDocument } from "./document.js";
import { parsePage, type SpecPage, sectionFor } from "./page.js";
import { ProseRenderer } from "./prose.js";
import { writeName } from "./spelling.js";
import {
  dialectNamed,
  isDialectId,
  ruleNamesOf,
  type Variant,
  variantsOf,
  withoutModeChanges,
} from "./subject.js";

/** With more modes than this, their lists of rules are folded away. */
const MAX_OPEN_MODES = 6;

export function pageHtml(written: SpecPage, subject: Dialect): string {
  const page = withEveryRule(written, subject);
  const ids = [
    ...ruleNamesOf(subject).map((rule) => anchor("rule", rule)),
    ...Object.keys(modesOf(subject)).map((mode) => anchor("mode", mode)),
  ];
  const renderer = new ProseRenderer(subject, new Set(ids));
  const body = markup`${page.blocks.map((block) => {
    const section = page.sections.find(({ heading }) => heading === block);
    if (section === undefined) return renderer.block(block);
    const { id = subject.id, rule } = section;
    const isTarget = section === sectionFor(page, subject.id, rule);
    return [
      section === page.sections[0] ? contents(subject) : [],
      isTarget ? markup`<a id="${anchor("rule", rule)}"></a>` : [],
      renderer.block(block),
      id === subject.id || isDialectId(id) ? ruleFacts(dialectNamed(subject, id), rule) : [],
    ];
  })}`;
  const [, title] = /<h1>(.*?)<\/h1>/s.exec(String(body)) ?? [];
  const plainTitle = title === undefined ? subject.id : new Markup(title.replace(/<.*?>/gs, ""));
  return htmlDocument(plainTitle, body);
}

/** A rule that the author has left out still gets its diagram. */
function withEveryRule(page: SpecPage, subject: Dialect): SpecPage {
  const headings = rulesWithoutSection(page, subject).map((rule) => `### \`${writeName(rule)}\``);
  if (headings.length === 0) return page;
  const { blocks, sections } = parsePage(["## Rules without a section", ...headings].join("\n"));
  return {
    ...page,
    blocks: [...page.blocks, ...blocks],
    sections: [...page.sections, ...sections],
  };
}

const anchor = (sort: "rule" | "mode", name: string): string => `${sort}-${writeName(name)}`;
const code = (name: string): Markup => markup`<code>${legible(name)}</code>`;
const link = (sort: "rule" | "mode", name: string): Markup =>
  markup`<a href="#${anchor(sort, name)}">${code(name)}</a>`;
const joined = (items: readonly (Markup | string)[], separator = ", "): Markup =>
  markup`${items.map((item, index) => [index > 0 ? separator : "", item])}`;

/** The rules of each mode, in order. */
function contents(subject: Dialect): Markup {
  const modes = modesOf(subject);
  const links = (rules: object): Markup =>
    joined(
      Object.keys(rules).map((rule) => link("rule", rule)),
      " ",
    );
  if (Object.keys(modes).length === 1) return markup`<nav>${links(subject.rules)}</nav>\n`;
  const cell = (rules: object): Markup =>
    Object.keys(modes).length > MAX_OPEN_MODES
      ? markup`<details><summary>${Object.keys(rules).length} in all</summary>${links(rules)}</details>`
      : links(rules);
  const rows = Object.entries(modes).map(
    ([mode, rules]) =>
      markup`<tr id="${anchor("mode", mode)}"><th>${code(mode)}</th><td>${cell(rules)}</td></tr>\n`,
  );
  return markup`<figure>${modeMap(modes, (mode) => `#${anchor("mode", mode)}`)}</figure>
<table><tr><th>Mode</th><th>Its rules, in order</th></tr>\n${rows}</table>\n`;
}

function ruleFacts(dialect: Dialect, name: string): Markup[] {
  const modeCount = Object.keys(modesOf(dialect)).length;
  const inModes = (modes: string[]): Markup =>
    modes.length === modeCount
      ? markup`In every mode`
      : markup`In ${joined(modes.map((mode) => link("mode", mode)))}`;
  return variantsOf(dialect, name).map((variant) => {
    const [rule] = [...variant.values()] as [Rule];
    const groups = byModeChanges(variant);
    const diagram = ruleDiagram(name, groups.size > 1 ? withoutModeChanges(rule) : rule);
    const items = [...groups].map(
      ([changes, modes]) =>
        markup`<li>${inModes(modes)}${changes && ": "}${new Markup(changes)}</li>`,
    );
    const list = modeCount > 1 ? markup`<ul class="modes">${items}</ul>\n` : [];
    return markup`${list}<figure>${diagram}</figure>\n`;
  });
}

/** The variant's modes, by the HTML that says how the rule changes the mode in them. */
function byModeChanges(variant: Variant): Map<string, string[]> {
  const groups = new Map<string, string[]>();
  for (const [mode, { lexemes }] of variant) {
    const changes = lexemes.map((each) => String(modeChanges(each)));
    const ofEachKind = lexemes.flatMap(({ kind }, index) =>
      changes[index] ? `${changes[index]} after ${code(kind)}` : [],
    );
    const html = [...new Set(new Set(changes).size > 1 ? ofEachKind : changes)].join("; ");
    groups.set(html, [...(groups.get(html) ?? []), mode]);
  }
  return groups;
}

function modeChanges({ pop, next, push }: Lexeme): Markup {
  return joined([
    ...(pop ? ["pop"] : []),
    ...(next === undefined ? [] : [markup`next ${link("mode", next)}`]),
    ...(push === undefined ? [] : [markup`push ${link("mode", push)}`]),
  ]);
}
