// Where a phrase lies in its source, and the line and column of any offset.

import { assertText } from "../checks.js";
import { stepOf } from "../combinators/seam.js";
import { type Conventions, USUAL } from "../conventions.js";
import { checkedPart, fromStep } from "../grammar/patterns/pattern.js";
import type { Parser } from "../parsimmon.js";
import { LineIndex, type Position, SOURCE_START } from "../positions.js";
import type { Span } from "../token.js";
import { runPhrase } from "./phrases.js";

/** A phrase's value, and where the phrase lies. */
export interface Spanned<T> extends Span {
  /** What its parser yielded. */
  value: T;
}

/**
 * The parser's value with its span, which leaves out the trivia before the first token. Lines are
 * counted as by the dialect given, or else by that token's.
 */
export function spanned<T>(parser: Parser<T>, dialect?: Conventions): Parser<Spanned<T>> {
  const step = stepOf(checkedPart(parser));
  return fromStep((run, at) => {
    const [end, first] = runPhrase(step, run, at);
    if (end < 0) return end;
    const span = run.parse.spanOf(first?.start ?? at, end, dialect ?? first?.source.conventions);
    run.value = { value: run.value, ...span };
    return end;
  });
}

/** A function that gives the line and column of any offset of a source, as a dialect counts them. */
export function locator(
  source: string,
  dialect: Conventions = USUAL,
): (offset: number) => Position {
  assertText(source);
  const lines = new LineIndex(source, SOURCE_START, dialect);
  return (offset) => {
    if (Number.isInteger(offset) && offset >= 0 && offset <= source.length) {
      return lines.locate(offset);
    }
    throw new RangeError(`An offset is a whole number from 0 to ${source.length}, not ${offset}.`);
  };
}
