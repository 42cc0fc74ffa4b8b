// Regular expressions as patterns. The expression is translated to a shape, so it runs in the
// automaton like any other pattern, and JavaScript's backtracking engine never sees the input.
import { parseRegExpLiteral, RegExpSyntaxError } from "@eslint-community/regexpp";
import { USUAL } from "../core/conventions.js";
import { Matcher } from "../core/engine/matcher/matcher.js";
import { whole } from "../core/engine/piece.js";
import { GrammarError, isStackOverflow } from "../core/errors.js";
import { primitive } from "../core/grammar/patterns/pattern.js";
import { type Shape, shape } from "../core/grammar/patterns/shape.js";
import type { Parser } from "../core/parsimmon.js";
import { groupsOf } from "./groups.js";
import { outlineOf } from "./outline.js";
import { translate } from "./translate.js";
import { type Refuse, treeOf } from "./tree.js";

// [Note: webpack and wrappers] When webpack 5.114 inlines a one-line function at its only call, it
// drops any function that is called only in the arguments: `wrap(regex(/a/))` becomes `inner((/a/))`.
// It does not inline a function with a rest parameter, so each one-line export of ours has one.

/**
 * A pattern that ends where the expression's sticky match would, in linear time. It yields the text
 * matched. Backreferences, and lookbehind for more than one character, are refused.
 */
export function regex(expression: RegExp): Parser<string>;
export function regex(expression: RegExp, ...more: unknown[]): Parser<string> {
  if (!(expression instanceof RegExp)) {
    throw new GrammarError("regex takes a regular expression. For a fixed text, use literal.");
  }
  const written = String(expression);
  const refuse = (problem: string): never => {
    throw new GrammarError(`regex(${written}): ${problem}`);
  };
  const translated = shapeFor(written, refuse);
  // For lint: `P.regexp` takes a group there. `expressions.map(regex)` passes two more arguments.
  if (more.length === 1 && more[0]) Object.assign(translated, { ignoredGroup: more[0] });
  return primitive(written, translated, (input, start) =>
    new Matcher(whole(input), USUAL).match(translated, start),
  );
}

function shapeFor(written: string, refuse: Refuse): Shape {
  try {
    const tree = treeOf(parseRegExpLiteral(respelt(written)), refuse);
    const body = translate(tree, refuse);
    const groups = groupsOf(tree, refuse);
    return shape(
      { type: "regex", written, outline: outlineOf(tree), body, ...(groups && { groups }) },
      body,
    );
  } catch (error) {
    if (isStackOverflow(error)) refuse("its groups nest too deeply. Split it with seq and alt.");
    if (error instanceof RegExpSyntaxError) {
      const problem = error.message.split(": ").at(-1);
      refuse(
        `JavaScript knows a form in it that twinlex does not (${problem}). Spell that part another way, or use charOf for it.`,
      );
    }
    throw error;
  }
}

/** regexpp lacks one name of a property that JavaScript has. */
const respelt = (written: string): string =>
  /[uv]\w*$/.test(written)
    ? written.replace(/(\\[pP])\{WSpace\}|\\./gs, (all, sign) =>
        sign ? `${sign}{White_Space}` : all,
      )
    : written;
