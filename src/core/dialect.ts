// The type of a dialect, and of what defines one.

import type { Range } from "./checks.js";
import type { ColumnUnit } from "./conventions.js";
import type { Diagnostic } from "./diagnostics/diagnostic.js";
import type { ShortWording, Wording } from "./diagnostics/explain.js";
import type { Lexer, LexerOptions } from "./drivers/cursor.js";
import type { TokenizeOptions } from "./drivers/options.js";
import type { Edit } from "./drivers/rescan.js";
import type { TokenStream } from "./drivers/stream.js";
import type { TokenTable } from "./drivers/table.js";
import type { Category } from "./grammar/rules/category.js";
import type { Layout } from "./grammar/rules/layout.js";
import type { RuleChanges, RuleSet } from "./grammar/rules/rule-set.js";
import type { InDialect, Rule, SkipRule } from "./grammar/rules/rules.js";
import type { Parser } from "./parsimmon.js";
import type { InvalidToken, OfKind, PlainToken, Token } from "./token.js";

/** A token language. `T` is the union of its tokens, and `Trivia` of what it skips. */
export interface Dialect<
  T extends Token = Token,
  Rules = Readonly<Record<string, Rule>>,
  Trivia extends Token = Token,
  Modes = Readonly<Record<string, Readonly<Record<string, Rule>>>>,
  Context = unknown,
> {
  /** Its name in messages. */
  readonly id: string;
  /** Every kind but those of trivia. */
  readonly kinds: readonly string[];
  /** The codes of its `invalid` rules. */
  readonly errorCodes: readonly string[];
  /** The sentences for its error codes, and its warnings. */
  readonly wording: Wording;
  /** The kind of its end token, if it has one. */
  readonly end: string | null;
  /** The characters that end a line. */
  readonly lineEnds: string;
  /** Whether it skips a byte-order mark. */
  readonly byteOrderMark: boolean;
  /** What its columns count. */
  readonly columns: ColumnUnit;
  /** Which rule wins where several match. */
  readonly match: "first" | "longest";
  /** Its layout, if it has one. */
  readonly layout: Layout | undefined;
  /** Its context at the start of a source, or `undefined` if it has none. */
  readonly context: Context;

  /** What one of its tokens is to a highlighter. Its mode and rule tell apart those that share a kind. */
  categoryOf(token: Pick<Token, "kind" | "text">, mode?: string, rule?: string): Category;

  /** All the tokens of a source, or of a fragment of it. */
  tokenize<Asked extends boolean = false>(
    source: string,
    options?: TokenizeOptions<Asked> & Range,
  ): (T | IfAsked<Asked, Trivia>)[];

  /** A pull cursor over the same tokens. */
  lexer<Asked extends boolean = false>(
    source: string,
    options?: LexerOptions<Asked>,
  ): Lexer<T | IfAsked<Asked, Trivia>>;

  /** The same tokens, of a source that comes in pieces. */
  stream<Asked extends boolean = false>(
    options?: TokenizeOptions<Asked>,
  ): TokenStream<T | IfAsked<Asked, Trivia>>;

  /** `stream`, over an iterable of text. */
  tokenizeChunks<Asked extends boolean = false>(
    chunks: Chunks,
    options?: TokenizeOptions<Asked>,
  ): AsyncGenerator<T | IfAsked<Asked, Trivia>, void>;

  /** The same tokens as a compact table, which suits large sources and editors. */
  scan<Asked extends boolean = false>(
    source: string,
    options?: { trivia?: Asked },
  ): TokenTable<T | IfAsked<Asked, Trivia>>;

  /** The table of the edited source. The old table stays as it was. */
  rescan<Scanned extends Token>(table: TokenTable<Scanned>, edit: Edit): TokenTable<Scanned>;

  /** An error for each Invalid token and each mode left open, and the dialect's warnings, in source order. */
  diagnose(source: string, fragment: Range | undefined): Diagnostic[];
  /** The same, for the whole source. */
  diagnose(source: string): Diagnostic[];

  /** Each rule alone: it skips no trivia, and gives way to no earlier rule. */
  readonly rules: Rules;
  /** The rules of each mode but the main one. */
  readonly modes: Modes;
  /** Skips trivia and reads one token. Fails at the end of input. */
  readonly token: Parser<T>;
  /** The next token, if it has this kind and, where given, this text. A list means any of them. */
  kind<Kind extends T["kind"]>(
    kind: Kind | readonly Kind[],
    text?: string | readonly string[],
  ): Parser<OfKind<T, Kind>>;
  /** Skips what the dialect skips, and yields that text. */
  readonly trivia: Parser<string>;
  /** Takes nothing, and yields the trivia before the next token that has any text, such as its comments. */
  readonly leadingTrivia: Parser<Trivia[]>;

  /** A new dialect, with rules added, replaced or removed. */
  extend<
    Own,
    Added extends Parsers<Added> = NoRules,
    Replaced extends Parsers<Replaced> = NoRules,
    Removed extends string = never,
    Changes extends ModeChanges = NoRules,
    Everywhere extends AnyChanges = NoRules,
    Made extends string = never,
    OwnContext = undefined,
  >(
    // Through `this`, so that a dialect with known rules is still a plain `Dialect`.
    this: { readonly rules: Own; readonly context?: OwnContext },
    changes: Extension<
      Added,
      Replaced,
      Removed,
      Changes,
      NoInfer<keyof Own & string>,
      Everywhere,
      Made,
      OwnContext
    >,
  ): Dialect<
    | T
    | TokensOf<Added>
    | TokensOf<Replaced>
    | TokensOfModes<NewRulesOf<Changes>>
    | TokensOf<NewRules<Everywhere>>
    | TokensOfLayout<NoInfer<Made>>,
    Omit<Own, Removed | keyof Replaced> & AsRules<NoInfer<Added & Replaced> & NewRules<Everywhere>>,
    | Trivia
    | TriviaOf<Added>
    | TriviaOf<Replaced>
    | TriviaOfModes<NewRulesOf<Changes>>
    | TriviaOf<NewRules<Everywhere>>
    | TriviaOfLayout<NoInfer<Made>>,
    Modes & AsModes<NewRulesOf<NoInfer<Changes>>>,
    NoInfer<OwnContext>
  >;
}

