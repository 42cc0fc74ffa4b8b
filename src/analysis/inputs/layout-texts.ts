// Texts that test a layout. Its state is a stack of widths, which no finite automaton covers. But a
// line is compared only with its open blocks, so a few lines in every order show nearly any fault.
import type { Entry } from "../../core/engine/entry.js";
import { whole } from "../../core/engine/piece.js";
import type { Model } from "../automaton/model.js";
import { seededChoices, shuffled, textOf } from "../automaton/random-text.js";
import { stepsOf } from "../automaton/steps.js";
import { mirrored } from "./closing.js";

const WALKS = 8;
/** How many texts of each sort, such as comments, are tried in every place. */
const MAX_OF_A_SORT = 4;
const DEEP = 40;

/** `tokens` are texts of the dialect's tokens. There are no texts if the dialect has no layout. */
export function layoutTexts(model: Model, tokens: readonly string[]): string[] {
  const { layout } = model.lexicon;
  const parts = layout && partsOf(model, tokens);
  if (layout === undefined || parts === undefined) return [];
  const { word, newlines, blanks, brackets, trivia, spanning } = parts;
  const [[space = " "], [newline]] = [blanks, newlines];
  const spaces = (count: number): string => space.repeat(count);
  const lines = (margins: readonly string[]): string =>
    margins.map((margin) => margin + word + newline).join("");

  // Each order of indenting and dedenting, by one level or several, rightly or not.
  const widths = [0, 1, 2, 4].map(spaces);
  const orders = [
    ...tuples(widths, 1),
    ...tuples(widths, 2),
    ...tuples(widths, 4).map((each) => ["", ...each]),
  ].map(lines);

  // Each pair of margins that a tab, or another blank, may make equal or unequal.
  const { tabWidth } = layout;
  const mixed = blanks
    .slice(1)
    .flatMap((odd) => [
      odd,
      odd + odd,
      space + odd,
      odd + space,
      spaces(tabWidth - 1) + odd,
      spaces(tabWidth) + odd,
      odd + spaces(tabWidth),
    ]);
  const even = [1, 2, tabWidth - 1, tabWidth, tabWidth + 1, 2 * tabWidth].map(spaces);
  const tabs = tuples([...even, ...mixed], 2).flatMap(([x = "", y = ""]) => [
    lines(["", x, `${y}${word} `, x]),
    lines(["", x, x + space + space, y]),
  ]);

  // Each thing that keeps a line from counting, at each margin, and before each sort of line or the end.
  const oddLines = (margin: string): string[] => [
    "",
    word + margin,
    ...newlines.slice(1).map((other) => word + other + margin + word),
    ...trivia.flatMap((each) => [
      each,
      each + word,
      word + space + each,
      word + each + margin + word,
    ]),
    ...spanning.flatMap((each) => [each, each + space + word]),
    ...brackets.flatMap(([open, close]) => {
      const inside = newline + margin + word;
      return [
        open + inside + newline + close,
        word + open + open + inside + close + inside + close,
        open + close + inside,
        open + inside,
        close + inside,
        close + open + inside + close,
        ...trivia.map((each) => open + each + newline + newline + margin + close),
      ];
    }),
  ];
  const followers = ["", newline, ...[0, 2, 4].map((width) => newline + lines([spaces(width)]))];
  const exceptions = ["", lines(["", spaces(2)])].flatMap((before) =>
    [0, 1, 2, 4]
      .map(spaces)
      .flatMap((margin) =>
        oddLines(margin).flatMap((line) =>
          followers.map((after) => before + margin + line + after),
        ),
      ),
  );

  const stairs = Array.from({ length: DEEP }, (_, depth) => spaces(depth));
  const large = [
    stairs,
    [...stairs, ""],
    [...stairs, ...stairs.toReversed()],
    ["", spaces(300), spaces(301), spaces(300)],
  ].map(lines);
  const otherEnds = newlines
    .slice(1)
    .flatMap((other) =>
      orders.slice(0, 60).map((text) => text.replaceAll(newline as string, other)),
    );
  const marked = model.conventions.byteOrderMark
    ? orders.slice(0, 20).map((text) => `\ufeff${text}`)
    : [];
  const unended = orders.map((text) => text.slice(0, -(newline as string).length));
  return [
    ...new Set([
      ...large,
      ...shuffled(
        [...orders, ...unended, ...marked, ...tabs, ...exceptions, ...otherEnds],
        seededChoices(1),
      ),
    ]),
  ];
}

const tuples = (items: readonly string[], length: number): string[][] =>
  length === 0
    ? [[]]
    : tuples(items, length - 1).flatMap((start) => items.map((item) => [...start, item]));

/** The dialect's own words for what a layout cares about; or nothing, if it has no plain token or newline. */
function partsOf({ lexicon, declared }: Model, tokens: readonly string[]) {
  const choose = seededChoices(1);
  const walked = declared.flatMap(({ shape, mode }) =>
    mode === 0 ? Array.from({ length: WALKS }, () => textOf(shape, choose, "tame")) : [],
  );
  const texts = [...new Set([..."\n \t\f", "\r\n", "\r", ...tokens, ...walked])];
  const lexemeOf = (text: string): Entry | undefined => {
    const [first] = stepsOf(lexicon, whole(text));
    const lexeme =
      first?.end === text.length ? declared[first.lexeme?.original as number] : undefined;
    return text === "" || lexeme?.changesMode || lexeme?.error !== undefined ? undefined : lexeme;
  };
  /** The first text of each lexeme that fits. */
  const some = (among: readonly string[], fits: (lexeme: Entry) => unknown): string[] =>
    [...new Map(among.toReversed().map((text) => [lexemeOf(text), text]))]
      .flatMap(([lexeme, text]) => (lexeme && fits(lexeme) ? text : []))
      .sort((x, y) => x.length - y.length)
      .slice(0, MAX_OF_A_SORT);

  const isNewline = (text: string): boolean => lexemeOf(text)?.asTrivia !== undefined;
  const isPlain = ({ skipped, bracket, asTrivia, update }: Entry): boolean =>
    !skipped && !bracket && !update && asTrivia === undefined;
  const [word] = [
    ...some(
      texts.filter((text) => /^\p{L}/u.test(text)),
      isPlain,
    ),
    ...some(texts, isPlain),
  ];
  const newlines = texts.filter(isNewline).slice(0, MAX_OF_A_SORT);
  if (word === undefined || newlines.length === 0) return undefined;

  const solid = texts.filter((text) => /\S/.test(text));
  const broken = solid.flatMap((text) =>
    [1, 2, 3, text.length >> 1].map((at) => `${text.slice(0, at)}${newlines[0]} ${text.slice(at)}`),
  );
  const [opens, closes] = [1, -1].map((sign) =>
    texts.filter((text) => lexemeOf(text)?.bracket === sign),
  );
  const closerOf = (open: string): string | undefined =>
    [mirrored(open), ...(closes ?? [])].find((text) => lexemeOf(text)?.bracket === -1);
  return {
    word,
    newlines,
    blanks: [..." \t\f"].filter((text) => lexemeOf(text)?.skipped),
    brackets: (opens ?? [])
      .slice(0, MAX_OF_A_SORT)
      .map((open) => [open, closerOf(open) ?? ""] as const),
    trivia: [
      ...new Set([
        ...some(solid, ({ skipped }) => skipped),
        ...some(
          solid.filter((text) => text.includes("\n")),
          ({ skipped }) => skipped,
        ),
      ]),
    ],
    spanning: some(broken, ({ asTrivia }) => asTrivia === undefined),
  };
}
