// Runs a parser over a whole source, and puts its failure into words.

import { USUAL } from "../conventions.js";
import { type Diagnostic, withFrame } from "../diagnostics/diagnostic.js";
import { explainInvalid, type Finding, finding } from "../diagnostics/explain.js";
import { quote } from "../diagnostics/printable.js";
import { isStackOverflow } from "../errors.js";
import { withHostInput } from "../host-input.js";
import { EXPECTED_EOF, P, type Parser, runAt } from "../parsimmon.js";
import type { Span } from "../token.js";
import { unitsOf } from "../unicode.js";
import { type Notes, notesOn, type Reading } from "./readings.js";
import { END_OF_INPUT, inTokenWords } from "./token-parsers.js";

export interface ParseDiagnostic extends Diagnostic {
  expected: string[];
  found: string;
}

export type ParseResult<T> = { ok: true; value: T } | { ok: false; diagnostic: ParseDiagnostic };

/** Runs a parser over the whole source. Trailing trivia is the parser's to skip. */
export function parse<T>(parser: Parser<T>, source: string): ParseResult<T> {
  if (!P.isParser(parser)) throw new TypeError("parse takes a Parsimmon parser, then the source.");
  return withHostInput(source, (host) => {
    const notes = notesOn(host);
    try {
      return run(parser, source, notes);
    } catch (error) {
      if (!isStackOverflow(error) && !isStackOverflow((error as Error | undefined)?.cause))
        throw error;
      return failure(notes, tooDeep(notes), []);
    }
  });
}

function run<T>(parser: Parser<T>, source: string, notes: Notes): ParseResult<T> {
  const reply = runAt(parser, source, 0);
  if (reply.status && reply.index === source.length) return { ok: true, value: reply.value };

  const stop = reply.status ? reply.index : -1;
  const offset = Math.max(stop, reply.furthest);
  const wishes = [
    ...(reply.furthest === offset ? reply.expected : []),
    ...(stop === offset ? [EXPECTED_EOF] : []),
  ];
  const expected = [
    ...new Set(wishes.map((wish) => (wish === EXPECTED_EOF ? END_OF_INPUT : wish))),
  ];

  const nearby = readingAt(notes, offset);
  // What the dialect calls Invalid may be just what one of the host's own parsers was after.
  const isHostsTurn = nearby !== notes.refused && expected.some((wish) => wish !== END_OF_INPUT);
  const reading = isHostsTurn && nearby?.token?.error !== undefined ? undefined : nearby;
  const onlyTriviaLeft = stop >= 0 && reading?.start === source.length && reading.from === stop;
  const problem = onlyTriviaLeft
    ? trailingTrivia(notes, stop)
    : mismatch(notes, offset, reading, expected);
  return failure(notes, problem, expected);
}

/** A finding, and what was found in the words of a diagnostic. */
type Problem = [finding: Finding, found: string];

function failure(notes: Notes, [problem, found]: Problem, expected: string[]): ParseResult<never> {
  const excerpt = { text: notes.host.text, start: 0, conventions: conventionsOf(notes) };
  return { ok: false, diagnostic: { ...withFrame(problem, excerpt), expected, found } };
}

/** Lines are counted as the dialect that read last counts them. */
const conventionsOf = ({ latest }: Notes) => latest?.reader.language.lexicon.conventions ?? USUAL;

const spanOf = (notes: Notes, start: number, end: number): Span => ({
  start,
  end,
  ...notes.host.lines(conventionsOf(notes)).locate(start),
});

function tooDeep(notes: Notes): Problem {
  const [{ start, end }, found] = mismatch(notes, 0, notes.latest, []);
  const message = "the input nests too deeply for the parser's call stack";
  return [finding("error", "too-deep", { message }, spanOf(notes, start, end)), found];
}

/** The token at a failure, if a dialect was in charge there and not the host's own parsers. */
function readingAt(notes: Notes, offset: number): Reading | undefined {
  const { refused, latest } = notes;
  if (refused?.start === offset) return refused;
  if (latest === undefined || offset < latest.from) return undefined;
  if (offset <= latest.start) return latest;
  const next = latest.reader.readFrom(latest.token?.end ?? latest.start);
  return next.from <= offset && offset <= next.start ? next : undefined;
}

function mismatch(
  notes: Notes,
  offset: number,
  reading: Reading | undefined,
  expected: string[],
): Problem {
  const source = notes.host.text;
  const start = reading?.start ?? offset;
  const codePoint = source.codePointAt(start);
  const end = reading?.token?.end ?? start + (codePoint === undefined ? 0 : unitsOf(codePoint));
  let found = start === end ? END_OF_INPUT : quote(source.slice(start, end));
  if (reading?.token !== undefined) {
    const { token } = reading;
    const { lexicon, wording } = reading.reader.language;
    found = inTokenWords(lexicon, token.kind, token.text);
    if (token.error !== undefined) return [explainInvalid(wording, token), found];
  }
  const code = start === end ? "unexpected-end" : "unexpected-token";
  const message = `expected ${listOf(expected)}, but found ${found}`;
  return [finding("error", code, { message }, spanOf(notes, start, end)), found];
}

function trailingTrivia(notes: Notes, start: number): Problem {
  const source = notes.host.text;
  const found = `trivia ${quote(source.slice(start))}`;
  const explanation = {
    message: `expected ${END_OF_INPUT}, but found ${found}`,
    hint: "end the parser with .skip(dialect.trivia)",
  };
  const span = spanOf(notes, start, source.length);
  return [finding("error", "trailing-trivia", explanation, span), found];
}

function listOf(items: string[]): string {
  if (items.length <= 1) return items[0] ?? "something else";
  return `${items.slice(0, -1).join(", ")} or ${items.at(-1)}`;
}
