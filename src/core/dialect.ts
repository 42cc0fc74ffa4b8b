import type { Diagnostic } from "./diagnostics/diagnostic.js";
import type { Wording } from "./diagnostics/explain.js";
import type { Lexer } from "./drivers/cursor.js";
import type { TokenizeOptions } from "./drivers/options.js";
import type { Edit } from "./drivers/rescan.js";
import type { TokenStream } from "./drivers/stream.js";
import type { TokenTable } from "./drivers/table.js";
import type { RuleChanges, RuleSet } from "./grammar/rule-set.js";
import type { Rule, SkipRule } from "./grammar/rules.js";
import type { Parser } from "./parsimmon.js";
import type { OfKind, PlainToken, Token } from "./token.js";

/** A token language. `T` is the union of its tokens, and `Trivia` of what it skips. */
export interface Dialect<
  T extends Token = Token,
  Rules = Readonly<Record<string, Rule>>,
  Trivia extends Token = Token,
> {
  readonly id: string;
  /** Every kind but those of trivia. */
  readonly kinds: readonly string[];
  /** The codes of its `invalid` rules. */
  readonly errorCodes: readonly string[];
  readonly wording: Wording;

  tokenize(source: string, options?: WithoutTrivia): T[];
  tokenize(source: string, options?: TokenizeOptions): (T | Trivia)[];

  /** A pull cursor over the same tokens. */
  lexer(source: string, options?: WithoutTrivia): Lexer<T>;
  lexer(source: string, options?: TokenizeOptions): Lexer<T | Trivia>;

  stream(options?: WithoutTrivia): TokenStream<T>;
  stream(options?: TokenizeOptions): TokenStream<T | Trivia>;

  /** `stream`, over an iterable of text. */
  tokenizeChunks(chunks: Chunks, options?: WithoutTrivia): AsyncGenerator<T, void>;
  tokenizeChunks(chunks: Chunks, options?: TokenizeOptions): AsyncGenerator<T | Trivia, void>;

  scan(source: string, options?: { trivia?: false }): TokenTable<T>;
  scan(source: string, options?: { trivia?: boolean }): TokenTable<T | Trivia>;

  /** The table of the edited source. The old table stays as it was. */
  rescan<Scanned extends Token>(table: TokenTable<Scanned>, edit: Edit): TokenTable<Scanned>;

  /** An error for each Invalid token, and the dialect's warnings, in source order. */
  diagnose(source: string): Diagnostic[];

  /** Each rule alone: it skips no trivia, and gives way to no earlier rule. */
  readonly rules: Rules;
  /** Skips trivia and reads one token. Fails at the end of input. */
  readonly token: Parser<T>;
  /** The next token, if it has this kind and, where given, this text. A list means any of them. */
  kind<Kind extends T["kind"]>(
    kind: Kind | readonly Kind[],
    text?: string | readonly string[],
  ): Parser<OfKind<T, Kind>>;
  /** Skips what the dialect skips, and yields that text. */
  readonly trivia: Parser<string>;

  /** A new dialect, with rules added, replaced or removed. */
  extend<
    Own,
    Added extends Parsers<Added> = NoRules,
    Replaced extends Parsers<Replaced> = NoRules,
    Removed extends string = never,
  >(
    // Through `this`, so that a dialect with known rules is still a plain `Dialect`.
    this: { readonly rules: Own },
    changes: Extension<Added, Replaced, Removed>,
  ): Dialect<
    T | TokensOf<Added> | TokensOf<Replaced>,
    Omit<Own, Removed | keyof Replaced> & AsRules<Added & Replaced>,
    Trivia | TriviaOf<Added> | TriviaOf<Replaced>
  >;
}

export interface Definition<Rules extends RuleSet, End extends string | null> {
  id: string;
  /** Tried in order. A character that none accepts becomes Invalid `invalid-character`. */
  rules: Rules;
  /** The kind of the empty last token, or `null` for none. Default: `EOF`. */
  end?: End;
  wording?: Wording;
}

export interface Extension<Added, Replaced, Removed> extends RuleChanges<Added, Replaced, Removed> {
  id?: string;
  wording?: Wording;
}

type NoRules = Record<never, never>;
type Parsers<Rules> = { readonly [Name in keyof Rules]: Parser<unknown> };
type Chunks = AsyncIterable<string> | Iterable<string>;
type WithoutTrivia = TokenizeOptions & { trivia?: false };

export type AsRules<Rules> = {
  readonly [Name in keyof Rules]: Rules[Name] extends { lexemes: unknown }
    ? Rules[Name]
    : Rule<PlainToken<Name & string>>;
};

/** The tokens that a set of rules makes, trivia aside. */
export type TokensOf<Rules> = {
  [Name in keyof Rules]: Rules[Name] extends { skips: true }
    ? never
    : Rules[Name] extends Rule<infer T>
      ? T
      : PlainToken<Name & string>;
}[keyof Rules];

export type TriviaOf<Rules> = {
  [Name in keyof Rules]: Rules[Name] extends SkipRule<infer Kind> ? PlainToken<Kind> : never;
}[keyof Rules];
