// Translates an expression, whose choices backtrack, to a shape, whose choices do not.
//
// [Note: continuations] `/(a|ab)c/` matches `abc`, but `seq(alt("a", "ab"), "c")` does not: it sticks
// with `a`. The cure is to move all that follows a choice into its options: `alt("ac", "abc")`. Then
// the first option that matches is the one that backtracking would find. So the translation runs
// from right to left, and each node is given the shape of what comes after it.
//
// [Note: halves] Without the flag `u` an expression reads UTF-16 units, but shapes read characters.
// So the first half of a pair is only looked at, and the second half takes the pair. What comes after
// a node thus has two shapes: one for between characters, and one for between halves.
import {
  anyCharacter,
  choice,
  exactly,
  lookahead,
  negation,
  oneOf,
  type Shape,
  sequence,
  shape,
} from "../core/grammar/patterns/shape.js";
import type { Atom } from "./atoms.js";
import { captureShape } from "./captures.js";
import type { Node, Refuse } from "./tree.js";

/** What comes after a node: see [Note: halves]. */
type Rest = readonly [betweenCharacters: Shape, betweenHalves: Shape];

/** A repeat refuses a round that takes nothing, so what follows may depend on whether any was taken. */
interface Rests {
  readonly ifEmpty: Rest;
  readonly ifTaken: Rest;
}

/** Counted repeats are written out, so this bounds their counts too. */
const MAX_NODES = 50_000;

const never = choice();
const nothing = sequence();
const FAIL: Rest = [never, never];

/** A token cannot end between halves, so such a match takes the whole character. */
const END: Rest = [nothing, anyCharacter];

export function translate(tree: Node, refuse: Refuse): Shape {
  let nodes = 0;

  function before(node: Node, rests: Rests): Rest {
    if (++nodes > MAX_NODES) {
      refuse(
        `it has over ${MAX_NODES} parts once its repeats are written out. Count with .times(), or split it with seq and alt.`,
      );
    }
    switch (node.type) {
      case "atom":
        return taking(node.atom, rests.ifTaken);
      case "sequence": {
        if (node.parts.length === 1) return before(node.parts[0] as Node, rests);
        // Keeping both rests where one will do would double the work at each level of nesting.
        const after = canBeEmpty(node) ? rests : always(rests.ifTaken);
        return node.parts.reduceRight(prepended, after).ifEmpty;
      }
      case "choice": {
        const joined = sharedRests(rests);
        return either(node.parts.map((part) => before(part, joined)));
      }
      case "repeat":
        return repeated(node, sharedRests(rests));
      case "lookahead": {
        const body = before(node.body, always([nothing, nothing]));
        const test = (side: Shape): Shape =>
          side === never
            ? node.negated
              ? nothing
              : never
            : (node.negated ? negation : lookahead)(side);
        return followed([test(body[0]), test(body[1])], rests.ifEmpty);
      }
      case "lookbehind":
        return followed(behind(node.atom), rests.ifEmpty);
      case "capture":
        return followed([captureShape(node, false), captureShape(node, true)], rests.ifEmpty);
    }
  }

  function prepended(rests: Rests, node: Node): Rests {
    const ifTaken = before(node, always(rests.ifTaken));
    const isSame = rests.ifEmpty === rests.ifTaken || !canBeEmpty(node);
    return { ifTaken, ifEmpty: isSame ? ifTaken : before(node, rests) };
  }

  function repeated({ body, min, max, lazy }: Node & { type: "repeat" }, exit: Rests): Rest {
    const roundBefore = (next: Rest): Rest => before(body, { ifEmpty: FAIL, ifTaken: next });
    const orExit = (round: Rest): Rests => {
      const or = (out: Rest): Rest => either(lazy ? [out, round] : [round, out]);
      const ifTaken = or(exit.ifTaken);
      return { ifTaken, ifEmpty: exit.ifEmpty === exit.ifTaken ? ifTaken : or(exit.ifEmpty) };
    };
    let after = exit;
    let required = min;
    if (max === Infinity) {
      // The loop is part of its own body, so it is made first and filled in afterwards.
      const loop: Rest = [sharedLike(exit.ifTaken[0]), sharedLike(exit.ifTaken[1])];
      const round = roundBefore(loop);
      const { ifTaken, ifEmpty } = orExit(round);
      for (const [side, self] of loop.entries()) Object.assign(self, { body: ifTaken[side] });
      after = { ifTaken: loop, ifEmpty: ifEmpty === ifTaken ? loop : ifEmpty };
      // `x+` enters the loop at its round, and needs no second copy of `x`.
      if (min > 0 && !canBeEmpty(body)) [after, required] = [always(round), min - 1];
    } else {
      for (let round = min; round < max; round++) after = orExit(roundBefore(after.ifTaken));
    }
    for (let round = 0; round < required; round++) after = prepended(after, body);
    return after.ifEmpty;
  }

  return before(tree, always(END))[0];
}

const always = (rest: Rest): Rests => ({ ifEmpty: rest, ifTaken: rest });

const then = (first: Shape | undefined, second: Shape): Shape =>
  first === undefined || first === never || second === never ? never : sequence(first, second);

const followed = (first: Rest, rest: Rest): Rest => [
  then(first[0], rest[0]),
  then(first[1], rest[1]),
];

function anyOf(options: readonly Shape[]): Shape {
  const possible = options.filter((option) => option !== never);
  return possible.length === 0 ? never : choice(...possible);
}

const either = (options: readonly Rest[]): Rest => [
  anyOf(options.map(([side]) => side)),
  anyOf(options.map(([, side]) => side)),
];

function taking(
  { set, text, byFirstHalf, bySecondHalf }: Atom,
  [onward, betweenHalves]: Rest,
): Rest {
  const character = then(text === undefined ? oneOf(set) : exactly(text), onward);
  const firstHalf = then(byFirstHalf && lookahead(oneOf(byFirstHalf)), betweenHalves);
  return [anyOf([character, firstHalf]), then(bySecondHalf && oneOf(bySecondHalf), onward)];
}

function behind({ set, byFirstHalf, bySecondHalf }: Atom): Rest {
  const sets = bySecondHalf ? [set, bySecondHalf] : [set];
  return [
    choice(...sets.map((each) => shape({ type: "lookbehind", set: each }, { canBeEmpty: true }))),
    byFirstHalf ? lookahead(oneOf(byFirstHalf)) : never,
  ];
}

const sharedLike = (body: Shape): Shape => shape({ type: "shared", body }, body);

/** Several ways lead here. Unless they share the result, `/(a|a){30}b/` takes a billion steps. */
function sharedRests({ ifEmpty, ifTaken }: Rests): Rests {
  const share = (side: Shape): Shape =>
    side === never || side === nothing || side.type === "shared" ? side : sharedLike(side);
  const both = (rest: Rest): Rest => [share(rest[0]), share(rest[1])];
  return ifEmpty === ifTaken
    ? always(both(ifTaken))
    : { ifEmpty: both(ifEmpty), ifTaken: both(ifTaken) };
}

function canBeEmpty(node: Node): boolean {
  if (node.type === "sequence") return node.parts.every(canBeEmpty);
  if (node.type === "choice") return node.parts.some(canBeEmpty);
  return node.type === "repeat" ? node.min === 0 || canBeEmpty(node.body) : node.type !== "atom";
}