/** A dialect's type, with a name for the union of its tokens. */
export type WithTokens<
  D extends { rules: unknown },
  T extends Token,
  Trivia extends string = "Whitespace",
> = Dialect<T, D["rules"], PlainToken<Trivia | "ByteOrderMark">, NoRules, undefined>;

/** What a definition may say besides its rules, and `extend` may change. */
interface DialectSettings<Made extends string, Context> {
  /** Sentences for the error codes, and warnings. */
  wording?: ShortWording;
  /** The characters that end a line. Where CR and LF both do, CRLF ends one line. Default: LF. */
  lineEnds?: string | readonly string[];
  /** `false` makes U+FEFF at offset 0 a character like any other. By default it is skipped. */
  byteOrderMark?: boolean;
  /** What a column counts. Default: code points. */
  columns?: ColumnUnit;
  /** Whether the first rule that matches wins, or the longest and of those the first. Default: first. */
  match?: "first" | "longest";
  /** Adds tokens for the shape of the lines. Make it with `indentation`. */
  layout?: Layout<Made>;
  /** A value of your own, as it is at the start of a source. Rules replace it with `update`. */
  context?: Context;
}

/** What `defineDialect` takes. */
export interface Definition<
  Rules extends RuleSet,
  End extends string | null,
  Modes extends ModeSet = NoRules,
  Made extends string = string,
  Context = unknown,
  Mode extends string = string,
> extends DialectSettings<Made, Context> {
  /** A name for messages. */
  id: string;
  /** Tried in order. A character that none accepts becomes Invalid `invalid-character`. */
  rules: Rules & RulesIn<Context, Mode | "main">;
  /** Further sets of rules, for `push` and `next` to name. `rules` is the mode "main". */
  modes?: Modes & { readonly [Name in Mode]: RulesIn<Context, Mode | "main"> };
  /** The kind of the empty last token, or `null` for none. Default: `EOF`. */
  end?: End;
}

