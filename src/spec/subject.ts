// What a page needs to know of its subject, the dialect that it is about.
import { modesOf } from "../analysis/automaton/model.js";
import type { Dialect } from "../core/dialect.js";
import type { Layout } from "../core/grammar/rules/layout.js";
import { lexeme } from "../core/grammar/rules/lexeme.js";
import type { Rule } from "../core/grammar/rules/rules.js";
import { ruleDiagram } from "../diagrams/rule.js";
import type { DialectOptions } from "../dialects/descriptor.js";
import { dialectIds } from "../dialects/ids.js";
import { dialect } from "../dialects/registry.js";

export const isDialectId = (id: string): boolean => dialectIds.some((known) => known === id);

export const isBuiltIn = (subject: Dialect): boolean =>
  dialectIds.some((id) => (dialect(id) as unknown) === subject);

/** The dialect that a heading or an example names: the subject, or else a built-in one. */
export function dialectNamed(subject: Dialect, id = subject.id, options?: DialectOptions): Dialect {
  if (id === subject.id && !isBuiltIn(subject)) {
    if (options !== undefined) throw new TypeError("only the built-in segmenters take options");
    return subject;
  }
  if (isDialectId(id)) return dialect(id, options);
  throw new RangeError(`"${id}" is neither "${subject.id}" nor a built-in id`);
}

/** The names of the rules of all modes, each once. */
export const ruleNamesOf = (subject: Dialect): string[] => [
  ...new Set(Object.values(modesOf(subject)).flatMap(Object.keys)),
];

/** Rules of one name that differ only in the modes to which they lead, by the modes that have them. */
export type Variant = Map<string, Rule>;

/** Compares rules by their diagrams, since a function that makes modes gives each its own copy of a rule. */
export function variantsOf(subject: Dialect, name: string): Variant[] {
  const variants = new Map<string, Variant>();
  for (const [mode, rules] of Object.entries(modesOf(subject))) {
    if (!Object.hasOwn(rules, name)) continue;
    const rule = rules[name] as Rule;
    const looks = String(ruleDiagram(name, withoutModeChanges(rule)));
    variants.set(looks, (variants.get(looks) ?? new Map()).set(mode, rule));
  }
  return [...variants.values()];
}

export const withoutModeChanges = ({ lexemes }: Rule): Pick<Rule, "lexemes"> => ({
  lexemes: lexemes.map((each) => lexeme({ ...each, pop: false, next: undefined, push: undefined })),
});

/** How the dialect chooses among its rules, in plain sentences. */
export function howItReads({ match, context }: Dialect): string[] {
  const choice =
    match === "longest"
      ? "At each place the rule that matches the longest text wins, and on a tie the earlier one."
      : "At each place the rules are tried in order, and the first that matches wins.";
  const unseen =
    "The rules keep a context, which their own code reads and updates. No diagram can see into that code.";
  return context === undefined ? [choice] : [choice, unseen];
}

/** What a layout does, in plain sentences. `code` marks a kind. */
export function howItIndents(layout: Layout, code: (kind: string) => string): string[] {
  const { newline, indent, dedent, open, close, tabWidth } = layout;
  const brackets = `, or between ${open.map(code).join(" or ")} and ${close.map(code).join(" or ")}`;
  return [
    `A line that is indented further begins with an empty ${code(indent)}, and each block ends with an empty ${code(dedent)}.`,
    `A ${code(newline)} is skipped on a line without tokens${open.length > 0 ? brackets : ""}.`,
    `The end of input closes the line and every block. A tab moves on to the next multiple of ${tabWidth}.`,
  ];
}
