// Going on after a mistake: `recover` notes the diagnostic, skips tokens, and yields a placeholder.

import { checkKeys } from "../checks.js";
import { Run, type Step, stepOf } from "../combinators/run.js";
import { negation } from "../combinators/steps.js";
import { comeBackTo, type Recovery, trail } from "../combinators/trail.js";
import type { Dialect } from "../dialect.js";
import { GrammarError } from "../errors.js";
import { checkedPart, fromStep } from "../grammar/pattern.js";
import { hostInput } from "../host-input.js";
import { NO_MATCH, P, type Parser } from "../parsimmon.js";
import type { Span, Token } from "../token.js";
import { explainFailure, type ParseDiagnostic, spanOf } from "./failures.js";
import { type Notes, notesOn } from "./readings.js";

/** A kind, a list of kinds, or a parser. */
type Stop<Kind> = Kind | readonly Kind[] | Parser<unknown>;

/** The options of `recover`. */
export interface RecoverOptions<Kind extends string, Placeholder> {
  /** Skipping ends in front of this, as for the `}` of the enclosing block. */
  before?: Stop<Kind>;
  /** Skipping ends behind this, as for a statement's own `;`. */
  past?: Stop<Kind>;
  /** An opening and a closing bracket. Skipping does not end between them. */
  brackets?: readonly [open: Stop<Kind>, close: Stop<Kind>];
  /** Recover even where there is nothing to skip. Such a parser must not be repeated. */
  required?: boolean;
  /** Makes what stands for the phrase. The span is that of all the text given up. */
  placeholder: (diagnostic: ParseDiagnostic, span: Span) => Placeholder;
}

interface Mistake extends Recovery {
  readonly diagnostic: ParseDiagnostic;
}

/** The diagnostics of a trail in source order. A second one at an offset is only an echo of the first. */
export function diagnosticsOf(
  last: Recovery | undefined,
  ...further: ParseDiagnostic[]
): ParseDiagnostic[] {
  const all = further;
  for (let each = last; each !== undefined; each = each.earlier) {
    all.push((each as Mistake).diagnostic);
  }
  return all
    .reverse()
    .sort((a, b) => a.start - b.start)
    .filter(({ start }, index) => start !== all[index - 1]?.start);
}

/** The trail of the branch that failed at an offset, though choices have backed out of it since. */
export function recoveriesBefore(notes: Notes, offset: number): Recovery | undefined {
  if (notes.refused?.start === offset) return notes.refusedAfter;
  comeBackTo(notes.host.text, offset);
  return trail.last;
}

/** The parser; or where it fails under `parse`, a placeholder for the tokens up to a stop. */
export function recover<T extends Token, Value, Placeholder>(
  dialect: Pick<Dialect<T>, "token" | "kind">,
  parser: Parser<Value>,
  options: RecoverOptions<NoInfer<T["kind"]>, Placeholder>,
): Parser<Value | Placeholder> {
  checkKeys("recover", options ?? {}, ["before", "past", "brackets", "required", "placeholder"]);
  if (!P.isParser(dialect?.token) || typeof options?.placeholder !== "function") {
    throw new GrammarError(
      "Write recover(dialect, parser, { past: kinds, placeholder: () => … }).",
    );
  }
  const { required, placeholder } = options;
  const step = stepOf(checkedPart(parser));
  const skip = skipper(dialect, options);

  return fromStep((run, at) => {
    // Anywhere else the diagnostic would be lost.
    if (run.input !== trail.source) return step(run, at);
    const notes = notesOn(hostInput(run.input));
    const { furthest, wishes } = run;
    const { refused, refusedAfter } = notes;
    run.furthest = NO_MATCH;
    notes.refused = undefined;

    let end = step(run, at);
    if (end === NO_MATCH) end = resume(run, notes, at);

    run.fail(furthest, wishes);
    if (refused !== undefined && refused.start > ((notes as Notes).refused?.start ?? NO_MATCH)) {
      notes.refused = refused;
      notes.refusedAfter = refusedAfter;
    }
    return end;
  });

  function resume(run: Run, notes: Notes, at: number): number {
    const offset = Math.max(at, run.furthest);
    const earlier = recoveriesBefore(notes, offset);
    const { latest, refused, refusedAfter } = notes;
    const [start, end] = skip(run.input, at, offset);
    Object.assign(notes, { latest, refused, refusedAfter });
    if (end === at && !required) return NO_MATCH;

    const diagnostic = explainFailure(notes, offset, run.wishes.list);
    const mistake: Mistake = { end, earlier, diagnostic };
    trail.last = mistake;
    // The failure has been dealt with, and must not be blamed for a later one.
    run.furthest = NO_MATCH;
    notes.refused = undefined;
    run.value = placeholder(diagnostic, spanOf(notes, start, end));
    return end;
  }
}

/** Tokens are read anew from the phrase's start, for its modes and its open brackets. */
function skipper<T extends Token>(
  dialect: Pick<Dialect<T>, "token" | "kind">,
  { before, past, brackets }: RecoverOptions<T["kind"], unknown>,
): (input: string, from: number, failure: number) => [start: number, end: number] {
  const stepFor = (stop: Stop<T["kind"]> | undefined): Step =>
    stop === undefined
      ? () => NO_MATCH
      : stepOf(P.isParser(stop) ? stop : dialect.kind(stop as T["kind"]));
  const comesNext = (stop: Stop<T["kind"]> | undefined) => {
    const absent = negation(stepFor(stop));
    return (run: Run, at: number): boolean => absent(run, at) === NO_MATCH;
  };
  const [token, last] = [stepOf(dialect.token), stepFor(past)];
  const [stops, opens, closes] = [
    comesNext(before),
    comesNext(brackets?.[0]),
    comesNext(brackets?.[1]),
  ];

  return (input, from, failure) => {
    const run = new Run(input);
    let first: number | undefined;
    let at = from;
    for (let depth = 0; ; ) {
      const next = token(run, at);
      if (next === NO_MATCH) break;
      const { start } = run.value as Token;
      const mayStop = next > failure;
      if (mayStop && depth === 0 && stops(run, at)) break;
      first ??= start;
      if (depth > 0 && closes(run, at)) depth--;
      else if (opens(run, at)) depth++;
      const end = mayStop && depth === 0 ? last(run, at) : NO_MATCH;
      if (end > at) return [first, end];
      // A test that came back to this token has undone its change of mode.
      at = token(run, at);
    }
    return [first ?? at, at];
  };
}
