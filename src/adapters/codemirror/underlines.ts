// Underlines a dialect's diagnostics, through CodeMirror's linter.
import { type Diagnostic, forEachDiagnostic, linter } from "@codemirror/lint";
import { EditorState, type Extension, Prec, type Range } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";
import { Diagnoser } from "../../core/diagnostics/diagnoser.js";
import type { Diagnostic as Finding } from "../../core/diagnostics/diagnostic.js";
import { UNCLOSED } from "../../core/diagnostics/explain.js";
import type { Table } from "../../core/drivers/table.js";
import type { Token } from "../../core/token.js";
import { type Scanned, scannedIn } from "./tokens.js";

/** The diagnostics that touch a stretch of the editor's text, in CodeMirror's form. */
export function diagnosticsIn(state: EditorState, from = 0, to = state.doc.length): Diagnostic[] {
  const scanned = scannedIn(state);
  const diagnoser = new Diagnoser(scanned.dialect.wording, scanned.dialect);
  const found = diagnoser.push("", significantTokens(scanned.table, from, to));
  return [...found, ...diagnoser.end(), ...unclosed(scanned)]
    .filter(({ start, end }) =>
      start === end ? from <= start && end <= to : start < to && from < end,
    )
    .sort((a, b) => a.start - b.start)
    .map(({ start, end, severity, code, message, hint }) => ({
      from: start,
      to: end,
      severity,
      source: code,
      message: hint === undefined ? message : `${message}\nhint: ${hint}`,
      ...(INVISIBLE.test(state.sliceDoc(start, end)) && { markClass: INVISIBLE_CLASS }),
    }));
}

/** The tokens that touch a stretch, and one more on each side, as a warning is about a pair of tokens. */
function* significantTokens(table: Table, from: number, to: number): Generator<Token> {
  let at = Math.max(0, table.indexFrom(from) - 1);
  while (at > 0 && (table.lexeme(at).skipped || table.start(at) >= from)) at--;
  for (; at < table.length; at++) {
    if (table.lexeme(at).skipped) continue;
    yield table.token(at);
    if (table.end(at) > to && table.start(at) >= to) return;
  }
}

const knownUnclosed = new WeakMap<Table, Finding[]>();

/** Finding where a mode or a bracket was opened takes a reading of the whole text, so it is done only if one is. */
function unclosed({ dialect, table }: Scanned): Finding[] {
  const state = table.blocks.at(-1)?.state;
  if (!state?.modes.opening && !state?.layout?.brackets) return [];
  const found =
    knownUnclosed.get(table) ??
    dialect.diagnose(table.source).filter(({ code }) => UNCLOSED.includes(code));
  knownUnclosed.set(table, found);
  return found;
}

/** A text that may take no room on screen, and so leave nothing to underline. */
const INVISIBLE = /^[\p{C}\p{M}\p{Default_Ignorable_Code_Point}\u2028\u2029]+$/u;

const INVISIBLE_CLASS = "cm-twinlex-invisible";

/** The linter's mark misses a character that `highlightSpecialChars` replaces; an inclusive one holds it. */
function standInUnderlines({ state }: EditorView): DecorationSet {
  const marks: Range<Decoration>[] = [];
  forEachDiagnostic(state, ({ markClass, severity }, from, to) => {
    if (markClass !== INVISIBLE_CLASS || from === to) return;
    const style = `cm-lintRange cm-lintRange-${severity}`;
    marks.push(Decoration.mark({ class: style, inclusive: true }).range(from, to));
  });
  return Decoration.set(marks, true);
}

/** In a longer text, only what is on screen is diagnosed. */
const MAX_FULLY_DIAGNOSED = 50_000;

const isLong = ({ doc }: EditorState): boolean => doc.length > MAX_FULLY_DIAGNOSED;

/** Async, so that what a rule's `value` throws goes to the editor's exception sink. */
async function diagnosticsOnScreen({ state, visibleRanges }: EditorView): Promise<Diagnostic[]> {
  if (!isLong(state)) return diagnosticsIn(state);
  return visibleRanges.flatMap(({ from, to }, index) => {
    const done = visibleRanges[index - 1]?.to ?? 0;
    return diagnosticsIn(state, from, to).filter((found) => found.from >= done);
  });
}

/** Before 6.9, @codemirror/lint throws if two linters of an editor ask for different delays. */
function delaysMayDiffer(): boolean {
  try {
    EditorState.create({ extensions: [1, 2].map((delay) => linter(() => [], { delay })) });
    return true;
  } catch {
    return false;
  }
}

export const underlines: Extension = [
  linter(diagnosticsOnScreen, {
    ...(delaysMayDiffer() && { delay: 100 }),
    needsRefresh: ({ transactions, viewportChanged, state }) =>
      transactions.some(({ reconfigured }) => reconfigured) || (viewportChanged && isLong(state)),
  }),
  Prec.lowest(EditorView.decorations.of(standInUnderlines)),
  EditorView.baseTheme({ [`.${INVISIBLE_CLASS}`]: { paddingRight: "1ch" } }),
];
