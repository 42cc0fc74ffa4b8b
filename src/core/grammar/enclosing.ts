// Patterns whose end depends on their beginning: by its depth, or by its text.
import { currentScope } from "../combinators/scope.js";
import { GrammarError } from "../errors.js";
import { matchEnd, NO_MATCH, type Parser } from "../parsimmon.js";
import { anyChar } from "./characters.js";
import { asParser, type Part } from "./combinators.js";
import { primitive, shapeOf } from "./pattern.js";
import { type Closer, shape } from "./shape.js";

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

type CloserOf = (opening: string, ...context: readonly unknown[]) => Part;

/** One for each function of a user's, so that shapes made with the same function compare as equal. */
const closers = new WeakMap<CloserOf, Closer>();

/**
 * From `open` through the first closer, which `closerOf` makes from the text of the opening, as in
 * a raw string or a heredoc. Fails if it is left open.
 */
export function closedBy<Context = unknown>(
  open: Part,
  closerOf: (opening: string, context: Context) => Part,
): Parser<string>;
export function closedBy(open: Part, closerOf: CloserOf): Parser<string> {
  if (typeof closerOf !== "function") {
    throw new GrammarError("closedBy takes a function from the opening's text to the closer.");
  }
  const opener = asParser(open);
  const closer: Closer =
    closers.get(closerOf) ?? ((...given) => shapeOf(checkedCloser(closerOf(...given))));
  closers.set(closerOf, closer);
  const { canBeEmpty } = shapeOf(opener);
  const whole = shape({ type: "closedBy", open: shapeOf(opener), closer }, { canBeEmpty });
  return primitive("an enclosed text", whole, (input, start) => {
    let at = matchEnd(opener, input, start);
    if (at === NO_MATCH) return at;
    const closing = checkedCloser(closerOf(input.slice(start, at), ...currentScope().context));
    for (; at !== NO_MATCH; at = matchEnd(anyChar, input, at)) {
      const end = matchEnd(closing, input, at);
      if (end !== NO_MATCH) return end;
    }
    return NO_MATCH;
  });
}

function checkedCloser(part: Part): Parser<unknown> {
  const closer = asParser(part);
  if (!shapeOf(closer).hasPlainPart) return closer;
  throw new GrammarError(
    "The closer of closedBy must be a string or a pattern, not a plain parser.",
  );
}
