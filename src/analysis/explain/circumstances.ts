// What a dialect's lexer knew when it read a token, beyond its mode. A table does not keep that, so
// the source is read once more.

import { type ContextArgument, NO_CONTEXT } from "../../core/combinators/scope.js";
import { printable } from "../../core/diagnostics/printable.js";
import type { Dialect } from "../../core/dialect.js";
import type { TokenTable } from "../../core/drivers/table.js";
import type { Entry } from "../../core/engine/entry.js";
import type { Lexicon } from "../../core/engine/lexicon.js";
import { whole } from "../../core/engine/piece.js";
import { Scanner } from "../../core/engine/scanner/scanner.js";
import { unlessThrown } from "../../core/errors.js";
import type { LexState } from "../../core/lexer-state.js";
import { proofModel } from "../automaton/model.js";
import { stepsOf } from "../automaton/steps.js";

export interface Circumstances {
  /** The kind of the token before, trivia aside. */
  readonly lastKind: string | undefined;
  readonly context: ContextArgument;
  note: string | undefined;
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
    const scanner = new Scanner(lexicon, whole(table.source));
    let lastKind: string | undefined;
    for (const { lexeme, start, before } of stepsOf(lexicon, whole(table.source))) {
      const [latest, idle] = [all.at(-1), sittingOut(scanner, start, before)];
      if (latest && idle) latest.note = latest.note ? `${latest.note}; ${idle}` : idle;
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

/** Names the rule that would win at the offset, if it were not spent. See [Note: empty matches]. */
function sittingOut(scanner: Scanner, offset: number, state: LexState): string | undefined {
  if (state.spent.length === 0) return undefined;
  const winner = unlessThrown(() => scanner.step(offset, { ...state, spent: [] }));
  const lexeme = winner && scanner.lexicon.lexemes[winner.index];
  if (lexeme === undefined || !state.spent.includes(lexeme.original)) return undefined;
  const fix = lexeme.update && !lexeme.repeats ? ' (to go on, it needs `empty: "repeat"`)' : "";
  return `next the rule ${printable(lexeme.rule as string)} sat out, as it had already matched nothing here${fix}`;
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
