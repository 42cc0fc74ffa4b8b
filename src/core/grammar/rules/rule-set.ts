// The named rules of a mode: checking them, and changing them for `extend`.
import { inRule } from "../../combinators/scope.js";
import { GrammarError } from "../../errors.js";
import { matchEnd, P, type Parser } from "../../parsimmon.js";
import { NEEDS_CONTEXT } from "../patterns/enclosing.js";
import { fixFor, shapeOf } from "../patterns/pattern.js";
import { allParts } from "../patterns/shape.js";
import { type Lexeme, lexeme } from "./lexeme.js";
import { type Home, type Rule, remade, token } from "./rules.js";

/** Named rules, tried in order. A bare parser makes tokens whose kind is its name. */
export type RuleSet = Readonly<Record<string, Parser<unknown>>>;

/** The mode in which a source begins. */
export const MAIN = "main";

/** Any string, but an editor offers these. */
type Suggested<Names> = Names | (string & Record<never, never>);

/** Changes to the rules of one mode. `Names` are those of its rules, for an editor to offer. */
export interface RuleChanges<Added, Replaced, Removed, Names extends string = never> {
  /** New rules. They are tried first, unless `before` says otherwise. */
  add?: Added;
  /** The rule that the added ones go in front of. */
  before?: Suggested<Names>;
  /** New definitions for rules, which keep their place. */
  replace?: Replaced & { readonly [Name in Names]?: unknown };
  /** The names of rules to drop. */
  remove?: readonly (Removed | Names)[];
}

/** Where a set of rules belongs. */
export interface ModeOfDialect {
  readonly id: string;
  readonly mode: string;
}

export function ruleError(
  { id, mode }: ModeOfDialect,
  name: string,
  problem: string,
): GrammarError {
  const inMode = mode === MAIN ? "" : `mode "${mode}", `;
  return new GrammarError(`Dialect "${id}", ${inMode}rule "${name}": ${problem}`);
}

export const MATCHES_EMPTY =
  "it can match the empty string, so scanning would never move on. Make it take at least one " +
  "character: runOf for manyOf, .atLeast(1) for .many(), + for * in a regular expression. " +
  "Or, where that is meant, give it the option `empty: true`.";

/** Refuses faulty rules, turns bare parsers into rules, and binds each to its name and dialect. */
export function adoptRules(
  place: ModeOfDialect,
  rules: RuleSet,
  modes: readonly string[],
  home: Home,
): Readonly<Record<string, Rule>> {
  const adopt = (name: string, parser: Parser<unknown>): Rule => {
    if (/^\d+$/.test(name)) {
      throw ruleError(
        place,
        name,
        "JavaScript reorders numeric keys. Begin the name with a letter.",
      );
    }
    if (!P.isParser(parser)) {
      const isPattern = typeof parser === "string" || (parser as unknown) instanceof RegExp;
      const fix = isPattern ? ` ${fixFor(parser)}` : "";
      throw ruleError(
        place,
        name,
        `it is not a parser. Make it with token, invalid or skip.${fix}`,
      );
    }
    const rule = "lexemes" in parser ? (parser as Rule) : token(name, parser);
    const problem = rule.lexemes.map((each) => problemOf(each, modes, home)).find(Boolean);
    if (problem !== undefined) throw ruleError(place, name, problem);
    return remade(
      rule,
      rule.lexemes.map((each) => lexeme({ ...each, rule: name })),
      home,
    );
  };
  const entries = Object.entries(rules).map(([name, parser]) => [name, adopt(name, parser)]);
  return Object.freeze(Object.fromEntries(entries));
}

function problemOf(each: Lexeme, modes: readonly string[], home: Home): string | undefined {
  const { kind, error, pattern, within, next, push, empty, update } = each;
  if (kind === "Invalid" && error === undefined) {
    return 'an Invalid token needs an error code. Write invalid("some-code", pattern).';
  }
  const unknown = [next, push].find((mode) => mode !== undefined && !modes.includes(mode));
  if (unknown !== undefined) {
    return `there is no mode "${unknown}". Define it under "modes", or name one of: ${modes.join(", ")}.`;
  }
  if (update !== undefined && home.context.length === 0) {
    return 'it has "update", but the dialect has no context. Give the first one, as in `context: []`.';
  }
  const ofBound = within && problemOfPattern(within, empty, home);
  return problemOfPattern(pattern, empty, home) ?? (ofBound && `as to its "within", ${ofBound}`);
}

function problemOfPattern(
  pattern: Parser<unknown>,
  mayBeEmpty: boolean,
  home: Home,
): string | undefined {
  const whole = shapeOf(pattern);
  const { fault, canBeEmpty, hasPlainPart, readsContext } = whole;
  const parts = readsContext && home.context.length === 0 ? [...allParts([whole])] : [];
  if (parts.some(({ type }) => type === "fromContext")) return NEEDS_CONTEXT;
  if (fault !== undefined || mayBeEmpty) return fault;
  const tried = () => inRule(home.conventions, () => matchEnd(pattern, "", 0), home.context);
  return canBeEmpty || (hasPlainPart && tried() === 0) ? MATCHES_EMPTY : undefined;
}

export function changeRules(
  place: ModeOfDialect,
  rules: RuleSet,
  changes: RuleChanges<RuleSet, RuleSet, string>,
): RuleSet {
  const { add = {}, replace = {}, remove = [] } = changes;
  if (!Array.isArray(remove))
    throw ruleError(place, String(remove), "remove takes an array of names.");
  const names = Object.keys(rules);
  const before = changes.before === undefined ? [] : [changes.before];

  const unknown = [...Object.keys(replace), ...remove, ...before].find(
    (name) => !names.includes(name),
  );
  if (unknown !== undefined) {
    const problem = `there is no such rule. Put a new one under "add", or name one of: ${names.join(", ")}.`;
    throw ruleError(place, unknown, problem);
  }
  const taken = Object.keys(add).find((name) => names.includes(name) && !remove.includes(name));
  if (taken !== undefined) {
    throw ruleError(
      place,
      taken,
      'the name is taken. Choose another, or put the rule under "replace".',
    );
  }
  const torn = remove.find((name) => Object.hasOwn(replace, name));
  if (torn !== undefined) {
    throw ruleError(place, torn, "it is both replaced and removed. Do one or the other.");
  }

  const entries = Object.entries({ ...rules, ...replace });
  const index = changes.before === undefined ? 0 : names.indexOf(changes.before);
  const kept = (part: typeof entries): typeof entries =>
    part.filter(([name]) => !remove.includes(name));
  return Object.fromEntries([
    ...kept(entries.slice(0, index)),
    ...Object.entries(add),
    ...kept(entries.slice(index)),
  ]);
}
