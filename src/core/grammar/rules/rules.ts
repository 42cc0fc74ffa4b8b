// Rules: patterns that make tokens.

import { checkText } from "../../checks.js";
import { Expected } from "../../combinators/expected.js";
import { type ContextArgument, inRule, NO_CONTEXT, outsideParse } from "../../combinators/scope.js";
import { type Conventions, USUAL } from "../../conventions.js";
import { GrammarError } from "../../errors.js";
import { matchEnd, NO_MATCH, P, type Parser } from "../../parsimmon.js";
import type { InvalidToken, PlainToken, Token, ValueToken } from "../../token.js";
import { charOf, literal } from "../patterns/characters.js";
import { asParser, type Part } from "../patterns/combinators.js";
import { fixFor, fromStep, primitive, shapeOf } from "../patterns/pattern.js";
import { shape } from "../patterns/shape.js";
import { WORD_OPTIONS, type WordOptions } from "../patterns/vocabulary.js";
import { type Lexeme, lexeme, makeToken, parseLexeme } from "./lexeme.js";
import {
  checkOptions,
  MATCH_OPTIONS,
  type MatchOptions,
  RULE_OPTIONS,
  type RuleOptions,
  TOKEN_OPTIONS,
  type TokenOptions,
} from "./rule-options.js";

/**
 * For the compiler alone: what a rule knows of the dialect in whose definition it is written.
 *
 * [Note: inferred contexts] The compiler checks the calls within an argument before it has inferred
 * anything from the rest, unless the callee has a generic overload that returns a function. So each
 * maker of rules has one such, which no call can match, and its rule learns these two types.
 */
export interface InDialect<Context, Mode> {
  /** Never there. As a method, it lets a rule that was written elsewhere into any dialect. */
  inDialect?(context: Context, mode: Mode): void;
}

/** A Parsimmon parser that reads its own kind of token right where it stands. */
export interface Rule<T extends Token = Token, Context = unknown, Mode = string>
  extends Parser<T>,
    InDialect<Context, Mode> {
  /** The ways in which it matches, in order. */
  readonly lexemes: readonly Lexeme[];
  /** Parsimmon's `desc`, but the result is still a rule. */
  desc(description: string | string[]): this;
}

/** A rule whose tokens are trivia. */
export interface SkipRule<Kind extends string = string, Context = unknown, Mode = string>
  extends Rule<PlainToken<Kind>, Context, Mode> {
  /** Tells it from a rule that makes tokens. */
  readonly skips: true;
}

/** A rule that makes a token of the given kind. */
export function token<
  Kind extends string,
  Value,
  Fields = unknown,
  Context = unknown,
  Mode = string,
  To extends string = never,
>(
  kind: Kind,
  pattern: Part,
  options: TokenOptions<Value, Fields, Context, Mode, To> &
    ({ value: object } | { groups: object }),
): Rule<ValueToken<Kind, Value> & NoInfer<Fields>, Context, Mode>;
export function token<Later>(no: never, call: never, fits: never, here: never): () => Later;
export function token<
  Kind extends string,
  Fields = unknown,
  Context = unknown,
  Mode = string,
  To extends string = never,
>(
  kind: Kind,
  pattern: Part,
  options?: TokenOptions<never, Fields, Context, Mode, To>,
): Rule<PlainToken<Kind> & NoInfer<Fields>, Context, Mode>;
export function token(kind: string, pattern: Part, options: object = {}): unknown {
  checkOptions("token", options, TOKEN_OPTIONS);
  const { groups, fields } = options;
  const value = groups ? fromGroups(kind, parserOrFault(pattern), groups) : options.value;
  const copy = typeof fields === "object" ? { ...fields } : fields;
  return ruleOf([lexemeOf(pattern, options, { kind, value, fields: copy })]);
}

function fromGroups(
  kind: string,
  pattern: Parser<unknown>,
  make: (groups: Record<string, string>) => unknown,
): (text: string) => unknown {
  const read = shapeOf(pattern);
  const find = read.type === "regex" ? read.groups : undefined;
  if (typeof find === "function") {
    return (text) => make(find(text, 0, text.length) as Record<string, string>);
  }
  const problem = find ?? "its pattern must be one regex with named groups, as in /(?<n>\\d+)px/.";
  throw new GrammarError(`The token "${kind}" has the option "groups", but ${problem}`);
}

/** A fallback: text that is recognisably wrong becomes one Invalid token with this code. */
export function invalid<Later>(error: never, pattern: Part): () => Later;
/** A fallback: text that is recognisably wrong becomes one Invalid token with this code. */
export function invalid<
  Code extends string,
  Context = unknown,
  Mode = string,
  To extends string = never,
>(
  error: Code,
  pattern: Part,
  options?: MatchOptions<Context, Mode, To>,
): Rule<InvalidToken<Code>, Context, Mode>;
export function invalid(error: string, pattern: Part, options: object = {}): unknown {
  checkOptions("invalid", options, MATCH_OPTIONS);
  return ruleOf([lexemeOf(pattern, options, { kind: "Invalid", error })]);
}

/** Text that is passed over, unless `trivia` asks for it. */
export function skip<Later>(pattern: never): () => Later;
/** Text that is passed over, unless `trivia` asks for it. Its kind is `Whitespace` by default. */
export function skip<
  Kind extends string = "Whitespace",
  Context = unknown,
  Mode = string,
  To extends string = never,
