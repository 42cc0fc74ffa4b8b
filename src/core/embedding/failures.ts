// Puts a parser's failure into words.
import type { Mistake, ParseDiagnostic } from "../combinators/furthest.js";
import { rewound } from "../combinators/history.js";
import type { ParseState } from "../combinators/parse-state.js";
import { positionOf, type Reading } from "../combinators/token-source.js";
import { withFrame } from "../diagnostics/diagnostic.js";
import { type Finding, finding } from "../diagnostics/explain.js";
import { quote } from "../diagnostics/printable.js";
import { EXPECTED_EOF, NO_MATCH } from "../parsimmon.js";
import { unitsOf } from "../unicode.js";
import { END_OF_INPUT } from "./token-names.js";

/** `stop` is where a parser ended that matched, but left some of the source. */
export function explainFailure(
  parse: ParseState,
  position: number,
  names: readonly string[],
  stop = NO_MATCH,
): ParseDiagnostic {
  const expected = [...new Set(names.map((name) => (name === EXPECTED_EOF ? END_OF_INPUT : name)))];
  const nearby = readingAt(parse, position);
  // If `P.string("@")` failed here, the message is about that, even if the dialect calls the text Invalid.
  const isHostsTurn =
    parse.furthest.refusedAt !== position && expected.some((name) => name !== END_OF_INPUT);
  const reading = isHostsTurn && nearby?.source.faultOf(nearby) ? undefined : nearby;
  const onlyTriviaLeft = reading?.from === stop && reading.start === parse.text.length;
  const problem = onlyTriviaLeft
    ? trailingTrivia(parse, stop)
    : mismatch(parse, position, reading, expected);
  return framed(parse, problem, expected);
}

/** The diagnostic of an Invalid token that no parser has failed at. */
export const explainToken = (parse: ParseState, reading: Reading): ParseDiagnostic =>
  framed(parse, mismatch(parse, positionOf(reading), reading, []), []);

const LEFT_RECURSION = {
  message: "left recursion: a parser calls itself before it has taken anything",
  hint: "write operators with precedence(), and lists with .many() or .sepBy()",
};

/** For recursion through `P.lazy` alone, which no step of ours sees. It is a guess: a callback may recurse. */
const LIKELY_LEFT_RECURSION = {
  ...LEFT_RECURSION,
  message: "the call stack overflowed on a short input, most likely by left recursion",
};

const TOO_DEEP = {
  message: "the input nests too deeply for the parser's call stack",
  hint: "if it does not, the cause is left recursion, which precedence() avoids",
};

/** No text so short nests deeply enough to fill the stack. */
const SHORT_TEXT = 100;

export function explainOverflow(parse: ParseState): ParseDiagnostic {
  const { recursedAt, latest, offset } = parse;
  const reading = recursedAt < 0 ? latest : readingAt(parse, recursedAt);
  const [{ start, end }, found] = mismatch(parse, Math.max(0, recursedAt), reading, []);
  const span = parse.spanOf(start - offset, end - offset);
  const recursion = recursedAt >= 0 ? LEFT_RECURSION : LIKELY_LEFT_RECURSION;
  const problem =
    recursedAt >= 0 || parse.text.length < SHORT_TEXT
      ? finding("error", "left-recursion", recursion, span)
      : finding("error", "too-deep", TOO_DEEP, span);
  return framed(parse, [problem, found], []);
}

/** The mistakes of the branch that failed at a position, though choices have backed out of it since. */
export const mistakesBefore = (
  { furthest, history }: ParseState,
  at: number,
): Mistake | undefined => (furthest.at === at ? furthest.mistakes : rewound(history, at).mistakes);

/** A finding, and the name of what was found. */
type Problem = [finding: Finding, found: string];

export function framed(
  parse: ParseState,
  [problem, found]: Problem,
  expected: string[],
): ParseDiagnostic {
  const excerpt = { text: parse.source, start: 0, conventions: parse.conventions };
  return { ...withFrame(problem, excerpt), expected, found };
}

/** The token at a failure; none if the failure lies in text that only plain parsers have read. */
function readingAt({ furthest, latest }: ParseState, position: number): Reading | undefined {
  if (furthest.refusedAt === position) return furthest.refused;
  if (latest === undefined || position < latest.from) return undefined;
  if (position <= positionOf(latest)) return latest;
  const next = latest.source.readAfter(latest);
  return next.from <= position && position <= positionOf(next) ? next : undefined;
}

function mismatch(
  parse: ParseState,
  position: number,
  reading: Reading | undefined,
  expected: string[],
): Problem {
  const { text } = parse;
  const start = reading?.start ?? Math.floor(position);
  const codePoint = text.codePointAt(start);
  const end = reading?.end ?? start + (codePoint === undefined ? 0 : unitsOf(codePoint));
  const found =
    reading?.source.nameOf(reading) ??
    (start === end ? END_OF_INPUT : quote(text.slice(start, end)));
  const fault = reading?.source.faultOf(reading);
  if (fault !== undefined) return [fault, found];

  const code = start === text.length ? "unexpected-end" : "unexpected-token";
  const wanted = listOf(labelsOf(parse, position, expected));
  const message = `expected ${wanted}, but found ${reading?.source.labelOf(found) ?? found}`;
  const isBehindTrivia =
    start > position && expected.includes(JSON.stringify(text.slice(start, end)));
  const hint = isBehindTrivia
    ? "a string skips no trivia: use the dialect's kind() for it"
    : hintAt(parse, start);
  return [finding("error", code, { message, hint }, parse.spanOf(start, end)), found];
}

const hintAt = ({ furthest }: ParseState, offset: number): string | undefined =>
  furthest.hintAt === offset ? furthest.hint?.() : undefined;

function labelsOf({ sources, furthest }: ParseState, position: number, names: string[]): string[] {
  const signs = furthest.operatorsAt === position ? furthest.operators.list : [];
  const others = names.filter((name) => !signs.includes(name));
  const areMany = names.length - others.length > 1;
  const labels = (areMany ? others : names).map(
    (name) => sources.map((source) => source.labelOf(name)).find(Boolean) ?? name,
  );
  return [...new Set(areMany ? [...labels, "an operator"] : labels)];
}

function trailingTrivia(parse: ParseState, start: number): Problem {
  const { text } = parse;
  const found = `trivia ${quote(text.slice(start))}`;
  const explanation = {
    message: `expected ${END_OF_INPUT}, but found ${found}`,
    hint: "end the parser with .skip(dialect.trivia)",
  };
  return [
    finding("error", "trailing-trivia", explanation, parse.spanOf(start, text.length)),
    found,
  ];
}

function listOf(items: string[]): string {
  if (items.length <= 1) return items[0] ?? "something else";
  return `${items.slice(0, -1).join(", ")} or ${items.at(-1)}`;
}
