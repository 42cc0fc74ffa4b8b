import { GrammarError } from "../errors.js";
import { matchEnd, P, type Parser } from "../parsimmon.js";
import type { Lexeme } from "./lexeme.js";
import { shapeOf } from "./pattern.js";
import { type Rule, token } from "./rules.js";

/** Named rules, tried in order. A bare parser makes tokens whose kind is its name. */
export type RuleSet = Readonly<Record<string, Parser<unknown>>>;

export interface RuleChanges<Added, Replaced, Removed> {
  /** New rules. They are tried first, unless `before` says otherwise. */
  add?: Added;
  /** The rule that the added ones go in front of. */
  before?: string;
  /** New definitions for rules, which keep their place. */
  replace?: Replaced;
  remove?: readonly Removed[];
}

export function ruleError(id: string, name: string, problem: string): GrammarError {
  return new GrammarError(`Dialect "${id}", rule "${name}": ${problem}`);
}

export const MATCHES_EMPTY =
  "it can match the empty string, so scanning would never move on. Make it take at least one " +
  "character: runOf for manyOf, .atLeast(1) for .many(), + for * in a regular expression.";

/** Refuses faulty rules, and turns bare parsers into rules. */
export function checkRules(id: string, rules: RuleSet): Record<string, Rule> {
  return Object.fromEntries(
    Object.entries(rules).map(([name, parser]) => [name, checkRule(id, name, parser)]),
  );
}

function checkRule(id: string, name: string, parser: Parser<unknown>): Rule {
  if (/^\d+$/.test(name)) {
    throw ruleError(id, name, "JavaScript reorders numeric keys. Begin the name with a letter.");
  }
  if (!P.isParser(parser)) {
    throw ruleError(id, name, "it is not a parser. Make it with token, invalid or skip.");
  }
  const rule = "lexemes" in parser ? (parser as Rule) : token(name, parser);
  const problem = rule.lexemes.map(problemOf).find((found) => found !== undefined);
  if (problem !== undefined) throw ruleError(id, name, problem);
  return rule;
}

function problemOf({ kind, error, pattern }: Lexeme): string | undefined {
  if (!P.isParser(pattern)) {
    return "its pattern is not a parser. Pass a string, a pattern, or P.regexp(/…/) from the same copy of Parsimmon.";
  }
  if (kind === "Invalid" && error === undefined) {
    return 'an Invalid token needs an error code. Write invalid("some-code", pattern).';
  }
  const shape = shapeOf(pattern);
  if (shape.loopsForever) {
    return "it repeats a part that can match the empty string. Make that part take at least one character.";
  }
  const matchesEmpty = shape.canBeEmpty || (shape.hasOpaquePart && matchEnd(pattern, "", 0) === 0);
  return matchesEmpty ? MATCHES_EMPTY : undefined;
}

export function changeRules(
  id: string,
  rules: RuleSet,
  changes: RuleChanges<RuleSet, RuleSet, string>,
): RuleSet {
  const { add = {}, replace = {}, remove = [] } = changes;
  if (!Array.isArray(remove))
    throw ruleError(id, String(remove), "remove takes an array of names.");
  const names = Object.keys(rules);
  const before = changes.before === undefined ? [] : [changes.before];

  const unknown = [...Object.keys(replace), ...remove, ...before].find(
    (name) => !names.includes(name),
  );
  if (unknown !== undefined) {
    const problem = `there is no such rule. Put a new one under "add", or name one of: ${names.join(", ")}.`;
    throw ruleError(id, unknown, problem);
  }
  const taken = Object.keys(add).find((name) => names.includes(name) && !remove.includes(name));
  if (taken !== undefined) {
    throw ruleError(
      id,
      taken,
      'the name is taken. Choose another, or put the rule under "replace".',
    );
  }
  const torn = remove.find((name) => Object.hasOwn(replace, name));
  if (torn !== undefined) {
    throw ruleError(id, torn, "it is both replaced and removed. Do one or the other.");
  }

  const entries = Object.entries({ ...rules, ...replace });
  const place = changes.before === undefined ? 0 : names.indexOf(changes.before);
  const kept = (part: typeof entries): typeof entries =>
    part.filter(([name]) => !remove.includes(name));
  return Object.fromEntries([
    ...kept(entries.slice(0, place)),
    ...Object.entries(add),
    ...kept(entries.slice(place)),
  ]);
}
