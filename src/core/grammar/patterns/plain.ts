// Guards against a fault of `P.regexp`. It anchors an expression with `^`, which the flag `m` turns
// into the start of any line. So `/#.*$/m` "matches" at `abcd⏎#x`, with the length of `#x`.
import { GrammarError } from "../../errors.js";
import { isRegexpParser, NO_MATCH, P, type Parser, runAt } from "../../parsimmon.js";

/** The parser, held to its place if it is a `P.regexp` with the flag `m`. */
export const repaired = <T>(parser: Parser<T>): Parser<T> =>
  isRegexpParser(parser) ? anchored(parser, openingOf(parser)) : parser;

/** The `m` expression with which a parser begins, as its failure on the empty input shows. */
function openingOf(parser: Parser<unknown>): RegExp | undefined {
  const { status, expected } = runAt(parser, "", 0);
  const [, source, flags] = /^\/(.*)\/(i?ms?u?)$/s.exec(String(expected[0])) ?? [];
  if (status || expected.length > 1 || source === undefined) return undefined;
  return new RegExp(source, `${flags}y`);
}

function anchored<T>(parser: Parser<T>, opening: RegExp | undefined): Parser<T> {
  if (opening === undefined) return parser;
  return P<T>((input, offset) => {
    opening.lastIndex = 0;
    return opening.test(input.slice(offset))
      ? (runAt(parser, input, offset) as P.Reply<T>)
      : P.makeFailure(offset, runAt(parser, "", 0).expected);
  });
}

const held = new WeakMap<Parser<unknown>, Parser<unknown>>();

/** Where a plain parser ends. It may hide such an expression, as under `.map` or `.desc`. */
export function plainEnd(given: Parser<unknown>, input: string, start: number): number {
  const parser = held.get(given) ?? anchored(given, openingOf(given));
  held.set(given, parser);
  const reply = runAt(parser, input, start);
  if (!reply.status) return NO_MATCH;

  // The parser may end behind an empty token: see [Note: positions].
  const end = Math.floor(reply.index);
  if (!matchedFurtherOn(input, start, end)) return end;
  // The last match may be left over from other code. So it is wiped, and the parser runs again.
  /^/.test("");
  runAt(parser, input, start);
  if (matchedFurtherOn(input, start, end)) {
    throw new GrammarError(
      'P.regexp with the flag m has matched on a later line. Use regex from "twinlex/regex".',
    );
  }
  return end;
}

/**
 * Whether the expression that matched last did so further on in the rest of the input, and the parser
 * has moved on by the length of that match. JavaScript keeps the last match on `RegExp` itself.
 */
function matchedFurtherOn(input: string, start: number, end: number): boolean {
  if (RegExp.leftContext === "") return false;
  const { input: searched, leftContext, lastMatch } = RegExp;
  const from = input.length - searched.length;
  const isAfterLineEnd = "\n\r\u2028\u2029".includes(leftContext.slice(-1));
  return (
    from >= start && from + lastMatch.length === end && isAfterLineEnd && input.endsWith(searched)
  );
}
