// How a lexeme changes the lexer's state.
//
// [Note: empty matches] A rule that matches nothing would match again at the same offset, for ever.
// So it is *spent*, and sits out until some text has been taken. Leaving a mode counts as moving on
// too, if the mode was entered before this offset: a stack can be left only so often. A rule
// with `empty: "repeat"` is not spent while it changes the context, so its matches are counted instead.
import { GrammarError } from "../../errors.js";
import type { Layout } from "../../grammar/rules/layout.js";
import {
  afterBracket,
  type LayoutState,
  type LexState,
  lexState,
  NO_EMPTY_MATCHES,
} from "../../lexer-state.js";
import { frozen, isSameData, ownCopy } from "../../plain-data.js";
import { CELLS } from "../batch.js";
import { type Entry, isStray } from "../entry.js";
import type { Lexicon } from "../lexicon.js";
import { modesAfter, withMode } from "../modes.js";

const MAX_REPEATS = 10_000;
/** Two linked lists may differ only at their far ends. Looking there at each repeat would be quadratic. */
const MAX_COMPARED = 64;

/** The state after a lexeme that a rule has matched. It calls the rule's `update`. */
export function stateAfter(
  lexicon: Lexicon,
  lexeme: Entry,
  before: LexState,
  text: string,
  start: number,
  end: number,
): LexState {
  const modes = modesAfter(lexeme, before.modes, start, end);
  const last = lexeme.skipped ? before.last : lexeme.last;
  let { layout, context } = before;
  if (layout !== undefined) {
    const isNewline = lexeme.asTrivia !== undefined;
    // Trivia before a line's first token is measured as its margin. The byte-order mark is not: it has
    // no rule, so `isStray` is true of it.
    if (isNewline || (layout.place !== "tokens" && !isStray(lexeme))) {
      const { lineEnds } = lexicon.conventions;
      layout = lexicon.layout?.pass(layout, text, start, end, isNewline, lineEnds);
    } else if (lexeme.bracket !== 0) {
      layout = afterBracket(layout, lexeme.bracket);
    }
  }
  if (lexeme.update !== undefined)
    context = updated(lexeme.update, context, text.slice(start, end));

  let { spent, emptyPushes, repeats } = NO_EMPTY_MATCHES;
  if (start === end) {
    const leaves = lexeme.pop && before.modes.opening !== undefined;
    const movesOn = leaves && before.emptyPushes === 0;
    const pushes = lexeme.push !== undefined;
    if (!movesOn) ({ spent, repeats } = before);
    if (!movesOn || pushes) {
      if (lexeme.repeats && !isSameData(context, before.context, MAX_COMPARED)) repeats++;
      else spent = [...spent, lexeme.original];
    }
    if (repeats > MAX_REPEATS) {
      throw new GrammarError(
        `it has matched nothing in one place for over ${MAX_REPEATS.toLocaleString("en")} tokens, which is the limit of \`empty: "repeat"\`. Give it a "when" that fails once nothing more is due.`,
      );
    }
    emptyPushes = Math.max(0, before.emptyPushes - Number(leaves)) + Number(pushes);
  }
  const isSame =
    modes === before.modes &&
    last === before.last &&
    layout === before.layout &&
    Object.is(context, before.context) &&
    spent === before.spent &&
    repeats === before.repeats;
  return isSame ? before : lexState({ spent, emptyPushes, repeats, context }, modes, last, layout);
}

function updated(update: NonNullable<Entry["update"]>, context: unknown, text: string): unknown {
  const fault = 'its "update" must return the new context, and leave the old one as it is.';
  let next: unknown;
  try {
    next = update(context, ownCopy(text));
  } catch (error) {
    const isFromFreezing =
      error instanceof TypeError && /not extensible|read.?only|delete/.test(error.message);
    throw isFromFreezing ? new GrammarError(`${fault} ${error.message}.`) : error;
  }
  if (next === undefined) throw new GrammarError(fault);
  return frozen(next);
}

/** The lexeme, or its double if it is a newline that does not count: on a blank line, or in brackets. */
export function underLayout(lexemes: readonly Entry[], lexeme: Entry, state: LayoutState): Entry {
  const { asTrivia } = lexeme;
  const isTrivia = asTrivia !== undefined && (state.place !== "tokens" || state.brackets > 0);
  return isTrivia ? (lexemes[asTrivia] as Entry) : lexeme;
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

/** The state after some cells that the dense table has filled. Its trivia changes no state. */
export function stateAfterRun(
  { lexemes, supplied }: Lexicon,
  before: LexState,
  cells: Int32Array,
  from: number,
  to: number,
  layout: LayoutState | undefined,
): LexState {
  let { modes, last } = before;
  for (let at = to - 1; at > from; at -= CELLS) {
    const lexeme = lexemes[cells[at] as number] as Entry;
    // A token that the layout supplied can be passed over: if a rule had `after: ["Indent"]`, the
    // table would have waited.
    if (lexeme.skipped || lexeme.index >= supplied) continue;
    modes = withMode(modes, lexeme.nextMode ?? lexeme.mode);
    last = lexeme.last;
    break;
  }
  return modes === before.modes && last === before.last && layout === before.layout
    ? before
    : lexState(before, modes, last, layout);
}
