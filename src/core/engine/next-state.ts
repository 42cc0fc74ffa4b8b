// How a lexeme changes the lexer's state.
//
// [Note: empty matches] A rule that matches nothing would match again at the same offset, for ever.
// So it is *spent*, and sits out until some text has been taken. Leaving a mode counts as moving on
// too, if the mode was entered before this offset: a stack can be left only so often.
import type { Layout } from "../grammar/layout.js";
import { type LayoutState, type LexState, lexState, NONE_SPENT } from "../lexer-state.js";
import { frozen } from "../plain-data.js";
import { type Batch, CELLS } from "./batch.js";
import { type Entry, isStray } from "./entry.js";
import type { Lexicon } from "./lexicon.js";
import { modesAfter, withMode } from "./modes.js";

/** The state after a lexeme that a rule has matched. It calls the rule's `update`. */
export function stateAfter(
  lexicon: Lexicon,
  lexeme: Entry,
  before: LexState,
  text: string,
  start: number,
  end: number,
): LexState {
  if (lexicon.hasOnlyModes && !lexeme.changesMode) return before;
  const modes = modesAfter(lexeme, before.modes, start, end);
  const last = lexeme.skipped ? before.last : lexeme.last;
  let { layout, context } = before;
  if (layout !== undefined) {
    const isNewline = lexeme.asTrivia !== undefined;
    // The byte-order mark has no rule, and is no part of the margin.
    if (isNewline || (layout.place !== "tokens" && !isStray(lexeme))) {
      const { lineEnds } = lexicon.conventions;
      layout = lexicon.layout?.pass(layout, text.slice(start, end), isNewline, lineEnds);
    } else {
      layout = withBrackets(layout, layout.brackets + lexeme.bracket);
    }
  }
  if (lexeme.update !== undefined) context = frozen(lexeme.update(context, text.slice(start, end)));

  let spent = NONE_SPENT;
  let emptyPushes = 0;
  if (start === end) {
    const leaves = lexeme.pop && before.modes.opening !== undefined;
    const movesOn = leaves && before.emptyPushes === 0;
    const pushes = lexeme.push !== undefined;
    if (!movesOn || pushes) spent = [...(movesOn ? [] : before.spent), lexeme.original];
    emptyPushes = Math.max(0, before.emptyPushes - Number(leaves)) + Number(pushes);
  }
  const isSame =
    modes === before.modes &&
    last === before.last &&
    layout === before.layout &&
    Object.is(context, before.context) &&
    spent === before.spent;
  return isSame ? before : lexState({ spent, emptyPushes, context }, modes, last, layout);
}

/** The layout's state when a lexeme comes next, or else the end of the source. */
export function layoutBefore(
  layout: Layout,
  state: LayoutState,
  lexeme: Entry | undefined,
  isAtEnd: boolean,
): LayoutState {
  if (lexeme === undefined) return layout.endInput(state);
  if (lexeme.skipped || state.place === "tokens") return state;
  // Blanks at the very end are no indentation, even if an empty token follows them.
  const measured = isAtEnd ? layout.endInput(state) : state;
  return measured.owed ? measured : layout.beginLine(measured);
}

/** The state after a run of the dense table, which has left its tokens in a batch from a cell on. */
export function stateAfterRun(
  { lexemes, hasOnlyModes }: Lexicon,
  before: LexState,
  mode: number,
  { cells, size }: Batch,
  from: number,
): LexState {
  let { last, layout } = before;
  let brackets = layout?.brackets ?? 0;
  for (let at = from; at < size && !hasOnlyModes; at += CELLS) {
    const lexeme = lexemes[cells[at + 2] as number] as Entry;
    if (!lexeme.skipped) last = lexeme.last;
    brackets = Math.max(0, brackets + lexeme.bracket);
  }
  layout &&= withBrackets(layout, brackets);
  const modes = withMode(before.modes, mode);
  const isSame = modes === before.modes && last === before.last && layout === before.layout;
  return isSame ? before : lexState(before, modes, last, layout);
}

/** A stray closing bracket closes nothing. */
function withBrackets(layout: LayoutState, brackets: number): LayoutState {
  if (brackets === layout.brackets || brackets < 0) return layout;
  const { blocks, place, margin, owed } = layout;
  return { blocks, brackets, place, margin, owed };
}

/** Whether the dense table can take over: nothing is due but the next match of a whole lineup. */
export const isSteady = ({ spent, layout }: LexState): boolean =>
  spent.length === 0 &&
  (layout === undefined || (layout.place === "tokens" && layout.owed === undefined));
