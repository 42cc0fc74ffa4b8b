// Makes dialects: checks a definition, and puts the drivers and token parsers around its rules.

import { assertText, checkKeys } from "./checks.js";
import { type Conventions, USUAL } from "./conventions.js";
import { Diagnoser } from "./diagnostics/diagnoser.js";
import { mergeWording } from "./diagnostics/explain.js";
import type {
  AsModes,
  AsRules,
  Definition,
  Dialect,
  Extension,
  ModeChanges,
  ModeSet,
  NoRules,
  TokensOf,
  TokensOfModes,
  TriviaOf,
  TriviaOfModes,
} from "./dialect.js";
import { Cursor } from "./drivers/cursor.js";
import {
  LEXER_OPTIONS,
  refuseOthers,
  settingsFrom,
  type TokenizeOptions,
} from "./drivers/options.js";
import { TokenReader } from "./drivers/reader.js";
import { rescan } from "./drivers/rescan.js";
import { readChunks, Stream } from "./drivers/stream.js";
import { scan } from "./drivers/table.js";
import {
  kindParser,
  significantLexemes,
  tokenParser,
  triviaParser,
} from "./embedding/token-parsers.js";
import type { Limits } from "./engine/automaton.js";
import { Lexicon } from "./engine/lexicon.js";
import { whole } from "./engine/scanner.js";
import { GrammarError } from "./errors.js";
import { sealed } from "./genuine.js";
import { categorizer } from "./grammar/category.js";
import { adoptRules, changeRules, MAIN, type RuleSet } from "./grammar/rule-set.js";
import type { InvalidToken, PlainToken } from "./token.js";

type AnyDefinition = Definition<RuleSet, string | null, ModeSet>;
type AnyExtension = Extension<RuleSet, RuleSet, string, ModeChanges>;

const SETTINGS = ["id", "modes", "wording", "lineEnds", "byteOrderMark"];
const CHANGES = ["add", "before", "replace", "remove"];

/** Makes a dialect from named rules. A faulty one is refused with a GrammarError. */
export function defineDialect<
  Rules extends RuleSet,
  End extends string | null = "EOF",
  Modes extends ModeSet = NoRules,
>(
  definition: Definition<Rules, End, Modes>,
): Dialect<
  | TokensOf<Rules>
  | TokensOfModes<Modes>
  | InvalidToken<"invalid-character">
  | PlainToken<End & string>,
  AsRules<Rules>,
  TriviaOf<Rules> | TriviaOfModes<Modes> | PlainToken<"ByteOrderMark">,
  AsModes<Modes>
