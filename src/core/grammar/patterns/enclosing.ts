// Patterns whose end depends on what came before: on a depth, on an opening, or on the context.
import { currentScope } from "../../combinators/scope.js";
import { GrammarError } from "../../errors.js";
import { matchEnd, NO_MATCH, type Parser } from "../../parsimmon.js";
import { anyChar } from "./characters.js";
import { asParser, type Part, seq, until } from "./combinators.js";
import { primitive, shapeOf } from "./pattern.js";
import { exactly, type Shape, shape } from "./shape.js";

const EMPTY_BRACKET = "nested needs an open and a close that take at least one character each.";

/** From `open` through the `close` that balances it, at any depth. Fails if it is left open. */
export function nested(open: Part, close: Part): Parser<string> {
  const [opener, closer] = [asParser(open), asParser(close)];
  const form = { type: "nested", open: shapeOf(opener), close: shapeOf(closer) } as const;
  const fault = form.open.canBeEmpty || form.close.canBeEmpty ? EMPTY_BRACKET : undefined;
  return primitive("a nested text", shape(form, { fault }), (input, start) => {
    let at = matchEnd(opener, input, start);
    for (let depth = 1; depth > 0 && at !== NO_MATCH; ) {
      const closed = matchEnd(closer, input, at);
      const opened = closed === NO_MATCH ? matchEnd(opener, input, at) : NO_MATCH;
      if (closed === at || opened === at) throw new GrammarError(EMPTY_BRACKET);
      depth += closed !== NO_MATCH ? -1 : opened !== NO_MATCH ? 1 : 0;
      at = Math.max(closed, opened, matchEnd(anyChar, input, at));
    }
    return at;
  });
}

type PartMaker = (...given: never[]) => Part;

/**
 * From `open` through the first closer, which `closerOf` makes from the text of the opening, as in
 * a raw string. Fails if it is left open.
 */
export function closedBy<Context = unknown>(
  open: Part,
  closerOf: (opening: string, context: Context) => Part,
): Parser<string> {
  if (typeof closerOf !== "function") {
    throw new GrammarError("closedBy takes a function from the opening's text to the closer.");
  }
  const opener = asParser(open);
  const form = { type: "closedBy", open: shapeOf(opener), closer: shapeMaker(closerOf) } as const;
  const whole = shape(form, { canBeEmpty: form.open.canBeEmpty, readsContext: true });
  return primitive("an enclosed text", whole, (input, start) => {
    const at = matchEnd(opener, input, start);
    if (at === NO_MATCH) return at;
    const closer = madeBy(closerOf, [input.slice(start, at), ...currentScope().context]);
    return matchEnd(seq(until(closer), closer), input, at);
  });
}

export const NEEDS_CONTEXT =
  "it uses fromContext, but has no context. Give the dialect its first one, as in `context: []`.";

/** The pattern that `patternOf` makes from the dialect's context, as for the body of a heredoc. */
export function fromContext<Context = unknown>(
  patternOf: (context: Context) => Part,
): Parser<string> {
  if (typeof patternOf !== "function") {
    throw new GrammarError("fromContext takes a function from the context to a pattern.");
  }
  const form = { type: "fromContext", open: exactly(""), make: shapeMaker(patternOf) } as const;
  const whole = shape(form, { readsContext: true });
  return primitive("a text that fits the context", whole, (input, start) => {
    const { context } = currentScope();
    if (context.length === 0) throw new GrammarError(`In a pattern, ${NEEDS_CONTEXT}`);
    return matchEnd(madeBy(patternOf, context), input, start);
  });
}

function madeBy(make: PartMaker, given: readonly unknown[]): Parser<unknown> {
  const pattern = asParser(make(...(given as never[])));
  const { hasPlainPart, fault } = shapeOf(pattern);
  if (fault !== undefined) throw new GrammarError(`In the pattern that it has made, ${fault}`);
  if (!hasPlainPart) return pattern;
  throw new GrammarError(
    "The closer of closedBy must be a string or a pattern, not a plain parser. So must the result of fromContext.",
  );
}

/** One for each function of a user's, so that shapes made with the same function compare as equal. */
const shapeMakers = new WeakMap<PartMaker, (...given: unknown[]) => Shape>();

function shapeMaker(make: PartMaker): (...given: unknown[]) => Shape {
  const maker = shapeMakers.get(make) ?? ((...given) => shapeOf(madeBy(make, given)));
  shapeMakers.set(make, maker);
  return maker;
}
