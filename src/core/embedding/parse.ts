// Runs a parser over a whole source.

import { comeBackTo, trail } from "../combinators/trail.js";
import { isStackOverflow } from "../errors.js";
import { withHostInput } from "../host-input.js";
import { EXPECTED_EOF, NO_MATCH, P, type Parser, runAt } from "../parsimmon.js";
import { explainFailure, type ParseDiagnostic, tooDeep } from "./failures.js";
import { type Notes, notesOn } from "./readings.js";
import { diagnosticsOf, recoveriesBefore } from "./recovery.js";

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

/** Runs a parser over the whole source. Trailing trivia is the parser's to skip. */
export function parse<T>(parser: Parser<T>, source: string): Outcome<T> {
  if (!P.isParser(parser)) throw new TypeError("parse takes a Parsimmon parser, then the source.");
  return withHostInput(source, (host) => {
    const notes = notesOn(host);
    const { source: outerSource, last } = trail;
    trail.source = source;
    trail.last = undefined;
    try {
      return run(parser, source, notes);
    } catch (error) {
      if (!isStackOverflow(error) && !isStackOverflow((error as Error | undefined)?.cause))
        throw error;
      return givenUp(tooDeep(notes));
    } finally {
      trail.source = outerSource;
      trail.last = last;
    }
  });
}

function run<T>(parser: Parser<T>, source: string, notes: Notes): Outcome<T> {
  const reply = runAt(parser, source, 0);
  if (reply.status && reply.index === source.length) {
    if (trail.last === undefined) return { ok: true, value: reply.value };
    return { ...failure(diagnosticsOf(trail.last)), partial: reply.value };
  }

  const stop = reply.status ? reply.index : NO_MATCH;
  const offset = Math.max(stop, reply.furthest);
  const wishes = [
    ...(reply.furthest === offset ? reply.expected : []),
    ...(stop === offset ? [EXPECTED_EOF] : []),
  ];
  if (stop === offset) comeBackTo(source, stop);
  else trail.last = recoveriesBefore(notes, offset);
  return givenUp(explainFailure(notes, offset, wishes, stop));
}

function failure(diagnostics: ParseDiagnostic[]): ParseFailure<never> {
  return { ok: false, diagnostic: diagnostics[0] as ParseDiagnostic, diagnostics };
}

function givenUp(diagnostic: ParseDiagnostic): ParseFailure<never> {
  const result = failure(diagnosticsOf(trail.last, diagnostic));
  // Without recovery, a result prints and compares as just `ok` and `diagnostic`.
  return Object.defineProperty(result, "diagnostics", { enumerable: trail.last !== undefined });
}