/** What `extend` takes. */
export interface Extension<
  Added,
  Replaced,
  Removed,
  Changes = NoRules,
  Names extends string = never,
  Everywhere = AnyChanges,
  Made extends string = string,
  Context = unknown,
> extends RuleChanges<Added & RulesIn<Context>, Replaced & RulesIn<Context>, Removed, Names>,
    DialectSettings<Made, Context> {
  /** A name for messages. Default: the old one, and a `+`. */
  id?: string;
  /** Changes to the rules of other modes. Adding to a mode that is not there makes it. */
  modes?: Changes & Readonly<Record<string, ChangesIn<Context>>>;
  /** Changes to every mode, the main one and new ones too. They are made last. */
  everyMode?: Everywhere & ChangesIn<Context>;
}

/** Tells each rule of a set about its dialect: see [Note: inferred contexts]. */
type RulesIn<Context, Mode = string> = NoInfer<
  Readonly<
    Record<
      string,
      Parser<unknown> & InDialect<[Context] extends [undefined] ? unknown : Context, Mode>
    >
  >
>;
type ChangesIn<Context> = RuleChanges<RulesIn<Context>, RulesIn<Context>, string>;
export type AnyChanges = RuleChanges<RuleSet, RuleSet, string>;

export type ModeSet = Readonly<Record<string, RuleSet>>;
export type ModeChanges = Readonly<Record<string, AnyChanges>>;
/** An empty set of rules, or of modes. */
export type NoRules = Record<never, never>;

type NewRules<Changes> = (Changes extends { add: infer Added } ? Added : NoRules) &
  (Changes extends { replace: infer Replaced } ? Replaced : NoRules);
type NewRulesOf<Changes> = { [Mode in keyof Changes]: NewRules<Changes[Mode]> };
type Parsers<Rules> = { readonly [Name in keyof Rules]: Parser<unknown> };
type Chunks = AsyncIterable<string> | Iterable<string>;
type IfAsked<Asked, Trivia> = true extends Asked ? Trivia : never;

/** The rules as a dialect has them, with each bare parser made a rule. */
export type AsRules<Rules> = {
  readonly [Name in keyof Rules]: Rules[Name] extends SkipRule<infer Kind>
    ? SkipRule<Kind>
    : Rule<Rules[Name] extends Rule<infer T> ? T : PlainToken<Name & string>>;
};

/** The tokens that a set of rules makes, trivia aside. An editor shows them as a plain union. */
export type TokensOf<Rules> = {
  [Name in keyof Rules]: Rules[Name] extends { skips: true }
    ? never
    : Rules[Name] extends Rule<infer T>
      ? T
      : PlainToken<Name & string>;
}[keyof Rules] extends infer Each extends Token
  ? Each
  : never;

/** The trivia that a set of rules makes. */
export type TriviaOf<Rules> = {
  [Name in keyof Rules]: Rules[Name] extends SkipRule<infer Kind> ? PlainToken<Kind> : never;
}[keyof Rules] extends infer Each extends Token
  ? Each
  : never;

/** Each mode's rules, as a dialect has them. */
export type AsModes<Modes> = { readonly [Mode in keyof Modes]: AsRules<Modes[Mode]> };
/** The tokens that some modes make, trivia aside. */
export type TokensOfModes<Modes> = { [Mode in keyof Modes]: TokensOf<Modes[Mode]> }[keyof Modes];
/** The trivia that some modes make. */
export type TriviaOfModes<Modes> = { [Mode in keyof Modes]: TriviaOf<Modes[Mode]> }[keyof Modes];
/** The tokens that a layout adds, if there is one. */
export type TokensOfLayout<Made extends string> = [Made] extends [never]
  ? never
  : PlainToken<Made> | InvalidToken<"inconsistent-dedent" | "mixed-indentation">;
/** The trivia that a layout makes of newlines, if there is one. */
export type TriviaOfLayout<Made extends string> = [Made] extends [never]
  ? never
  : PlainToken<"Whitespace">;
