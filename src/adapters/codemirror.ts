// A dialect as a CodeMirror 6 extension. The editor's state holds a token table, which each edit
// rescans; colours are worked out for the text on screen alone.
import { defaultHighlightStyle, highlightingFor, syntaxHighlighting } from "@codemirror/language";
import { type Diagnostic, forEachDiagnostic, linter } from "@codemirror/lint";
import {
  type EditorState,
  type Extension,
  Facet,
  Prec,
  type Range,
  RangeSetBuilder,
  StateField,
  type Transaction,
} from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  EditorView,
  ViewPlugin,
  type ViewUpdate,
} from "@codemirror/view";
import { type Tag, tags } from "@lezer/highlight";
import { Diagnoser } from "../core/diagnostics/diagnoser.js";
import type { Diagnostic as Finding } from "../core/diagnostics/diagnostic.js";
import type { Dialect } from "../core/dialect.js";
import type { Edit } from "../core/drivers/rescan.js";
import type { Table, TokenTable } from "../core/drivers/table.js";
import type { Category } from "../core/grammar/category.js";
import type { Token } from "../core/token.js";

/** Colours an editor's text by its theme, and underlines the dialect's diagnostics. */
export function dialectExtension(dialect: Dialect): Extension {
  if (typeof dialect?.rescan !== "function") {
    throw new TypeError('dialectExtension takes a dialect, such as dialect("uexl").');
  }
  const tokens = StateField.define<TokenTable>({
    create: ({ doc }) => dialect.scan(doc.toString(), { trivia: true }),
    update: (table, transaction) =>
      transaction.docChanged ? dialect.rescan(table, editOf(transaction)) : table,
    provide: (field) => readings.from(field, (table) => ({ dialect, table: table as Table })),
  });
  return [tokens, colouring, underlining];
}

/** The tokens of the editor's text, trivia included. */
export const tokenTableOf = (state: EditorState): TokenTable => readingOf(state).table;

/** The diagnostics that touch a stretch of the editor's text, in CodeMirror's form. */
export function diagnosticsIn(state: EditorState, from = 0, to = state.doc.length): Diagnostic[] {
  const reading = readingOf(state);
  const diagnoser = new Diagnoser(reading.dialect.wording, reading.dialect);
  const found = diagnoser.push("", significantTokens(reading.table, from, to));
  return [...found, ...diagnoser.end(), ...openModes(reading)]
    .filter(({ start, end }) => start < to && from < end)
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

interface Reading {
  dialect: Dialect;
  table: Table;
}

const readings = Facet.define<Reading>();

function readingOf(state: EditorState): Reading {
  const [reading] = state.facet(readings);
  if (reading === undefined) throw new TypeError("This editor has no dialectExtension.");
  return reading;
}

/** One edit that spans all the changes, so that replacing a thousand matches rescans only once. */
function editOf({ changes, newDoc }: Transaction): Edit {
  let [start, end, newEnd] = [Infinity, 0, 0];
  changes.iterChangedRanges((from, to, _, newTo) => {
    [start, end, newEnd] = [Math.min(start, from), to, newTo];
  });
  return { start, end, text: newDoc.sliceString(start, newEnd) };
}

const TAGS: Record<Category, Tag[]> = {
  keyword: [tags.keyword],
  name: [tags.variableName],
  number: [tags.number],
  string: [tags.string],
  symbol: [tags.operator],
  comment: [tags.comment],
  space: [],
  invalid: [tags.invalid],
};

function colours({ state, visibleRanges }: EditorView): DecorationSet {
  const { dialect, table } = readingOf(state);
  const marks = new RangeSetBuilder<Decoration>();
  for (const { from, to } of visibleRanges) {
    for (let at = table.indexFrom(from); at < table.stored && table.start(at) < to; at++) {
      const [start, end] = [table.start(at), table.end(at)];
      const text = state.doc.sliceString(start, end);
      const style = highlightingFor(
        state,
        TAGS[dialect.categoryOf({ kind: table.kind(at), text }, table.mode(at))],
      );
      if (style)
        marks.add(Math.max(start, from), Math.min(end, to), Decoration.mark({ class: style }));
    }
  }
  return marks.finish();
}

const wasReconfigured = ({ transactions }: ViewUpdate): boolean =>
  transactions.some(({ reconfigured }) => reconfigured);

const colouring: Extension = [
  syntaxHighlighting(defaultHighlightStyle, { fallback: true }),
  ViewPlugin.define(
    (view) => ({
      decorations: colours(view),
      update(update: ViewUpdate): void {
        if (update.docChanged || update.viewportChanged || wasReconfigured(update))
          this.decorations = colours(update.view);
      },
    }),
    { decorations: (plugin) => plugin.decorations },
  ),
];

/** Those of a stretch, and one more on each side, as a warning is about a pair of tokens. */
function* significantTokens(table: Table, from: number, to: number): Generator<Token> {
  let at = Math.max(0, table.indexFrom(from) - 1);
  while (at > 0 && table.lexeme(at).skipped) at--;
  for (; at < table.length; at++) {
    if (table.lexeme(at).skipped) continue;
    yield table.token(at);
    if (table.start(at) >= to) return;
  }
}

const knownOpenModes = new WeakMap<Table, Finding[]>();

/** Finding where a mode was opened takes a reading of the whole text, so it is done only if one is. */
function openModes({ dialect, table }: Reading): Finding[] {
  if (table.blocks.at(-1)?.modes.opening === undefined) return [];
  const found =
    knownOpenModes.get(table) ??
    dialect.diagnose(table.source).filter(({ code }) => code === "unclosed-mode");
  knownOpenModes.set(table, found);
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
async function underlines({ state, visibleRanges }: EditorView): Promise<Diagnostic[]> {
  if (!isLong(state)) return diagnosticsIn(state);
  return visibleRanges.flatMap(({ from, to }, index) => {
    const done = visibleRanges[index - 1]?.to ?? 0;
    return diagnosticsIn(state, from, to).filter((found) => found.from >= done);
  });
}

const underlining: Extension = [
  linter(underlines, {
    delay: 100,
    needsRefresh: (update) =>
      wasReconfigured(update) || (update.viewportChanged && isLong(update.state)),
  }),
  Prec.lowest(EditorView.decorations.of(standInUnderlines)),
  EditorView.baseTheme({ [`.${INVISIBLE_CLASS}`]: { paddingRight: "1ch" } }),
];
