import { hostInput } from "../embedding/host-input.js";
import { GrammarError } from "../errors.js";
import { matchEnd, NO_MATCH, P, type Parser, parserMethods } from "../parsimmon.js";
import type { InvalidToken, PlainToken, Token, ValueToken } from "../token.js";
import { spellingOf } from "./characters.js";
import { asParser, type Part, seq } from "./combinators.js";
import { type Lexeme, lexeme, makeToken, parseLexeme } from "./lexeme.js";
import { type WordOptions, wordEnding } from "./vocabulary.js";

/** A Parsimmon parser that reads its own kind of token right where it stands. */
export interface Rule<T extends Token = Token> extends Parser<T> {
  readonly lexemes: readonly Lexeme[];
  desc(description: string | string[]): this;
}

/** A rule whose tokens are trivia. */
export interface SkipRule<Kind extends string = string> extends Rule<PlainToken<Kind>> {
  readonly skips: true;
}

export interface MatchOptions {
  /** A test of the matched text. Where it fails, the later rules get their turn. */
  when?: (text: string) => boolean;
  /**
   * For a plain Parsimmon parser: a pattern for the most text that it could need. The parser sees
   * that text alone, which lets `stream` and `rescan` know how far the rule looks.
   */
  within?: Part;
}

export interface TokenOptions<Value, Fields> extends MatchOptions {
  /** Makes the token's `value` from its text. */
  value?: (text: string) => Value;
  /** Further fields, the same on every token of the rule. */
  fields?: Fields & object;
}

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
  const { value, fields } = options;
  return ruleOf([lexeme({ kind, value, fields, ...matching(pattern, options) })]);
}

/** A fallback: text that is recognisably wrong becomes one Invalid token with this code. */
export function invalid<Code extends string>(
  error: Code,
  pattern: Part,
  options: MatchOptions = {},
): Rule<InvalidToken<Code>> {
  return ruleOf([lexeme({ kind: "Invalid", error, ...matching(pattern, options) })]);
}

/** Text that is passed over, unless `trivia` asks for it. Its kind is `Whitespace` by default. */
export function skip<Kind extends string = "Whitespace">(
  pattern: Part,
  options: MatchOptions & { kind?: Kind } = {},
): SkipRule<NoInfer<Kind>> {
  const kind = options.kind ?? "Whitespace";
  const rule = ruleOf<PlainToken<Kind>>([
    lexeme({ kind, skipped: true, ...matching(pattern, options) }),
  ]);
  return Object.assign(rule, { skips: true as const });
}

/** One rule for a table of kinds and their fixed texts. The longest text that matches wins. */
export function tokenTable<Kind extends string>(
  spellings: Readonly<Record<Kind, string>>,
  options: WordOptions = {},
): Rule<PlainToken<NoInfer<Kind>>> {
  const endingAfter = wordEnding(options);
  const longestFirst = Object.entries<string>(spellings).sort(
    ([, a], [, b]) => b.length - a.length,
  );
  return ruleOf(
    longestFirst.map(([kind, spelling]) =>
      lexeme({ kind, spelling, pattern: seq(spelling, endingAfter(spelling)) }),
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

function matching(
  part: Part,
  { when, within }: MatchOptions,
): Pick<Lexeme, "pattern" | "spelling" | "confirm"> {
  const pattern = asParser(part);
  const spelling = spellingOf(pattern);
  // What is no parser is left for `defineDialect` to refuse, as it knows the rule's name.
  if (within === undefined || !P.isParser(pattern)) {
    return {
      pattern,
      spelling,
      confirm: when && ((text) => (when(text) ? text.length : NO_MATCH)),
    };
  }
  const confirm = (text: string): number => {
    const length = matchEnd(pattern, text, 0);
    return length === NO_MATCH || when?.(text.slice(0, length)) === false ? NO_MATCH : length;
  };
  return { pattern: asParser(within), spelling, confirm };
}

function ruleOf<T extends Token>(lexemes: Lexeme[]): Rule<T> {
  const expected = [...new Set(lexemes.map(({ kind }) => kind))];
  const parser = P<T>((input, start) => {
    for (const candidate of lexemes) {
      const end = parseLexeme(candidate, input, start);
      if (end === NO_MATCH) continue;
      const { line, column } = hostInput(input).lines.locate(start);
      const found = makeToken(candidate, input.slice(start, end), start, end, line, column);
      return P.makeSuccess(end, found as T);
    }
    return P.makeFailure(start, expected);
  });
  return Object.assign(parser, { lexemes, desc: describeRule<T> });
}

/** Parsimmon's `desc`, but the result is still a rule. */
function describeRule<T extends Token>(this: Rule<T>, description: string | string[]): Rule<T> {
  const described = parserMethods.desc.call(this, description) as Parser<T>;
  return Object.assign(described, { ...this, ...described }) as Rule<T>;
}
