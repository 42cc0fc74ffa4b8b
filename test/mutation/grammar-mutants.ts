// One-rule faults, made mechanically from a dialect's shapes.
import { parseRegExpLiteral, visitRegExpAST } from "@eslint-community/regexpp";
import { charOf, defineDialect, GrammarError } from "twinlex";
import { rangesOf, shapeOf } from "twinlex/analysis";
import { regex } from "twinlex/regex";
import { USUAL } from "../../src/core/conventions.js";
import { Matcher } from "../../src/core/engine/matcher/matcher.js";
import { whole } from "../../src/core/engine/piece.js";
import { primitive } from "../../src/core/grammar/patterns/pattern.js";
import {
  choice,
  lookahead,
  negation,
  repeat,
  sequence,
  shape,
} from "../../src/core/grammar/patterns/shape.js";
import { remade } from "../../src/core/grammar/rules/rules.js";

export const SORTS = [
  "drop an option",
  "move an ASCII edge",
  "move another edge",
  "change a count",
  "swap two rules",
];
const [DROP, ASCII_EDGE, WIDE_EDGE, COUNT, SWAP] = SORTS;

const withoutEach = (items) => items.map((_, index) => items.toSpliced(index, 1));
const hex = (codePoint) => codePoint.toString(16);

/** Each ASCII edge, and the edges of two other ranges: the code point to flip, and whether it is in. */
function edgesOf(ranges, random) {
  const flips = ranges.flatMap(([first, last]) => [
    [first - 1, false],
    [first, true],
    [last, true],
    [last + 1, false],
  ]);
  const valid = [...new Map(flips)].filter(([each]) => each >= 0 && each <= 0x10ffff);
  const wide = valid.filter(([each]) => each >= 0x80);
  const some = wide.length <= 2 ? wide : [wide[random(wide.length)], wide[random(wide.length)]];
  return [...valid.filter(([each]) => each < 0x80), ...some];
}

const edgeSort = (codePoint) => (codePoint < 0x80 ? ASCII_EDGE : WIDE_EDGE);

const countsNear = (min, max) =>
  [
    [min - 1, max],
    [min + 1, Math.max(max, min + 1)],
    ...(max === Infinity
      ? [[min, min + 3]]
      : [
          [Math.min(min, max - 1), max - 1],
          [min, max + 1],
        ]),
  ].filter(([least]) => least >= 0);

/** The changes to a shape's own node, each as `[sort, what, shape]`. */
function changesTo(node, random) {
  switch (node.type) {
    case "choice":
      return withoutEach(node.parts).map((parts, index) => [
        DROP,
        `option ${index}`,
        choice(...parts),
      ]);
    case "longest":
    case "unfinished":
      return withoutEach(node.texts).map((texts, index) => [
        DROP,
        node.texts[index],
        shape({ ...node, texts }, node),
      ]);
    case "lookahead":
      return [[DROP, "a lookahead", sequence()]];
    case "repeat":
      return countsNear(node.min, node.max).map(([min, max]) => [
        COUNT,
        `{${min},${max}}`,
        repeat(node.body, min, max),
      ]);
    case "set":
      return edgesOf(rangesOf(node.set), random).map(([codePoint, isIn]) => {
        const one = shapeOf(charOf([String.fromCodePoint(codePoint)]));
        return [
          edgeSort(codePoint),
          `${node.set.written} ${isIn ? "-" : "+"}${hex(codePoint)}`,
          isIn ? sequence(negation(one), node) : choice(one, node),
        ];
      });
    case "regex":
      return expressionChanges(node.written, random);
    default:
      return [];
  }
}

