// Makes dialects: puts the drivers and the token parsers around a definition's rules.
import { assertText, type Range, refuseOthers } from "./checks.js";
import { type AnyDefinition, type AnyExtension, checked, extended } from "./definition.js";
import type {
  AsModes,
  AsRules,
  Definition,
  Dialect,
  ModeSet,
  NoRules,
  TokensOf,
  TokensOfLayout,
  TokensOfModes,
  TriviaOf,
  TriviaOfLayout,
  TriviaOfModes,
} from "./dialect.js";
import { cursorOn } from "./drivers/cursor.js";
import { diagnose } from "./drivers/diagnose.js";
import { LEXER_OPTIONS, settingsFrom, TOKENIZE_OPTIONS } from "./drivers/options.js";
import { passageOf } from "./drivers/passage.js";
import { TokenReader } from "./drivers/reader.js";
import { rescan } from "./drivers/rescan.js";
import { readChunks, Stream } from "./drivers/stream.js";
import { scan } from "./drivers/table.js";
import {
  kindParser,
  kindsOf,
  leadingTriviaParser,
  tokenParser,
  triviaParser,
} from "./embedding/token-parsers.js";
import type { Limits } from "./engine/automaton/automaton.js";
import { categorizer } from "./engine/categories.js";
import { Lexicon } from "./engine/lexicon.js";
import { sealed } from "./genuine.js";
import { MAIN, type RuleSet } from "./grammar/rules/rule-set.js";
import type { InvalidToken, PlainToken } from "./token.js";

/** Makes a dialect from named rules. A faulty one is refused with a GrammarError. */
export function defineDialect<
  Rules extends RuleSet,
  End extends string | null = "EOF",
  Modes extends ModeSet = NoRules,
  Made extends string = never,
  Context = undefined,
  Mode extends string = keyof Modes & string,
>(
  definition: Definition<Rules, End, Modes, Made, Context, Mode>,
): Dialect<
  | TokensOf<Rules>
  | TokensOfModes<Modes>
  | TokensOfLayout<NoInfer<Made>>
  | InvalidToken<"invalid-character">
  | PlainToken<End & string>,
  AsRules<NoInfer<Rules>>,
  | TriviaOf<Rules>
  | TriviaOfModes<Modes>
  | TriviaOfLayout<NoInfer<Made>>
  | PlainToken<"ByteOrderMark">,
  AsModes<NoInfer<Modes>>,
  NoInfer<Context>
>;
// A rest parameter, for webpack. See [Note: webpack and wrappers].
export function defineDialect(...[definition]: [AnyDefinition]): unknown {
  return assemble(definition);
}

const lexicons = new WeakMap<object, Lexicon>();

export function lexiconOf(dialect: object): Lexicon {
  const lexicon = lexicons.get(dialect);
  if (lexicon === undefined) throw new TypeError('Expected a dialect, such as dialect("uexl").');
  return lexicon;
}

/** `defineDialect`, but with the engine's limits open to tests. */
export function assemble(definition: AnyDefinition, limits?: Limits): Dialect {
  const declaration = checked(definition);
  const { id, end, wording, conventions, match, layout, context } = declaration;
  const { [MAIN]: rules = {}, ...modes } = declaration.modes;
  const lexicon = new Lexicon(declaration, limits);
  const declared = lexicon.lexemes.filter(
    ({ rule, spelling }) => rule !== undefined || spelling === "",
  );

  const dialect: Dialect = {
    id,
    kinds: kindsOf(lexicon),
    errorCodes: [...new Set(declared.flatMap(({ error }) => error ?? []))],
    wording,
    end,
    columns: "codepoint",
    ...conventions,
    match,
    layout,
    context,
    rules,
    modes: Object.freeze(modes),
    categoryOf: categorizer(lexicon),
    token: tokenParser(lexicon),
    trivia: triviaParser(lexicon),
    leadingTrivia: leadingTriviaParser(lexicon),
    kind: ((kind, text) =>
      kindParser(
        lexicon,
        [kind].flat(),
        text === undefined ? text : [text].flat(),
      )) as Dialect["kind"],
    tokenize(source, options) {
      const passage = passageOf(source, options, conventions);
      return new TokenReader(lexicon, passage, settingsFrom(options, TOKENIZE_OPTIONS)).readAll();
    },
    lexer: (source, options) =>
      cursorOn(source, options, settingsFrom(options, LEXER_OPTIONS), lexicon, lexiconOf),
    stream: (options) => new Stream(lexicon, settingsFrom(options)),
    tokenizeChunks: (chunks, options) =>
      readChunks(new Stream(lexicon, settingsFrom(options)), chunks),
    scan(source, options) {
      assertText(source);
      refuseOthers(options, ["trivia"]);
      return scan({ lexicon, trivia: options?.trivia ?? false }, source);
    },
    rescan: ((table, edit) => rescan(lexicon, table, edit) as unknown) as Dialect["rescan"],
    diagnose: (source: string, fragment?: Range) => diagnose(lexicon, source, fragment),
    extend: ((changes: AnyExtension) =>
      assemble(extended(dialect, changes), limits) as unknown) as Dialect["extend"],
  };
  lexicons.set(dialect, lexicon);
  return sealed(dialect);
}
