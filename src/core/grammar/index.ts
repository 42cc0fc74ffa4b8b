// The vocabulary in which grammars are written.

export type { Category } from "./category.js";
export type { Characters } from "./character-set.js";
export {
  anyChar,
  type CaseOptions,
  charOf,
  literal,
  manyOf,
  restOfInput,
  runOf,
} from "./characters.js";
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
} from "./combinators.js";
export { closedBy, fromContext, nested } from "./enclosing.js";
export { type IndentationOptions, indentation } from "./indentation.js";
export type { Layout } from "./layout.js";
export { lineStart, restOfLine } from "./lines.js";
export type { MatchOptions, RuleOptions, TokenOptions } from "./rule-options.js";
export type { RuleSet } from "./rule-set.js";
export {
  firstOf,
  type InDialect,
  invalid,
  type Rule,
  type SkipRule,
  skip,
  token,
  tokenTable,
} from "./rules.js";
export { longestOf, unfinished, type WordOptions } from "./vocabulary.js";
