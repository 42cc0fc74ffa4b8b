// Rules: patterns that make tokens.

import { checkKeys, checkText } from "../checks.js";
import { type Conventions, USUAL, underConventions } from "../conventions.js";
import { GrammarError } from "../errors.js";
import { hostInput } from "../host-input.js";
import { matchEnd, NO_MATCH, P, type Parser } from "../parsimmon.js";
import type { InvalidToken, PlainToken, Token, ValueToken } from "../token.js";
import { CATEGORIES, type Category } from "./category.js";
import { charOf, literal } from "./characters.js";
import { asParser, type Part } from "./combinators.js";
import { type Lexeme, lexeme, makeToken, parseLexeme } from "./lexeme.js";
import { fixFor, primitive, shapeOf } from "./pattern.js";
import { shape } from "./shape.js";
import { WORD_OPTIONS, type WordOptions } from "./vocabulary.js";

/** A Parsimmon parser that reads its own kind of token right where it stands. */
export interface Rule<T extends Token = Token> extends Parser<T> {
  /** The ways in which it matches, in order. */
  readonly lexemes: readonly Lexeme[];
  /** Parsimmon's `desc`, but the result is still a rule. */
  desc(description: string | string[]): this;
}

/** A rule whose tokens are trivia. */
export interface SkipRule<Kind extends string = string> extends Rule<PlainToken<Kind>> {
  /** Tells it from a rule that makes tokens. */
  readonly skips: true;
}

/** What every rule takes. Where it changes the mode in several ways, `pop` is first and `push` last. */
export interface RuleOptions {
  /** After the token, go back to the mode that was last put aside, if there is one. */
  pop?: boolean | 1;
  /** After the token, go on in this mode. */
  next?: string;
  /** After the token, put the current mode aside and go on in this one. */
  push?: string;
  /** What its tokens are to a highlighter. Default: what their text looks like. */
  category?: Category;
}

/** The options of `invalid` and `skip`. */
export interface MatchOptions extends RuleOptions {
  /** A test of the matched text. Where it fails, the later rules get their turn. */
  when?: (text: string) => boolean;
  /**
   * For a plain Parsimmon parser: a pattern for the most text that it could need. The parser sees
   * that text alone, which lets `stream` and `rescan` know how far the rule looks.
   */
  within?: Part;
}

/** The options of `token`. */
export interface TokenOptions<Value, Fields> extends MatchOptions {
  /** Makes the token's `value` from its text. */
  value?: (text: string) => Value;
  /** Further fields, the same on every token of the rule. */
  fields?: Fields & object;
}

const RULE_OPTIONS = ["push", "pop", "next", "category"];
const MATCH_OPTIONS = ["when", "within", ...RULE_OPTIONS];

/** A rule that makes a token of the given kind. */
export function token<Kind extends string, Value, Fields = unknown>(
  kind: Kind,
  pattern: Part,
  options: TokenOptions<Value, Fields> & { value: (text: string) => Value },
): Rule<ValueToken<Kind, Value> & NoInfer<Fields>>;
export function token<Kind extends string, Fields = unknown>(
  kind: Kind,
  pattern: Part,
  options?: TokenOptions<never, Fields>,
): Rule<PlainToken<Kind> & NoInfer<Fields>>;
export function token(
  kind: string,
  pattern: Part,
  options: TokenOptions<unknown, object> = {},
): Rule {
  checkOptions("token", options, ["value", "fields", ...MATCH_OPTIONS]);
  return ruleOf([
    lexemeOf(pattern, options, { kind, value: options.value, fields: options.fields }),
  ]);
}

/** A fallback: text that is recognisably wrong becomes one Invalid token with this code. */
export function invalid<Code extends string>(
  error: Code,
  pattern: Part,
  options: MatchOptions = {},
): Rule<InvalidToken<Code>> {
  checkOptions("invalid", options, MATCH_OPTIONS);
  return ruleOf([lexemeOf(pattern, options, { kind: "Invalid", error })]);
}

/** Text that is passed over, unless `trivia` asks for it. Its kind is `Whitespace` by default. */
export function skip<Kind extends string = "Whitespace">(
  pattern: Part,
  options: MatchOptions & { kind?: Kind } = {},
): SkipRule<NoInfer<Kind>> {
  checkOptions("skip", options, ["kind", ...MATCH_OPTIONS]);
  const kind = options.kind ?? "Whitespace";
  return ruleOf([lexemeOf(pattern, options, { kind, skipped: true })]) as SkipRule<Kind>;
}

/** One rule for a table of kinds and their fixed texts. The longest text that matches wins. */
export function tokenTable<Kind extends string>(
  spellings: Readonly<Record<Kind, string | readonly string[]>>,
  options: WordOptions & RuleOptions = {},
): Rule<PlainToken<NoInfer<Kind>>> {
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

function checkOptions(
  callee: string,
  options: TokenOptions<unknown, object>,
  known: string[],
): void {
  checkKeys(callee, options, known);
  const refuse = (name: string, wanted: string): never => {
    throw new GrammarError(`The option "${name}" of ${callee} must be ${wanted}.`);
  };
  const { value, when, pop, category } = options;
  if (value && typeof value !== "function") refuse("value", "a function of the text");
  if (when && typeof when !== "function") refuse("when", "a function of the text");
  if (pop && Number(pop) !== 1) refuse("pop", "true");
  if (category !== undefined && !CATEGORIES.includes(category)) {
    refuse("category", `one of: ${CATEGORIES.join(", ")}`);
  }
}

function lexemeOf(
  part: Part,
  options: MatchOptions,
  own: Pick<Lexeme, "kind"> & Partial<Lexeme>,
): Lexeme {
  const { when, pop, next, push, category } = options;
  const pattern = parserOrFault(part);
  const within = options.within === undefined ? undefined : parserOrFault(options.within);
  const read = shapeOf(pattern);
  const spelling = read.type === "text" && !read.ignoreCase ? read.text : undefined;
  return lexeme({
    pattern,
    within,
    spelling,
    when,
    pop: Boolean(pop),
    next,
    push,
    category,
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

/** The rule with other lexemes, or under a dialect's conventions. */
export const remade = (rule: Rule, lexemes: readonly Lexeme[], conventions: Conventions): Rule =>
  ruleOf(lexemes, conventions, descriptions.get(rule));

function ruleOf<T extends Token>(
  lexemes: readonly Lexeme[],
  conventions = USUAL,
  expected = [...new Set(lexemes.map(({ kind }) => kind))],
): Rule<T> {
  const read = (input: string, start: number): P.Reply<T> => {
    for (const candidate of lexemes) {
      const end = parseLexeme(candidate, input, start);
      if (end === NO_MATCH) continue;
      const { line, column } = hostInput(input).lines(conventions).locate(start);
      const found = makeToken(candidate, input.slice(start, end), start, end, line, column);
      return P.makeSuccess(end, found as T);
    }
    return P.makeFailure(start, expected);
  };
  const parser = P<T>((input, start) => underConventions(conventions, () => read(input, start)));
  const desc = (description: string | string[]): Rule<T> =>
    ruleOf(lexemes, conventions, [description].flat());
  const skips = lexemes.length > 0 && lexemes.every(({ skipped }) => skipped);
  const rule = Object.assign(parser, { lexemes, desc }, skips && { skips }) as Rule<T>;
  descriptions.set(rule, expected);
  return rule;
}
