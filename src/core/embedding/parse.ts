// Runs a parser over a whole source.

import { assertText, checkedRange, type Range, refuseOthers } from "../checks.js";
import type { Mistake, ParseDiagnostic } from "../combinators/history.js";
import { ParseState } from "../combinators/parse-state.js";
import { Run, stepOf } from "../combinators/run.js";
import { withParse } from "../combinators/scope.js";
import { isStackOverflow } from "../errors.js";
import { EXPECTED_EOF, NO_MATCH, P, type Parser } from "../parsimmon.js";
import { explainFailure, mistakesBefore, tooDeep } from "./failures.js";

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

type Outcome<T> = { ok: true; value: T } | ParseFailure<T>;

/** Runs a parser over all of a source or a fragment. Trailing trivia is the parser's to skip. */
export function parse<T>(parser: Parser<T>, source: string, range?: Range): Outcome<T> {
  if (!P.isParser(parser)) throw new TypeError("parse takes a Parsimmon parser, then the source.");
  const state = stateFor(source, range);
  try {
    return withParse(state, () => outcomeOf(parser, state));
  } catch (error) {
    if (!isTooDeep(error)) throw error;
    return givenUp(state.history.mistakes, tooDeep(state));
  }
}

export const isTooDeep = (error: unknown): boolean =>
  isStackOverflow(error) || isStackOverflow((error as Error | undefined)?.cause);

function stateFor(source: string, range: Range | undefined): ParseState {
  assertText(source);
  refuseOthers(range, ["start", "end"]);
  const { start, end } = checkedRange(source, range);
  return end - start === source.length
    ? new ParseState(source, true)
    : new ParseState(source.slice(start, end), true, source, start);
}

function outcomeOf<T>(parser: Parser<T>, state: ParseState): Outcome<T> {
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
  const earlier =
    stop === position && stop !== NO_MATCH ? mistakes : mistakesBefore(state, position);
  return givenUp(earlier, explainFailure(state, position, names, stop));
}

/** The diagnostics come in source order. A second one at an offset is only an echo of the first. */
function failure(last: Mistake): ParseFailure<never> {
  const all: ParseDiagnostic[] = [];
  for (let each: Mistake | undefined = last; each; each = each.earlier) all.push(each.diagnostic);
  const diagnostics = all
    .reverse()
    .sort((a, b) => a.start - b.start)
    .filter(({ start }, index) => start !== all[index - 1]?.start);
  return { ok: false, diagnostic: diagnostics[0] as ParseDiagnostic, diagnostics };
}

function givenUp(earlier: Mistake | undefined, diagnostic: ParseDiagnostic): ParseFailure<never> {
  const result = failure({ diagnostic, earlier });
  // Without recovery, a result prints and compares as just `ok` and `diagnostic`.
  return Object.defineProperty(result, "diagnostics", { enumerable: earlier !== undefined });
}
