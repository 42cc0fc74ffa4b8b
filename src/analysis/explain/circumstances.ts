// What a dialect's lexer knew when it read a token, beyond its mode. A table does not keep that, so
// the source is read once more.
import { type ContextArgument, NO_CONTEXT } from "../../core/combinators/scope.js";
import type { Dialect } from "../../core/dialect.js";
import type { TokenTable } from "../../core/drivers/table.js";
import type { Entry } from "../../core/engine/entry.js";
import type { Lexicon } from "../../core/engine/lexicon.js";
import { whole } from "../../core/engine/scanner.js";
import type { LexState } from "../../core/lexer-state.js";
import { proofModel } from "../automaton/model.js";
import { stepsOf } from "../automaton/steps.js";

export interface Circumstances {
  /** The kind of the token before, trivia aside. */
  readonly lastKind: string | undefined;
  readonly context: ContextArgument;
  readonly note: string | undefined;
}

const known = new WeakMap<TokenTable, Circumstances[]>();

/** None for the end token, or if the dialect's state is its modes alone. */
export function circumstancesOf(
  dialect: Dialect,
  table: TokenTable,
  index: number,
): Circumstances | undefined {
  const { lexicon } = proofModel(dialect);
  if (lexicon.hasOnlyModes) return undefined;
  if (!known.has(table)) {
    const [all, ofTokens]: [Circumstances[], Circumstances[]] = [[], []];
    let lastKind: string | undefined;
    for (const { lexeme, before } of stepsOf(lexicon, whole(table.source))) {
      if (lexeme === undefined) break;
      const context: ContextArgument = lexicon.hasContext ? [before.context] : NO_CONTEXT;
      const circumstances = { lastKind, context, note: noteOn(lexicon, lexeme, before) };
      all.push(circumstances);
      if (lexeme.skipped) continue;
      ofTokens.push(circumstances);
      lastKind = lexeme.kind;
    }
    const hasTrivia = table.length - Number(dialect.end !== null) === all.length;
    known.set(table, hasTrivia ? all : ofTokens);
  }
  return known.get(table)?.[index];
}

function noteOn(
  { layout, supplied }: Lexicon,
  lexeme: Entry,
  before: LexState,
): string | undefined {
  const { index, original, kind, error, update } = lexeme;
  if (update !== undefined) return "its `update` makes a new context, which cannot be seen into";
  if (index !== original) {
    return `the layout makes it trivia, as ${before.layout?.brackets ? "a bracket is open" : "its line has no token"}`;
  }
  if (layout === undefined || index < supplied || kind === "ByteOrderMark") return undefined;
  if (kind === layout.newline) return "the layout adds it, as the input ends within a line";
  if (error !== undefined)
    return `the layout adds it, as the line's indentation is faulty (${error})`;
  return `the layout adds it, as ${kind === layout.indent ? "the line is indented further than its block" : "a block ends"}`;
}
