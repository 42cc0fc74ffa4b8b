// The railroad diagram of a rule, as SVG: a line for each way in which it matches, and under them
// a line for each named part.
import type { CharacterSet } from "../core/grammar/patterns/character-set.js";
import { shapeOf } from "../core/grammar/patterns/pattern.js";
import type { ShapeOf } from "../core/grammar/patterns/shape.js";
import type { Lexeme } from "../core/grammar/rules/lexeme.js";
import type { Rule } from "../core/grammar/rules/rules.js";
import { Drawing, endsIn } from "./drawing.js";
import { legible, outcomeOf, textLabel } from "./labels.js";
import type { Markup } from "./markup.js";
import { MARGIN, picture } from "./picture.js";
import {
  beside,
  box,
  column,
  endBar,
  frame,
  gap,
  series,
  type Track,
  words,
  wrapped,
} from "./tracks.js";

/** A line that is wider than `maxWidth` goes on in a new row, where it can be divided. */
export function ruleDiagram(name: string, rule: Pick<Rule, "lexemes">, maxWidth = 760): Markup {
  const drawing = new Drawing(maxWidth);
  const line = (title: string, steps: Track[]): Track =>
    column([words("title", title), wrapped(betweenBars(steps), maxWidth - 3 * MARGIN)], 4);

  const table = tableOf(rule.lexemes, drawing);
  const lines = table
    ? [line("→ a kind for each text", table)]
    : rule.lexemes.map((lexeme, index) =>
        line(`${index > 0 ? "or else " : ""}→ ${outcomeOf(lexeme)}`, stepsOf(lexeme, drawing)),
      );
  const parts = drawing.parts().map(([label, steps]) => line(`${label} =`, steps));
  return picture(`The form of the rule ${legible(name)}`, column([...lines, ...parts], MARGIN));
}

/** An end bar is tied to its neighbour, so that it never stands alone in a row. */
const betweenBars = (steps: Track[]): Track[] =>
  steps.map((step, index) =>
    series([
      ...(index === 0 ? [endBar] : []),
      step,
      ...(index === steps.length - 1 ? [endBar] : []),
    ]),
  );

function stepsOf(lexeme: Lexeme, drawing: Drawing): Track[] {
  const { pattern, within, when } = lexeme;
  const limit = within && series(drawing.steps(shapeOf(within)));
  return inState(lexeme, drawing, [
    ...(limit ? [frame("test", "reading no more than", limit)] : []),
    ...drawing.stepsInside(shapeOf(pattern)),
    ...(when ? [box("test", "if “when” accepts it")] : []),
  ]);
}

/** Puts the boxes for `after` and `notAfter` in front of the steps, and that for `update` behind. */
function inState({ after, notAfter, update }: Lexeme, drawing: Drawing, steps: Track[]): Track[] {
  return [
    ...(after ? [drawing.kinds("if the last token is", after)] : []),
    ...(notAfter?.length ? [drawing.kinds("unless the last token is", notAfter)] : []),
    ...steps,
    ...(update ? [box("test", "“update” sets the context, by code not shown")] : []),
  ];
}

/** The lexemes of a `tokenTable` as one tray, in which each text has its kind under it. */
function tableOf(lexemes: readonly Lexeme[], drawing: Drawing): Track[] | undefined {
  const entries = lexemes.flatMap((lexeme) => entryOf(lexeme) ?? []);
  const [first] = entries;
  if (first === undefined || entries.length < 2 || entries.length < lexemes.length)
    return undefined;
  const wholeWord = entries.find((entry) => entry.wholeWord)?.wholeWord;
  // The tray says that the longest text wins, which is false of a `firstOf` with "<" before "<=".
  const isTable = entries.every(
    ({ text: { text, ignoreCase }, wholeWord: own }, index) =>
      text.length <= (entries[index - 1]?.text.text.length ?? Infinity) &&
      ignoreCase === first.text.ignoreCase &&
      own === (wholeWord && endsIn(text, wholeWord) ? wholeWord : undefined),
  );
  const stateOf = ({ after, notAfter, update }: Lexeme): string =>
    JSON.stringify([after, notAfter, Boolean(update)]);
  if (!isTable || new Set(lexemes.map(stateOf)).size > 1) return undefined;
  const items = entries.map(({ text, lexeme }) =>
    beside([
      column([box("text", textLabel(text.text)), words("caption", outcomeOf(lexeme))], 0),
      gap(4),
    ]),
  );
  const texts = entries.map(({ text }) => text.text);
  const table = drawing.longest({ texts, ignoreCase: first.text.ignoreCase, wholeWord }, items);
  return inState(first.lexeme, drawing, table);
}

interface TableEntry {
  lexeme: Lexeme;
  text: ShapeOf<"text">;
  wholeWord?: CharacterSet;
}

function entryOf(lexeme: Lexeme): TableEntry | undefined {
  const { shape, when, within } = lexeme;
  const [text, after, more] = shape.type === "sequence" ? shape.parts : [shape];
  if (text?.type !== "text" || more || when || within) return undefined;
  if (after === undefined) return { lexeme, text };
  const isBoundary = after.type === "lookahead" && after.negated;
  return isBoundary && after.body.type === "set"
    ? { lexeme, text, wholeWord: after.body.set }
    : undefined;
}
