import { type Diagnostic, withFrame } from "../diagnostics/diagnostic.js";
import { explainInvalid, type Finding, finding } from "../diagnostics/explain.js";
import { quote } from "../diagnostics/printable.js";
import { EXPECTED_EOF, P, type Parser, runAt } from "../parsimmon.js";
import { unitsOf } from "../unicode.js";
import { type HostInput, hostInput, type Reading } from "./host-input.js";
import { END_OF_INPUT, inTokenWords, readFrom } from "./token-parsers.js";

export interface ParseDiagnostic extends Diagnostic {
  expected: string[];
  found: string;
}

export type ParseResult<T> = { ok: true; value: T } | { ok: false; diagnostic: ParseDiagnostic };

/** Runs a parser over the whole source. Trailing trivia is the parser's to skip. */
export function parse<T>(parser: Parser<T>, source: string): ParseResult<T> {
  if (!P.isParser(parser)) throw new TypeError("parse takes a Parsimmon parser, then the source.");
  Object.assign(hostInput(source), { latest: undefined, refused: undefined });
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

  const host = hostInput(source);
  const nearby = readingAt(source, host, offset);
  // What the dialect calls Invalid may be just what one of the host's own parsers was after.
  const isHostsTurn = nearby !== host.refused && expected.some((wish) => wish !== END_OF_INPUT);
  const reading = isHostsTurn && nearby?.token?.error !== undefined ? undefined : nearby;
  const onlyTriviaLeft = stop >= 0 && reading?.start === source.length && reading.from === stop;
  const [problem, found] = onlyTriviaLeft
    ? trailingTrivia(source, host, stop)
    : mismatch(source, host, offset, reading, expected);
  return { ok: false, diagnostic: { ...withFrame(problem, source), expected, found } };
}

/** The token at a failure, if a dialect was in charge there and not the host's own parsers. */
function readingAt(source: string, host: HostInput, offset: number): Reading | undefined {
  const { refused, latest } = host;
  if (refused?.start === offset) return refused;
  if (latest === undefined || offset < latest.from) return undefined;
  if (offset <= latest.start) return latest;
  const next = readFrom(latest.grammar, source, host, latest.token?.end ?? latest.start);
  return next.from <= offset && offset <= next.start ? next : undefined;
}

function mismatch(
  source: string,
  host: HostInput,
  offset: number,
  reading: Reading | undefined,
  expected: string[],
): [Finding, string] {
  const start = reading?.start ?? offset;
  const codePoint = source.codePointAt(start);
  const end = reading?.token?.end ?? start + (codePoint === undefined ? 0 : unitsOf(codePoint));
  let found = start === end ? END_OF_INPUT : quote(source.slice(start, end));
  if (reading?.token !== undefined) {
    const { grammar, token } = reading;
    found = inTokenWords(grammar, token.kind, token.text);
    if (token.error !== undefined) return [explainInvalid(grammar.wording, token), found];
  }
  const code = start === end ? "unexpected-end" : "unexpected-token";
  const message = `expected ${listOf(expected)}, but found ${found}`;
  return [finding("error", code, { message }, { start, end, ...host.lines.locate(start) }), found];
}

function trailingTrivia(source: string, host: HostInput, start: number): [Finding, string] {
  const found = `trivia ${quote(source.slice(start))}`;
  const explanation = {
    message: `expected ${END_OF_INPUT}, but found ${found}`,
    hint: "end the parser with .skip(dialect.trivia)",
  };
  const span = { start, end: source.length, ...host.lines.locate(start) };
  return [finding("error", "trailing-trivia", explanation, span), found];
}

function listOf(items: string[]): string {
  if (items.length <= 1) return items[0] ?? "something else";
  return `${items.slice(0, -1).join(", ")} or ${items.at(-1)}`;
}
