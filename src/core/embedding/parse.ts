// Runs a parser over a whole source.

import { assertText, checkedRange, type Range, refuseOthers } from "../checks.js";
import type { Mistake, ParseDiagnostic } from "../combinators/furthest.js";
import { ParseState } from "../combinators/parse-state.js";
import { Run } from "../combinators/run.js";
import { withParse } from "../combinators/scope.js";
import { stepOf } from "../combinators/seam.js";
import { isTooDeep } from "../errors.js";
import { EXPECTED_EOF, NO_MATCH, P, type Parser } from "../parsimmon.js";
import { explainFailure, explainOverflow, mistakesBefore } from "./failures.js";

/** The result of `parse`, without the fields that recovery adds. */
export type ParseResult<T> = { ok: true; value: T } | { ok: false; diagnostic: ParseDiagnostic };

/** What `parse` gives where the source has mistakes. */
export interface ParseFailure<T> {
  /** Tells it from a success. */
  ok: false;
  /** The first mistake. */
  diagnostic: ParseDiagnostic;
  /** All of them, in source order. There are several only if the parser has recovered. */
  diagnostics: ParseDiagnostic[];
  /** The value with its placeholders, if the parser recovered from every mistake. */
  partial?: T;
}

type Parsed<T> = { ok: true; value: T } | ParseFailure<T>;

/** Runs a parser over all of a source or a fragment. Trailing trivia is the parser's to skip. */
export function parse<T>(parser: Parser<T>, source: string, range?: Range): Parsed<T> {
  if (!P.isParser(parser)) throw new TypeError("parse takes a Parsimmon parser, then the source.");
  const state = stateFor(source, range);
  try {
    return withParse(state, () => outcomeOf(parser, state));
  } catch (error) {
    if (!isTooDeep(error)) throw error;
    return givenUp({
      diagnostic: explainOverflow(state),
      cause: undefined,
      earlier: state.history.mistakes,
    });
  }
}

function stateFor(source: string, range: Range | undefined): ParseState {
  assertText(source);
  refuseOthers(range, ["start", "end"]);
  const { start, end } = checkedRange(source, range);
  return end - start === source.length
    ? new ParseState(source, "parse")
    : new ParseState(source.slice(start, end), "parse", source, start);
}

function outcomeOf<T>(parser: Parser<T>, state: ParseState): Parsed<T> {
  const run = new Run(state.text, state);
  const stop = stepOf(parser)(run, 0);
  const value = run.value as T;
  const { mistakes } = state.history;
  if (Math.floor(stop) === state.text.length) {
    return mistakes ? { ...failure(mistakes), partial: value } : { ok: true, value };
  }

  const position = Math.max(stop, run.failedAt);
  const names = [
    ...(run.failedAt === position ? run.expected.list : []),
    ...(stop === position ? [EXPECTED_EOF] : []),
  ];
  const { refused, refusedAt } = state.furthest;
  const stopsThere = stop === position || (refused?.from === stop && refusedAt === position);
  const earlier = stopsThere && stop !== NO_MATCH ? mistakes : mistakesBefore(state, position);
  const diagnostic = explainFailure(state, position, names, stop);
  return givenUp({ diagnostic, cause: state.furthest, earlier });
}

/** The diagnostics come in source order, without those that only echo another. */
function failure(last: Mistake): ParseFailure<never> {
  const all: Mistake[] = [];
  for (let each: Mistake | undefined = last; each; each = each.earlier) all.push(each);
  const failedAt = new Set<number>();
  const said = new Set<string>();
  const diagnostics: ParseDiagnostic[] = [];
  for (const { diagnostic, cause } of all.reverse()) {
    const { start, code, message } = diagnostic;
    const words = `${start} ${code} ${message}`;
    // In `((1`, both brackets may recover at the end of input. Only the first failure there is reported.
    if (!said.has(words) && !(cause && failedAt.has(start))) diagnostics.push(diagnostic);
    said.add(words);
    if (cause) failedAt.add(start);
  }
  diagnostics.sort((a, b) => a.start - b.start);
  return { ok: false, diagnostic: diagnostics[0] as ParseDiagnostic, diagnostics };
}

function givenUp(last: Mistake): ParseFailure<never> {
  const result = failure(last);
  // Without recovery, a result prints and compares as just `ok` and `diagnostic`.
  return Object.defineProperty(result, "diagnostics", { enumerable: last.earlier !== undefined });
}
