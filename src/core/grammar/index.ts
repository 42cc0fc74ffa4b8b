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
  not,
  optional,
  type Part,
  seq,
  until,
} from "./combinators.js";
export { closedBy, nested } from "./enclosing.js";
export { lineStart, restOfLine } from "./lines.js";
export type { RuleSet } from "./rule-set.js";
export {
  firstOf,
  invalid,
  type MatchOptions,
  type Rule,
  type RuleOptions,
  type SkipRule,
  skip,
  type TokenOptions,
  token,
  tokenTable,
} from "./rules.js";
export { longestOf, unfinished, type WordOptions } from "./vocabulary.js";
