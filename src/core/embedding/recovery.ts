// Going on after a mistake: `recover` notes the diagnostic, skips tokens, and yields a placeholder.

import { checkKeys } from "../checks.js";
import { type History, overshootBeyond, type ParseDiagnostic } from "../combinators/history.js";
import { Furthest } from "../combinators/parse-state.js";
import { Run, type Step, stepOf } from "../combinators/run.js";
import { negation } from "../combinators/steps.js";
import type { Dialect } from "../dialect.js";
import { GrammarError } from "../errors.js";
import { checkedPart, fromStep } from "../grammar/pattern.js";
import { NO_MATCH, P, type Parser } from "../parsimmon.js";
import type { Span, Token } from "../token.js";
import { explainFailure, mistakesBefore } from "./failures.js";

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
    const { parse, failedAt, expected } = run;
    // Anywhere else the diagnostic would be lost.
    if (!parse.isOwned) return step(run, at);
    const { history, furthest } = parse;
    run.failedAt = NO_MATCH;
    parse.furthest = new Furthest();

    let end = step(run, at);
    if (end === NO_MATCH) end = resume(run, at, history);
    else noteOvershoot(run, end);

    parse.furthest = furthest.merge(parse.furthest);
    run.merge(failedAt, expected);
    return end;
  });

  function resume(run: Run, at: number, history: History): number {
    const { parse } = run;
    let position = Math.max(at, run.failedAt);
    let earlier = mistakesBefore(parse, position);
    let [start, end] = skipped(run, at, position, history);
    if (end === at && !required) return NO_MATCH;

    const overshoot = overshootBeyond(history, position);
    if (overshoot !== undefined && end !== NO_MATCH) {
      position = overshoot.failedAt;
      earlier = history.mistakes;
      run.merge(position, overshoot.expected);
      if (overshoot.refused)
        Object.assign(parse.furthest, { refused: overshoot.refused, refusedAt: position });
      [start, end] = skipped(run, at, position, history);
    }
    if (end === NO_MATCH) return end;

    const diagnostic = explainFailure(parse, position, run.expected.list);
    parse.record(end, { mistakes: { diagnostic, earlier }, overshoot: undefined });
    // The failure has been dealt with, and must not be blamed for a later one.
    run.failedAt = NO_MATCH;
    parse.furthest = new Furthest();
    run.value = placeholder(diagnostic, parse.spanOf(start, end));
    return end;
  }

  /** Skips from the phrase's start, and leaves what is known of the failure as it is. */
  function skipped({ input, parse }: Run, at: number, failure: number, history: History) {
    const { furthest, completer, latest } = parse;
    const skipping = new Run(input, Object.assign(parse, { history, furthest: new Furthest() }));
    const skipAll = () => skip(skipping, at, failure);
    const [start, end, ranOut] = completer ? completer.muted(skipAll) : skipAll();
    Object.assign(parse, { latest, furthest });
    // To a completer, a phrase that reaches the cursor is unfinished, and no mistake.
    return [start, completer && ranOut ? NO_MATCH : end] as const;
  }
}

function noteOvershoot({ parse, failedAt, expected }: Run, end: number): void {
  const { history, furthest } = parse;
  if (failedAt <= end || overshootBeyond(history, failedAt)) return;
  // An attempt that got there only by recovering says nothing about the first mistake.
  if (mistakesBefore(parse, failedAt) !== history.mistakes) return;
  const refused = furthest.refusedAt === failedAt ? furthest.refused : undefined;
  parse.record(end, { overshoot: { failedAt, expected, refused } });
}

/** Tokens are read anew from the phrase's start, for the lexer's state and its open brackets. */
function skipper<T extends Token>(
  dialect: Pick<Dialect<T>, "token" | "kind">,
  { before, past, brackets }: RecoverOptions<T["kind"], unknown>,
): (run: Run, from: number, failure: number) => [start: number, end: number, ranOut?: boolean] {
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

  return (run, from, failure) => {
    const { parse } = run;
    let first: number | undefined;
    let at = from;
    for (let depth = 0; ; ) {
      const { history } = parse;
      const next = token(run, at);
      if (next === NO_MATCH) return [first ?? at, at, true];
      const taken = parse.history;
      const start = (run.value as Token).start - parse.offset;
      // The tests below begin in front of the token again.
      parse.history = history;
      const mayStop = next > failure;
      if (mayStop && depth === 0 && stops(run, at)) break;
      first ??= start;
      if (depth > 0 && closes(run, at)) depth--;
      else if (opens(run, at)) depth++;
      const end = mayStop && depth === 0 ? last(run, at) : NO_MATCH;
      if (end > at) return [first, end];
      parse.history = taken;
      at = next;
    }
    return [first ?? at, at];
  };
}
