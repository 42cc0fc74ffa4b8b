// Blocks by indentation, as in Python. A line's indentation is measured as its leading trivia goes
// by, and is compared with the open blocks when its first token comes. So a line without tokens
// counts for nothing.
import { checkKeys } from "../../checks.js";
import type { Wording } from "../../diagnostics/explain.js";
import { GrammarError } from "../../errors.js";
import {
  type IndentLevel,
  type LayoutState,
  layoutState,
  type Margin,
  type Owed,
} from "../../lexer-state.js";
import { unitAt } from "../../unicode.js";
import type { Layout, LayoutKinds } from "./layout.js";

/** The options of `indentation`. */
export interface IndentationOptions<Made extends string>
  extends Omit<LayoutKinds<Made>, "open" | "close">,
    Partial<Pick<LayoutKinds, "open" | "close">> {
  /** A tab moves on to the next multiple of this. Default: 8. */
  readonly tabWidth?: number;
}

// The indexes of `supplies`.
const [NEWLINE, INDENT, DEDENT, BAD_DEDENT, MIXED] = [0, 1, 2, 3, 4];

const wording: Wording = {
  errors: {
    "inconsistent-dedent": () => ({
      message: "this line's indentation matches no open block",
      hint: "indent it as far as one of the blocks above",
    }),
    "mixed-indentation": () => ({
      message: "whether this line is indented depends on the width of a tab",
      hint: "indent with spaces alone, or with tabs alone",
    }),
  },
};

const NO_MARGIN: Margin = { width: 0, characters: 0 };
const OUTERMOST: IndentLevel = { ...NO_MARGIN, tolerated: undefined, outer: undefined };
export const FIRST_LINE: LayoutState = layoutState(OUTERMOST, 0, "margin", NO_MARGIN);

/** A layout that gives Indent, Dedent and Newline tokens as Python has them. */
export function indentation<const Made extends string>(
  options: IndentationOptions<Made>,
): Layout<NoInfer<Made>> {
  checkKeys("indentation", options, ["newline", "indent", "dedent", "open", "close", "tabWidth"]);
  const { newline, indent, dedent, open = [], close = [], tabWidth = 8 } = options ?? {};
  const kinds = [newline, indent, dedent, ...[open, close].flat()];
  if (
    ![open, close].every(Array.isArray) ||
    kinds.some((kind) => typeof kind !== "string" || kind === "Invalid") ||
    new Set(kinds).size < kinds.length
  ) {
    throw new GrammarError(
      'indentation names each kind once, as in { newline: "Newline", indent: "Indent", dedent: "Dedent", open: ["Open"], close: ["Close"] }.',
    );
  }
  if (open.length > 0 !== close.length > 0) {
    throw new GrammarError('indentation needs both "open" and "close", or neither.');
  }
  if (!Number.isInteger(tabWidth) || tabWidth < 1) {
    throw new GrammarError(
      `The tabWidth of indentation is a whole number from 1, not ${tabWidth}.`,
    );
  }
  return Object.freeze({
    ...{ newline, indent, dedent, open: [...open], close: [...close], tabWidth },
    supplies: [
      ...[newline, indent, dedent].map((kind) => ({ kind })),
      ...Object.keys(wording.errors ?? {}).map((error) => ({ kind: "Invalid", error })),
    ],
    wording,
    initial: FIRST_LINE,
    beginLine,
    endInput,
    pass: (state, text, start, end, isNewline, lineEnds) =>
      pass(state, text, start, end, isNewline, lineEnds, tabWidth),
  } satisfies Layout<Made>);
}

export function beginLine({ blocks, margin }: LayoutState): LayoutState {
  const { width, characters } = margin;
  let block = blocks;
  let dedents = 0;
  for (; block.outer && width <= block.outer.width; dedents++) block = block.outer;

  let owed: Owed | undefined;
  if (width === block.width) {
    if (characters !== block.characters) owed = { token: MIXED, next: owed };
  } else if (width > block.width) {
    if (characters <= block.characters) owed = { token: MIXED, next: owed };
    owed = { token: INDENT, next: owed };
    block = { width, characters, tolerated: undefined, outer: block };
  } else if (width !== block.tolerated) {
    // Blocks at 0 and 4, and a line at 2: it is an error, and stays in the block at 4, with no Dedent.
    owed = { token: BAD_DEDENT, next: owed };
    block = { ...block, tolerated: width };
  }
  for (; dedents > 0; dedents--) owed = { token: DEDENT, next: owed };
  return layoutState(block, 0, "tokens", NO_MARGIN, owed);
}

export function endInput(state: LayoutState): LayoutState {
  let owed: Owed | undefined;
  for (let block = state.blocks; block.outer; block = block.outer) {
    owed = { token: DEDENT, next: owed };
  }
  if (state.place === "tokens") owed = { token: NEWLINE, next: owed };
  return layoutState(OUTERMOST, state.brackets, "trivia", NO_MARGIN, owed);
}

const [TAB, LF, FORM_FEED, CR, SPACE] = [9, 10, 12, 13, 32];

const endsLine = (unit: number, lineEnds: string): boolean =>
  unit === LF || unit === CR || (lineEnds !== "\n" && lineEnds.includes(String.fromCharCode(unit)));

const isBlank = (unit: number): boolean =>
  unit === SPACE || unit === TAB || (unit > 0x7f && /\p{Zs}/u.test(String.fromCharCode(unit)));

export function pass(
  state: LayoutState,
  text: string,
  start: number,
  end: number,
  isNewline: boolean,
  lineEnds: string,
  tabWidth: number,
): LayoutState {
  // A newline without a line end, such as `;`, leaves the next statement in the block that it was in.
  let { width, characters } = isNewline ? state.blocks : state.margin;
  let isInMargin = !isNewline && state.place === "margin";
  for (let at = start; at < end; at++) {
    const unit = unitAt(text, at);
    if (endsLine(unit, lineEnds) || (isInMargin && unit === FORM_FEED)) {
      isInMargin = true;
      width = characters = 0;
    } else if (isInMargin && isBlank(unit)) {
      width += unit === TAB ? tabWidth - (width % tabWidth) : 1;
      characters++;
    } else {
      isInMargin = false;
      // Only the last line counts, so a comment need not be read.
      let lastLine = end;
      while (lastLine > at + 1 && !endsLine(unitAt(text, lastLine - 1), lineEnds)) lastLine--;
      if (lastLine === at + 1) break;
      at = lastLine - 2;
    }
  }
  const margin = width === 0 ? NO_MARGIN : { width, characters };
  return layoutState(state.blocks, 0, isInMargin ? "margin" : "trivia", margin);
}
