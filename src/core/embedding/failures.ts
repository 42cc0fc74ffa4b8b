// Puts a parser's failure into words.
import { type Diagnostic, withFrame } from "../diagnostics/diagnostic.js";
import { explainInvalid, type Finding, finding } from "../diagnostics/explain.js";
import { quote } from "../diagnostics/printable.js";
import { EXPECTED_EOF, NO_MATCH } from "../parsimmon.js";
import type { Span } from "../token.js";
import { unitsOf } from "../unicode.js";
import type { Notes, Reading } from "./readings.js";
import { END_OF_INPUT, inTokenWords } from "./token-parsers.js";

/** A diagnostic from `parse`. */
export interface ParseDiagnostic extends Diagnostic {
  /** What the parser would have taken there. */
  expected: string[];
  /** What it met instead. */
  found: string;
}

/** `stop` is where a parser ended that matched, but left some of the source. */
export function explainFailure(
  notes: Notes,
  offset: number,
  wishes: readonly string[],
  stop = NO_MATCH,
): ParseDiagnostic {
  const expected = [
    ...new Set(wishes.map((wish) => (wish === EXPECTED_EOF ? END_OF_INPUT : wish))),
  ];
  const nearby = readingAt(notes, offset);
  // What the dialect calls Invalid may be just what one of the host's own parsers was after.
  const isHostsTurn = nearby !== notes.refused && expected.some((wish) => wish !== END_OF_INPUT);
  const isInvalid = nearby?.lexeme?.error !== undefined;
  const reading = isHostsTurn && isInvalid ? undefined : nearby;
  const onlyTriviaLeft = reading?.from === stop && reading.start === notes.host.text.length;
  const problem = onlyTriviaLeft
    ? trailingTrivia(notes, stop)
    : mismatch(notes, offset, reading, expected);
  return framed(notes, problem, expected);
}

/** A finding, and what was found in the words of a diagnostic. */
type Problem = [finding: Finding, found: string];

function framed(notes: Notes, [problem, found]: Problem, expected: string[]): ParseDiagnostic {
  const excerpt = { text: notes.host.text, start: 0, conventions: notes.conventions };
  return { ...withFrame(problem, excerpt), expected, found };
}

export const spanOf = (
  notes: Notes,
  start: number,
  end: number,
  conventions = notes.conventions,
): Span => ({ start, end, ...notes.host.lines(conventions).locate(start) });

export function tooDeep(notes: Notes): ParseDiagnostic {
  const [{ start, end }, found] = mismatch(notes, 0, notes.latest, []);
  const message = "the input nests too deeply for the parser's call stack";
  const problem = finding("error", "too-deep", { message }, spanOf(notes, start, end));
  return framed(notes, [problem, found], []);
}

/** The token at a failure, if a dialect was in charge there and not the host's own parsers. */
function readingAt(notes: Notes, offset: number): Reading | undefined {
  const { refused, latest } = notes;
  if (refused?.start === offset) return refused;
  if (latest === undefined || offset < latest.from) return undefined;
  if (offset <= latest.start) return latest;
  const next = latest.reader.readFrom(latest.end);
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
  const end = reading?.end ?? start + (codePoint === undefined ? 0 : unitsOf(codePoint));
  let found = start === end ? END_OF_INPUT : quote(source.slice(start, end));
  if (reading?.lexeme !== undefined) {
    const { reader, lexeme } = reading;
    const { lexicon } = reader;
    found = inTokenWords(lexicon, lexeme.kind, reader.textOf(reading));
    if (lexeme.error !== undefined)
      return [explainInvalid(lexicon.wording, reader.tokenOf(reading)), found];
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
