// The layout's pass over a run of the dense table. It comes to what `Scanner.step` would, lexeme by
// lexeme, but makes no state of the lexer, and passes over all the trivia between two lines at once.
import type { Layout } from "../../grammar/rules/layout.js";
import { afterBracket, afterOwed, type LayoutState } from "../../lexer-state.js";
import { type Batch, CELLS } from "../batch.js";
import type { Entry } from "../entry.js";
import type { Lexicon } from "../lexicon.js";
import { underLayout } from "./next-state.js";

/**
 * Adds the matches to a batch, with the tokens that the layout supplies, for as long as there is
 * room. Gives the layout's state at the batch's end, and lists that after each token if asked to.
 */
export function layOut(
  { lexemes, supplied, layout, conventions }: Lexicon,
  text: string,
  matches: Batch,
  batch: Batch,
  before: LayoutState,
  states: LayoutState[] | undefined,
): LayoutState {
  const { pass, beginLine } = layout as Layout;
  const { lineEnds } = conventions;
  const { cells, keepsTrivia } = batch;
  const { cells: found, size: count } = matches;
  let { size, end: passed } = batch;
  let state = before;
  let at = 0;
  while (at < count && size < cells.length) {
    const start = found[at] as number;
    let end = found[at + 1] as number;
    let lexeme = underLayout(lexemes, lexemes[found[at + 2] as number] as Entry, state);
    at += CELLS;
    if (lexeme.skipped && !keepsTrivia) continue;
    if (state.place !== "tokens") {
      state = pass(state, text, passed, lexeme.skipped ? end : start, false, lineEnds);
      if (!lexeme.skipped) state = beginLine(state);
    }
    if (state.owed !== undefined) {
      // The supplied token comes first, and the match has another turn.
      lexeme = lexemes[supplied + state.owed.token] as Entry;
      state = afterOwed(state);
      end = start;
      at -= CELLS;
    } else if (lexeme.bracket !== 0) state = afterBracket(state, lexeme.bracket);
    else if (lexeme.asTrivia !== undefined) state = pass(state, text, start, end, true, lineEnds);
    if (states !== undefined) states[size / CELLS] = state;
    cells[size++] = start;
    cells[size++] = end;
    cells[size++] = lexeme.index;
    passed = end;
  }
  batch.size = size;
  batch.end = at < count ? passed : matches.end;
  return state.place === "tokens" || passed === batch.end
    ? state
    : pass(state, text, passed, batch.end, false, lineEnds);
}
