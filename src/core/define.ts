import { Diagnoser } from "./diagnostics/diagnoser.js";
import { mergeWording, type Wording } from "./diagnostics/explain.js";
import type { AsRules, Definition, Dialect, Extension, TokensOf, TriviaOf } from "./dialect.js";
import { Cursor } from "./drivers/cursor.js";
import { refuseOthers, settingsFrom, type TokenizeOptions } from "./drivers/options.js";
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
import { type Grammar, layOut } from "./engine/grammar.js";
import { assertText, GrammarError } from "./errors.js";
import { changeRules, checkRules, type RuleSet } from "./grammar/rule-set.js";
import type { InvalidToken, PlainToken } from "./token.js";

/** Makes a dialect from named rules. A faulty one is refused with a GrammarError. */
export function defineDialect<Rules extends RuleSet, End extends string | null = "EOF">(
  definition: Definition<Rules, End>,
): Dialect<
  TokensOf<Rules> | InvalidToken<"invalid-character"> | PlainToken<End & string>,
  AsRules<Rules>,
  TriviaOf<Rules> | PlainToken<"ByteOrderMark">
>;
export function defineDialect(definition: Definition<RuleSet, string | null>): unknown {
  checkKeys("defineDialect", definition, ["id", "rules", "end", "wording"]);
  const { id, rules, end = "EOF", wording = {} } = definition;
  if (typeof id !== "string" || typeof rules !== "object" || rules === null) {
    throw new GrammarError(
      'A dialect needs an id and rules: defineDialect({ id: "…", rules: { … } }).',
    );
  }
  return assemble(id, rules, end, wording);
}

const grammars = new WeakMap<object, Grammar>();

function grammarOf(dialect: object): Grammar {
  const grammar = grammars.get(dialect);
  if (grammar === undefined) throw new TypeError('Expected a dialect, such as dialect("uexl").');
  return grammar;
}

function assemble(id: string, ruleSet: RuleSet, end: string | null, wording: Wording): Dialect {
  const rules = Object.freeze(checkRules(id, ruleSet));
  const grammar = layOut(id, rules, end, wording);
  const errorCodes = Object.values(rules).flatMap(({ lexemes }) =>
    lexemes.flatMap(({ error }) => error ?? []),
  );

  const reader = (source: string, options?: TokenizeOptions): TokenReader => {
    assertText(source);
    return new TokenReader(grammar, source, settingsFrom(options));
  };

  const dialect: Dialect = {
    id,
    kinds: [...new Set(significantLexemes(grammar).map(({ kind }) => kind))],
    errorCodes: [...new Set(errorCodes)],
    wording,
    rules,
    token: tokenParser(grammar),
    trivia: triviaParser(grammar, rules),
    kind: ((kind, text) =>
      kindParser(
        grammar,
        [kind].flat(),
        text === undefined ? text : [text].flat(),
      )) as Dialect["kind"],
    tokenize: (source, options) => reader(source, options).readAll(),
    lexer: (source, options) => new Cursor(reader(source, options), grammarOf),
    stream: (options) => new Stream(grammar, settingsFrom(options)),
    tokenizeChunks: (chunks, options) => readChunks(dialect.stream(options), chunks),
    scan(source, options) {
      assertText(source);
      refuseOthers(options, ["trivia"]);
      return scan({ grammar, trivia: options?.trivia ?? false }, source);
    },
    rescan: ((table, edit) => rescan(grammar, table, edit) as unknown) as Dialect["rescan"],
    diagnose(source) {
      const diagnoser = new Diagnoser(wording);
      return [...diagnoser.push(source, dialect.lexer(source)), ...diagnoser.end()];
    },
    extend: ((changes: Extension<RuleSet, RuleSet, string>) => {
      checkKeys("extend", changes, ["id", "add", "before", "replace", "remove", "wording"]);
      const newId = changes.id ?? `${id}+`;
      const newRules = changeRules(newId, rules, changes);
      return assemble(newId, newRules, end, mergeWording(wording, changes.wording)) as unknown;
    }) as Dialect["extend"],
  };
  grammars.set(dialect, grammar);
  return dialect;
}

function checkKeys(callee: string, given: object, known: string[]): void {
  const unknown = Object.keys(given ?? {}).find((key) => !known.includes(key));
  if (unknown !== undefined) {
    throw new GrammarError(`${callee} takes no "${unknown}". It takes: ${known.join(", ")}.`);
  }
}