function expressionChanges(written, random) {
  const literal = parseRegExpLiteral(written);
  const { raw: flags, unicode } = literal.flags;
  const changes = [];
  const replace = (sort, { start, end }, text) => {
    const source = (written.slice(0, start) + text + written.slice(end)).slice(
      1,
      -flags.length - 1,
    );
    changes.push([sort, `/${source}/`, shapeOf(regex(new RegExp(source, flags)))]);
  };
  const moveEdges = (set) => {
    if (set.parent.type === "CharacterClass" || set.parent.parent?.kind === "lookbehind") return;
    for (const [codePoint, isIn] of edgesOf(
      rangesOf(shapeOf(charOf(new RegExp(set.raw, flags))).set),
      random,
    )) {
      const one = unicode ? `\\u{${hex(codePoint)}}` : `\\u${hex(codePoint).padStart(4, "0")}`;
      if (unicode || codePoint <= 0xffff)
        replace(
          edgeSort(codePoint),
          set,
          isIn ? `(?:(?!${one})${set.raw})` : `(?:${one}|${set.raw})`,
        );
    }
  };
  visitRegExpAST(literal, {
    onAlternativeEnter: (option) =>
      option.parent.alternatives.length > 1 && replace(DROP, option, "(?!)"),
    onAssertionEnter: (assertion) => replace(DROP, assertion, "(?:)"),
    onQuantifierEnter({ min, max, greedy, element, end }) {
      for (const [least, most] of countsNear(min, max)) {
        replace(
          COUNT,
          { start: element.end, end },
          `{${least},${most === Infinity ? "" : most}}${greedy ? "" : "?"}`,
        );
      }
    },
    onCharacterClassEnter: moveEdges,
    onCharacterSetEnter: moveEdges,
  });
  return changes;
}

const childrenOf = (node) =>
  node.parts ?? (node.type === "repeat" || node.type === "lookahead" ? [node.body] : []);

/** As an edit of the source would, it changes every use of the part within the rule. */
function replaced(node, old, fresh) {
  if (node === old) return fresh;
  const parts = childrenOf(node).map((part) => replaced(part, old, fresh));
  if (node.type === "repeat") return repeat(parts[0], node.min, node.max);
  if (node.type === "lookahead") return (node.negated ? negation : lookahead)(parts[0]);
  return node.parts ? (node.type === "choice" ? choice : sequence)(...parts) : node;
}

function* ruleMutants(rule, random) {
  const { lexemes } = rule;
  if (lexemes.length > 1) {
    for (const [index, left] of withoutEach(lexemes).entries())
      yield [DROP, lexemes[index].kind, () => remade(rule, left, USUAL)];
  }
  const nodes = new Set(lexemes.map((each) => each.shape));
  for (const node of nodes) for (const part of childrenOf(node)) nodes.add(part);
  for (const node of nodes) {
    for (const [sort, what, fresh] of changesTo(node, random)) {
      const mutate = (lexeme) => {
        const mutated = replaced(lexeme.shape, node, fresh);
        const pattern = primitive("", mutated, (input, at) =>
          new Matcher(whole(input), USUAL).match(mutated, at),
        );
        return { ...lexeme, pattern, shape: mutated };
      };
      yield [sort, what, () => remade(rule, lexemes.map(mutate), USUAL)];
    }
  }
}

/** Each has a `sort`, a `name`, and `make`, which gives the dialect, or nothing if that is refused. */
export function* mutantsOf(d, random) {
  const { id, end, lineEnds, byteOrderMark } = d;
  for (const [mode, rules] of Object.entries({ main: d.rules, ...d.modes })) {
    const mutant = (sort, what, entriesOf) => ({
      sort,
      name: `${mode}.${what}`,
      make() {
        const { main, ...modes } = {
          main: d.rules,
          ...d.modes,
          [mode]: Object.fromEntries(entriesOf()),
        };
        try {
          return defineDialect({ id, end, lineEnds, byteOrderMark, rules: main, modes });
        } catch (error) {
          if (!(error instanceof GrammarError)) throw error;
        }
      },
    });
    const entries = Object.entries(rules);
    for (const [index, [name, rule]] of entries.entries()) {
      yield mutant(DROP, `${name}: all of it`, () => entries.toSpliced(index, 1));
      for (const [sort, what, make] of ruleMutants(rule, random)) {
        yield mutant(sort, `${name}: ${what}`, () => entries.with(index, [name, make()]));
      }
      for (let other = index + 1; other < entries.length; other++) {
        yield mutant(SWAP, `${name} and ${entries[other][0]}`, () =>
          entries.with(index, entries[other]).with(other, entries[index]),
        );
      }
    }
  }
}
