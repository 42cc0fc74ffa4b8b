// Warns of rules that are written in a way that seldom means what it seems to.
import { printable } from "../../core/diagnostics/printable.js";
import type { CharacterSet } from "../../core/grammar/patterns/character-set.js";
import { needsUnicode } from "../../core/grammar/patterns/class-source.js";
import { shapeOf } from "../../core/grammar/patterns/pattern.js";
import {
  allParts,
  partsOf,
  type Shape,
  type ShapeOf,
  sequence,
  through,
} from "../../core/grammar/patterns/shape.js";
import type { Lexeme } from "../../core/grammar/rules/lexeme.js";
import type { Rule } from "../../core/grammar/rules/rules.js";
import { obstacleOf } from "../automaton/model.js";
import { isSameShape } from "../proofs/sameness.js";
import type { LintWarning } from "./finding.js";

/** A code, and what to say of the rule. */
type Oddity = readonly [LintWarning["code"], string];

export function oddDeclarations(
  mode: string,
  rules: Readonly<Record<string, Rule>>,
  isLongest: boolean,
): LintWarning[] {
  // Where the longest rule wins, only a rule's first lexeme is sure to be tried.
  const opaque = Object.values(rules).flatMap(({ lexemes }) =>
    lexemes.slice(0, isLongest ? 1 : undefined).filter(obstacleOf),
  );
  return Object.entries(rules).flatMap(([rule, { lexemes }]) => {
    const parts = allParts(lexemes.flatMap(({ shape, pattern }) => [shape, shapeOf(pattern)]));
    const problems = [
      ...problemsOfRule(lexemes),
      ...lexemes.flatMap((lexeme) => [...duplicates(lexeme, opaque), ...anchors(lexeme.shape)]),
      ...[...parts].flatMap((part) => [...problemsOfPart(part)]),
    ];
    return problems.map(([code, problem]) => ({
      code,
      warning: true,
      rule,
      mode,
      message: printable(`the rule "${rule}" ${problem}`),
    }));
  });
}

function* problemsOfRule(lexemes: readonly Lexeme[]): Generator<Oddity> {
  const kinds = new Set(lexemes.map(({ kind }) => kind));
  const areIndices = [...kinds].every((_, index) => kinds.has(String(index)));
  if (lexemes.length === 0) {
    yield [
      "empty-table",
      'has no entries, so it never matches. Give tokenTable a plain object, as in { If: "if" }.',
    ];
  } else if (areIndices && lexemes.some(({ kind, spelling }) => kind !== spelling)) {
    yield [
      "numbered-kinds",
      'makes the kind "0", as tokenTable was given a list. Name the kinds, as in { If: "if" } or { Keyword: ["if", "else"] }.',
    ];
  }
  if (lexemes.some(({ fields }) => typeof fields === "function")) {
    yield [
      "function-fields",
      "has a function as its `fields`, which is never called. Give `fields` an object, or compute from the text with `value`.",
    ];
  }
}

/** The proofs cannot see into these lexemes, but two that are built alike match alike. */
function* duplicates(lexeme: Lexeme, opaque: readonly Lexeme[]): Generator<Oddity> {
  const twin = opaque
    .slice(0, Math.max(0, opaque.indexOf(lexeme)))
    .find(
      ({ shape, when, within, after, notAfter, empty }) =>
        !(within || after || notAfter || empty) &&
        (when === undefined || when === lexeme.when) &&
        isSameShape(shape, lexeme.shape),
    );
  if (twin !== undefined)
    yield [
      "duplicate",
      `has the same pattern as "${twin.rule}", which comes first, so it never wins. Remove one of the two.`,
    ];
}

