// Patterns about lines. In a rule they follow the dialect's line ends.
import { currentScope } from "../../combinators/scope.js";
import { type Conventions, previousAt, startsLine } from "../../conventions.js";
import { matchEnd, NO_MATCH, type Parser } from "../../parsimmon.js";
import { charOf } from "./characters.js";
import { alt, until } from "./combinators.js";
import { primitive } from "./pattern.js";
import { shape } from "./shape.js";

/** Nothing, at the start of the input or of a line. */
export const lineStart: Parser<string> = primitive(
  "the start of a line",
  shape({ type: "lineStart" }, { canBeEmpty: true }),
  (input, at) => {
    const conventions = currentScope().conventions;
    const previous = previousAt(input, at, conventions);
    return startsLine(previous, () => input.charCodeAt(at), conventions) ? at : NO_MATCH;
  },
);

const lineBreaks = new Map<string, Parser<unknown>>();

/** What the shape `lineBreak` stands for. */
export function lineBreakOf({ lineEnds }: Conventions): Parser<unknown> {
  let pattern = lineBreaks.get(lineEnds);
  if (pattern === undefined) {
    pattern = lineEnds.includes("\n") ? alt("\r\n", charOf(lineEnds)) : charOf(lineEnds);
    lineBreaks.set(lineEnds, pattern);
  }
  return pattern;
}

const lineBreak = primitive("a line end", shape({ type: "lineBreak" }), (input, at) =>
  matchEnd(lineBreakOf(currentScope().conventions), input, at),
);

/** Up to the line's end, such as LF or CRLF, or to the end of input. */
export const restOfLine: Parser<unknown> = until(lineBreak);
