// Makes texts by walking a shape, with a caller's choices at each fork. It heeds no
// lookahead and no order of rules, so what it makes is often a token and otherwise a near miss.

import { NO_CONTEXT } from "../../core/combinators/scope.js";
import { unlessThrown } from "../../core/errors.js";
import type { CharacterSet } from "../../core/grammar/patterns/character-set.js";
import type { Shape } from "../../core/grammar/patterns/shape.js";
import { type CodePointRange, rangesOf } from "./ranges.js";

/** Gives a whole number below its argument. All zeros make the simplest text. */
export type Choose = (below: number) => number;

export function seededChoices(seed: number): Choose {
  let state = seed;
  return (below) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * below);
  };
}

/** A wild walk takes odd characters and long repeats, and now and then breaks the shape. */
type Manner = "tame" | "wild";

export const pick = <T>(items: readonly T[], choose: Choose): T | undefined =>
  items[choose(items.length)];

/** The items in a random order. It empties the list as it goes. */
export function* shuffled<T>(items: T[], choose: Choose): Generator<T> {
  while (items.length > 0) {
    const index = choose(items.length);
    yield items[index] as T;
    items[index] = items.at(-1) as T;
    items.pop();
  }
}

const MAX_ROUNDS = 2000;
const MAX_LENGTH = 4000;

export function textOf(root: Shape, choose: Choose, manner: Manner, context = NO_CONTEXT): string {
  const rarely = (odds: number): boolean => manner === "wild" && choose(odds) === odds - 1;
  const cased = (text: string, ignoreCase: boolean): string =>
    ignoreCase ? text.replace(/./gsu, (each) => (choose(2) ? each.toUpperCase() : each)) : text;
  let length = 0;

  function walk(shape: Shape): string {
    if (++length > MAX_LENGTH || rarely(60)) return "";
    switch (shape.type) {
      case "text":
        return cased(shape.text, shape.ignoreCase);
      case "set":
        return memberOf(shape.set, choose, manner);
      case "longest":
        return cased(pick(shape.texts, choose) ?? "", shape.ignoreCase);
      case "unfinished":
        return pick(shape.texts, choose)?.slice(0, -1) ?? "";
      case "sequence":
        return shape.parts.map(walk).join("");
      case "choice":
        return shape.parts.length === 0 ? "" : walk(pick(shape.parts, choose) as Shape);
      case "repeat": {
        const { body, min, max } = shape;
        const usual = Math.min(min + choose(4), max);
        const odd = [
          min - 1,
          max === Infinity ? min + 4 + choose(40) : max,
          Math.min(max + 1, min + 40),
        ];
        const rounds = rarely(10) ? (pick(odd, choose) as number) : usual;
        return Array.from({ length: Math.min(rounds, MAX_ROUNDS) }, () => walk(body)).join("");
      }
      case "lookahead":
        return rarely(shape.negated ? 8 : 2) ? walk(shape.body) : "";
      case "lineStart":
        return rarely(2) ? "\n" : "";
      case "lineBreak":
        return pick(["\n", "\r\n", "\r"], choose) as string;
      case "nested": {
        const item = (): string =>
          choose(4) === 3 ? walk(shape) : (pick(["a", " ", "\n"], choose) as string);
        return (
          walk(shape.open) + Array.from({ length: choose(4) }, item).join("") + walk(shape.close)
        );
      }
      case "fromContext": {
        const rest = unlessThrown(() => shape.make(...context));
        return rest === undefined ? "" : walk(rest);
      }
      case "closedBy": {
        const opening = textOf(shape.open, choose, "tame", context);
        const closer = unlessThrown(() => shape.closer(opening, ...context));
        if (closer === undefined) return opening;
        const almost = choose(2) ? walk(closer).slice(0, -1) : "";
        return `${opening}${almost}${pick(["a", "", "\n", "a\n"], choose)}${walk(closer)}`;
      }
      case "regex":
        return walk(shape.outline);
      case "lookbehind":
      case "shared":
      case "plain":
        return "";
    }
  }
  return walk(root);
}

const PLAIN = [..."abcxyz1230AZ_ "].map((each) => each.charCodeAt(0));

function memberOf(set: CharacterSet, choose: Choose, manner: Manner): string {
  const ranges = rangesOf(set);
  const plain = PLAIN.filter((each) =>
    ranges.some(([first, last]) => first <= each && each <= last),
  );
  const style = manner === "tame" ? 0 : choose(8);
  if (style < 3 && plain.length > 0) return String.fromCharCode(pick(plain, choose) as number);

  const ascii = ranges
    .filter(([first]) => first < 0x80)
    .map(([first, last]): CodePointRange => [first, Math.min(last, 0x7e)]);
  const [first, last] = pick(style < 6 && ascii.length > 0 ? ascii : ranges, choose) ?? [];
  if (first === undefined || last === undefined) return "";
  const inside = first + choose(Math.max(1, last - first + 1));
  const edges =
    manner === "tame"
      ? [inside]
      : [inside, inside, inside, first, last, first, last, first - 1, last + 1];
  return String.fromCodePoint(Math.max(0, Math.min(pick(edges, choose) as number, 0x10ffff)));
}
