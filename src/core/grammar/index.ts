// The vocabulary in which grammars are written.
export {
  anyChar,
  type Characters,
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
  restOfLine,
  seq,
  until,
} from "./combinators.js";
export type { RuleSet } from "./rule-set.js";
export {
  firstOf,
  invalid,
  type MatchOptions,
  type Rule,
  type SkipRule,
  skip,
  type TokenOptions,
  token,
  tokenTable,
} from "./rules.js";
export { longestOf, unfinished, type WordOptions } from "./vocabulary.js";
