// The entry `twinlex`.
export type { Range } from "./core/checks.js";
export type { ParseDiagnostic } from "./core/combinators/furthest.js";
export type { ColumnUnit } from "./core/conventions.js";
export { defineDialect } from "./core/define.js";
export { Diagnoser } from "./core/diagnostics/diagnoser.js";
export {
  type Diagnostic,
  type FormatOptions,
  formatDiagnostic,
} from "./core/diagnostics/diagnostic.js";
export type { Explanation, ShortWording, Warning, Wording } from "./core/diagnostics/explain.js";
export type {
  AsModes,
  AsRules,
  Definition,
  Dialect,
  Extension,
  NoRules,
  TokensOf,
  TokensOfLayout,
  TokensOfModes,
  TriviaOf,
  TriviaOfLayout,
  TriviaOfModes,
} from "./core/dialect.js";
export type { Lexer, LexerOptions, LexerState, SavedState } from "./core/drivers/cursor.js";
export type { TokenizeOptions } from "./core/drivers/options.js";
export type { Edit } from "./core/drivers/rescan.js";
export type { TokenStream } from "./core/drivers/stream.js";
export type { TokenChange, TokenTable } from "./core/drivers/table.js";
export { type Completion, complete } from "./core/embedding/complete.js";
export { memo } from "./core/embedding/memo.js";
export { type ParseFailure, type ParseResult, parse } from "./core/embedding/parse.js";
export {
  infixLeft,
  infixNone,
  infixRight,
  type Operator,
  postfix,
  precedence,
  prefix,
} from "./core/embedding/precedence.js";
export { type RecoverOptions, recover } from "./core/embedding/recovery.js";
export { locator, type Spanned, spanned } from "./core/embedding/spans.js";
export { type Objection, validate } from "./core/embedding/validate.js";
export {
  GrammarError,
  InvalidTokenError,
  type RuleFailure,
  TokenizeError,
  TokenLimitError,
} from "./core/errors.js";
export * from "./core/grammar/index.js";
export { P, type Parser } from "./core/parsimmon.js";
export type { Position } from "./core/positions.js";
export type * from "./core/token.js";
export { type DialectId, dialectIds, type TokenOfId } from "./dialects/ids.js";
export { dialect } from "./dialects/registry.js";
export type { SegmentOptions } from "./dialects/segment/kinds.js";