>(
  pattern: Part,
  options?: MatchOptions<Context, Mode, To> & { kind?: Kind },
): SkipRule<NoInfer<Kind>, Context, Mode>;
export function skip(pattern: Part, options: MatchOptions & { kind?: string } = {}): unknown {
  checkOptions("skip", options, ["kind", ...MATCH_OPTIONS]);
  const kind = options.kind ?? "Whitespace";
  return ruleOf([lexemeOf(pattern, options, { kind, skipped: true })]);
}

/** One rule for a table of kinds and their fixed texts. */
export function tokenTable<Later>(spellings: never): () => Later;
/** One rule for a table of kinds and their fixed texts. The longest text that matches wins. */
export function tokenTable<
  Kind extends string,
  Context = unknown,
  Mode = string,
  To extends string = never,
>(
  spellings: Readonly<Record<Kind, string | readonly string[]>>,
  options?: WordOptions & RuleOptions<Context, Mode, To>,
): Rule<PlainToken<NoInfer<Kind>>, Context, Mode>;
export function tokenTable(
  spellings: Readonly<Record<string, string | readonly string[]>>,
  options: WordOptions & RuleOptions = {},
): unknown {
  checkOptions("tokenTable", options, [...WORD_OPTIONS, ...RULE_OPTIONS]);
  const { wholeWord = "", ignoreCase } = options;
  const entries = Object.entries<string | readonly string[]>(spellings).flatMap(([kind, texts]) =>
    [texts].flat().map((text) => ({ kind, text: checkText(`tokenTable, for ${kind},`, text) })),
  );
  const inWord = charOf(wholeWord);
  const patternOf = (text: string): Part => {
    const spelled = literal(text, { ignoreCase });
    // A faulty set goes in too, for `defineDialect` to refuse.
    const endsInWord =
      shapeOf(inWord).fault !== undefined ||
      matchEnd(inWord, [...text].at(-1) ?? "", 0) !== NO_MATCH;
    return endsInWord ? spelled.notFollowedBy(inWord) : spelled;
  };
  return ruleOf(
    entries
      .sort((a, b) => b.text.length - a.text.length)
      .map(({ kind, text }) =>
        lexemeOf(patternOf(text), options, { kind, spelling: ignoreCase ? undefined : text }),
      ),
  );
}

/** Several rules under one name, tried in order. */
export function firstOf<Rules extends Rule[]>(
  ...rules: Rules
): Rule<Extract<P.UnParser<Rules[number]>, Token>> {
  if (!rules.every((rule) => rule?.lexemes)) {
    throw new GrammarError("firstOf takes rules. Wrap a parser in token or invalid, or use alt.");
  }
  return ruleOf(rules.flatMap((rule) => rule.lexemes));
}

function lexemeOf(
  part: Part,
  options: MatchOptions,
  own: Pick<Lexeme, "kind"> & Partial<Lexeme>,
): Lexeme {
  if (typeof ("error" in own ? own.error : own.kind) !== "string") {
    throw new GrammarError('A kind or an error code is a string, as in token("Name", pattern).');
  }
  const pattern = parserOrFault(part);
  const read = shapeOf(pattern);
  return lexeme({
    ...options,
    when: options.when as Lexeme["when"],
    pattern,
    within: options.within === undefined ? undefined : parserOrFault(options.within),
    spelling: read.type === "text" && !read.ignoreCase ? read.text : undefined,
    empty: Boolean(options.empty),
    repeats: options.empty === "repeat",
    pop: Boolean(options.pop),
    after: options.after?.slice(),
    notAfter: options.notAfter?.slice(),
    ...own,
  });
}

/** What is no parser is left for `defineDialect` to refuse, as it knows the rule's name. */
function parserOrFault(part: Part): Parser<unknown> {
  if (typeof part === "string" || P.isParser(part)) return asParser(part);
  const fault = `its pattern is not a parser. ${fixFor(part)}`;
  return primitive("", shape({ type: "choice", parts: [] }, { fault }), () => NO_MATCH);
}

const descriptions = new WeakMap<Rule, string[]>();

/** What a rule knows of its dialect when Parsimmon runs it alone. */
export interface Home {
  readonly conventions: Conventions;
  readonly context: ContextArgument;
}

/** The rule with other lexemes, or in a dialect. */
export const remade = (rule: Rule, lexemes: readonly Lexeme[], home: Home): Rule =>
  ruleOf(lexemes, home, descriptions.get(rule));

function ruleOf<T extends Token>(
  lexemes: readonly Lexeme[],
  home: Home = { conventions: USUAL, context: NO_CONTEXT },
  expected = [...new Set(lexemes.map(({ kind }) => kind))],
): Rule<T> {
  const { conventions, context } = home;
  const failure = new Expected(expected);
  const parser = fromStep<T>((run, at) => {
    const { input } = run;
    const from = Math.floor(at);
    let to = NO_MATCH;
    const matches = (each: Lexeme): boolean => {
      to = parseLexeme(each, input, from);
      return to !== NO_MATCH;
    };
    const found = inRule(conventions, () => lexemes.find(matches), context);
    if (found === undefined) return run.fail(at, failure);
    const { start, end, line, column } = run.openParse().spanOf(from, to, conventions);
    run.value = outsideParse(() =>
      makeToken(found, input.slice(from, to), start, end, line, column),
    );
    return Math.max(at, to);
  });
  const desc = (description: string | string[]): Rule<T> =>
    ruleOf(lexemes, home, [description].flat());
  const skips = lexemes.length > 0 && lexemes.every(({ skipped }) => skipped);
  const rule = Object.assign(parser, { lexemes, desc }, skips && { skips }) as Rule<T>;
  descriptions.set(rule, expected);
  return rule;
}