/** Only these are usual at the start of a source and nowhere else. */
const PROLOGUE = /^\/\^(#!|\\ufeff|<\\\?xml)/i;

function* anchors(shape: Shape): Generator<Oddity> {
  const beginsAtStart = (part: Shape | undefined): boolean =>
    part?.type === "sequence" ? beginsAtStart(part.parts[0]) : part?.name === "the start of input";
  for (const part of allParts([shape])) {
    if (part.type !== "regex") continue;
    const { written, outline } = part;
    const options = outline.type === "choice" ? outline.parts : [outline];
    if (
      options.some((each) => each.type === "sequence" && beginsAtStart(each)) &&
      !PROLOGUE.test(written)
    ) {
      yield [
        "source-anchor",
        `has ${written}, whose ^ matches only at the start of the source. Remove the ^, or add the flag m for the start of a line. If the start of the source is meant, write seq(lineStart, regex(/(?<![^\\ufeff])…/)), which allows for a byte-order mark.`,
      ];
    }
    if (/(?<!\\)\.[*+]\??\$\/[^ms/]*$/.test(written)) {
      yield [
        "source-anchor",
        `has ${written}, whose $ matches only at the end of the source. Remove the $, or add the flag m for the end of a line.`,
      ];
    }
  }
}

function* problemsOfPart(part: Shape): Generator<Oddity> {
  if (part.type === "regex") yield* problemsOfExpression(part);
  if (part.type === "sequence") yield* fixedItems(part.parts);
  const set = "set" in part ? part.set : "wholeWord" in part ? part.wholeWord : undefined;
  const range = set && rangeIn(set);
  if (range !== undefined) {
    yield [
      "range-in-list",
      `has the set ${set?.written}, in which ${range} is three characters and no range. Write a class, as in /[${range}]/.`,
    ];
  }
}

/** Finds what `delimited` makes of two texts: the second is the item, though it looks like a closer. */
function* fixedItems(parts: readonly Shape[]): Generator<Oddity> {
  for (const [at, part] of parts.entries()) {
    const [open, close] = [parts[at - 1], parts[at + 1]];
    const item = part.type === "repeat" ? partsOf(part.body)[1] : undefined;
    if (open?.type !== "text" || item?.type !== "text" || close === undefined) continue;
    if (!isSameShape(sequence(part, close), through(open, item))) continue;
    const [first, second] = [open, item].map(({ text }) => JSON.stringify(text));
    const fix =
      item.text === "\\"
        ? `For an escape, write delimited(${first}, alt(seq(${second}, anyChar), anyChar))`
        : `For a closer, write seq(${first}, until(${second}), ${second})`;
    yield [
      "fixed-item",
      `has delimited(${first}, ${second}), which takes nothing but copies of ${second} between ${first} and ${first}, as the second argument is the item. ${fix}.`,
    ];
  }
}

const rangeIn = ({ members, written }: CharacterSet): string | undefined =>
  members instanceof RegExp
    ? undefined
    : written.match(/[a-z]-[a-z]|[A-Z]-[A-Z]|\d-\d|(?![\0-\x7f])\p{L}-\p{L}/gu)?.find((range) => {
        const [first = "", , last = ""] = range;
        return first < last;
      });

/** A character of two UTF-16 units under a quantifier, which repeats only the second. */
const REPEATED_PAIR = /[\ud800-\udbff][\udc00-\udfff](?:[*+?]|\{\d)/;

function* problemsOfExpression(expression: ShapeOf<"regex">): Generator<Oddity> {
  const { written } = expression;
  const classes = written.match(/\\[pPu]\{|\\.|\[(?:\\.|[^\]\\])*\]/gs) ?? [];
  if (!/[uv]\w*$/.test(written) && (classes.some(needsUnicode) || REPEATED_PAIR.test(written))) {
    yield [
      "needs-unicode",
      `has ${written}, which does not take the characters that it names, as it reads UTF-16 units. Add the flag u.`,
    ];
  }
  if ("ignoredGroup" in expression) {
    yield [
      "ignored-group",
      `gives regex(${written}) a second argument, which is ignored. Name the group, as in (?<n>…), and use the option \`groups\`.`,
    ];
  }
}
