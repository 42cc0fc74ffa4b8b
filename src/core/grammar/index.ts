// The vocabulary in which grammars are written.

export type { Characters } from "./patterns/character-set.js";
export {
  anyChar,
  type CaseOptions,
  charOf,
  literal,
  manyOf,
  restOfInput,
  runOf,
} from "./patterns/characters.js";
export {
  alt,
  delimited,
  endOfInput,
  lazy,
  lookahead,
  not,
  optional,
  type Part,
  seq,
  until,
} from "./patterns/combinators.js";
export { closedBy, fromContext, nested } from "./patterns/enclosing.js";
export { lineStart, restOfLine } from "./patterns/lines.js";
export { longestOf, unfinished, type WordOptions } from "./patterns/vocabulary.js";
export type { Category } from "./rules/category.js";
export { type IndentationOptions, indentation } from "./rules/indentation.js";
export type { Layout } from "./rules/layout.js";
export type { MatchOptions, RuleOptions, TokenOptions } from "./rules/rule-options.js";
export type { RuleSet } from "./rules/rule-set.js";
export {
  firstOf,
  type InDialect,
  invalid,
  type Rule,
  type SkipRule,
  skip,
  token,
  tokenTable,
} from "./rules/rules.js";