>;
export function defineDialect(definition: AnyDefinition): unknown {
  checkKeys("defineDialect", definition, ["rules", "end", ...SETTINGS]);
  const { id, rules } = definition;
  if (typeof id !== "string" || typeof rules !== "object" || rules === null) {
    throw new GrammarError(
      'A dialect needs an id and rules: defineDialect({ id: "…", rules: { … } }).',
    );
  }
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
  const { id, end = "EOF", wording = {} } = definition;
  const conventions = conventionsOf(definition);
  const sets = Object.entries({ [MAIN]: definition.rules, ...checkedModes(id, definition.modes) });
  const names = sets.map(([mode]) => mode);
  const allModes = Object.fromEntries(
    sets.map(([mode, rules]) => [mode, adoptRules({ id, mode }, rules, names, conventions)]),
  );
  const { [MAIN]: rules = {}, ...modes } = allModes;
  const lexicon = new Lexicon({ id, modes: allModes, end, conventions, wording }, limits);
  const declared = lexicon.lexemes.filter(({ rule }) => rule !== undefined);

  const reader = (source: string, options?: TokenizeOptions, names?: string[]): TokenReader => {
    assertText(source);
    return new TokenReader(lexicon, whole(source), settingsFrom(options, names));
  };

  const dialect: Dialect = {
    id,
    kinds: [...new Set(significantLexemes(lexicon).map(({ kind }) => kind))],
    errorCodes: [...new Set(declared.flatMap(({ error }) => error ?? []))],
    wording,
    end,
    ...conventions,
    rules,
    modes: Object.freeze(modes),
    categoryOf: categorizer(lexicon.lexemes),
    token: tokenParser(lexicon),
    trivia: triviaParser(lexicon),
    kind: ((kind, text) =>
      kindParser(
        lexicon,
        [kind].flat(),
        text === undefined ? text : [text].flat(),
      )) as Dialect["kind"],
    tokenize: (source, options) => reader(source, options).readAll(),
    lexer(source, options) {
      const tokens = reader(source, options, LEXER_OPTIONS);
      if (options?.start !== undefined) tokens.skipTo(options.start);
      return new Cursor(tokens, lexiconOf);
    },
    stream: (options) => new Stream(lexicon, settingsFrom(options)),
    tokenizeChunks: (chunks, options) => readChunks(dialect.stream(options), chunks),
    scan(source, options) {
      assertText(source);
      refuseOthers(options, ["trivia"]);
      return scan({ lexicon, trivia: options?.trivia ?? false }, source);
    },
    rescan: ((table, edit) => rescan(lexicon, table, edit) as unknown) as Dialect["rescan"],
    diagnose(source) {
      const tokens = reader(source);
      const diagnoser = new Diagnoser(wording, conventions);
      const found = [...diagnoser.push(source, new Cursor(tokens, lexiconOf)), ...diagnoser.end()];
      const unclosed = tokens.unclosed();
      return unclosed.length === 0
        ? found
        : found.concat(unclosed).sort((a, b) => a.start - b.start);
    },
    extend: ((changes: AnyExtension) =>
      assemble(extended(dialect, changes), limits) as unknown) as Dialect["extend"],
  };
  lexicons.set(dialect, lexicon);
  return sealed(dialect);
}

function extended(base: Dialect, changes: AnyExtension): AnyDefinition {
  checkKeys("extend", changes, [...CHANGES, ...SETTINGS]);
  const {
    id = `${base.id}+`,
    lineEnds = base.lineEnds,
    byteOrderMark = base.byteOrderMark,
  } = changes;
  const changedModes = Object.entries(checkedModes(id, changes.modes)).map(([mode, own]) => {
    checkKeys(`extend, for the mode "${mode}",`, own, CHANGES);
    const rules = Object.hasOwn(base.modes, mode) ? base.modes[mode] : undefined;
    return [mode, changeRules({ id, mode }, rules ?? {}, own)];
  });
  return {
    id,
    rules: changeRules({ id, mode: MAIN }, base.rules, changes),
    modes: { ...base.modes, ...Object.fromEntries(changedModes) },
    end: base.end,
    wording: mergeWording(base.wording, changes.wording),
    lineEnds,
    byteOrderMark,
  };
}

function checkedModes<Mode>(
  id: string,
  modes: Readonly<Record<string, Mode>> = {},
): Readonly<Record<string, Mode>> {
  for (const [name, mode] of Object.entries(modes)) {
    const refuse = (problem: string) =>
      new GrammarError(`Dialect "${id}", mode "${name}": ${problem}`);
    if (name === MAIN) throw refuse('that is the mode of "rules". Put it outside "modes".');
    if (/^\d+$/.test(name))
      throw refuse("JavaScript reorders numeric keys. Begin the name with a letter.");
    if (typeof mode !== "object" || mode === null)
      throw refuse("a mode is an object of named rules.");
  }
  return modes;
}

function conventionsOf({ id, ...given }: AnyDefinition): Conventions {
  const { byteOrderMark = true } = given;
  const ends = [...(given.lineEnds ?? "\n")];
  if (
    ends.some((each) => !/^[\0-\ud7ff\ue000-\uffff]$/.test(each)) ||
    typeof byteOrderMark !== "boolean"
  ) {
    throw new GrammarError(
      `Dialect "${id}": lineEnds lists single characters up to U+FFFF, as in "\\n\\r", where CRLF ends one line; and byteOrderMark is true or false.`,
    );
  }
  const lineEnds = ends.join("");
  return lineEnds === USUAL.lineEnds && byteOrderMark ? USUAL : { lineEnds, byteOrderMark };
}
