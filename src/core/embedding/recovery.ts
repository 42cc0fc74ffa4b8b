// Going on after a mistake: `recover` notes the diagnostic, skips tokens, and yields a placeholder.

import { checkKeys } from "../checks.js";
import { Furthest, IGNORED, type Mistake, type ParseDiagnostic } from "../combinators/furthest.js";
import type { History } from "../combinators/history.js";
import { Run } from "../combinators/run.js";
import { stepOf } from "../combinators/seam.js";
import type { Dialect } from "../dialect.js";
import { GrammarError } from "../errors.js";
import { checkedPart, fromStep } from "../grammar/patterns/pattern.js";
import { NO_MATCH, P, type Parser } from "../parsimmon.js";
import type { Span, Token } from "../token.js";
import { explainFailure, explainToken, mistakesBefore } from "./failures.js";
import { rivalOf } from "./rivals.js";
import { type Skipped, type Stops, skipper } from "./skipping.js";

/** The options of `recover`. */
export interface RecoverOptions<Kind extends string, Placeholder> extends Stops<Kind> {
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
    // Only `parse` reports diagnostics. Under the method `.parse()`, recovering would hide the mistake.
    if (parse.owner !== "parse") return step(run, at);
    const { history, furthest: outside } = parse;
    run.failedAt = NO_MATCH;
    parse.furthest = new Furthest(outside);

    let end = step(run, at);
    if (end === NO_MATCH) end = resume(run, at, history, outside);

    parse.furthest = outside.merge(parse.furthest);
    run.merge(failedAt, expected);
    return end;
  });

  function resume(run: Run, at: number, history: History, outside: Furthest): number {
    const { parse } = run;
    const failure = Math.max(at, run.failedAt);
    let earlier = mistakesBefore(parse, failure);
    let skipped = skipFrom(run, at, failure, history);
    if (skipped.end === at && !required && !skipped.rethrow) return NO_MATCH;

    const rival = rivalOf(outside, history.mistakes);
    const cause = new Furthest();
    if (!parse.furthest.covers(rival)) cause.merge(rival);
    cause.merge(parse.furthest);
    if (cause.at > failure) {
      earlier = history.mistakes;
      skipped = skipFrom(run, at, cause.at, history);
    }
    // Under `complete`, a phrase that runs into the cursor is only unfinished, so it is not recovered from.
    if (parse.completer && skipped.ranOut) return NO_MATCH;

    const { start, end, invalid } = skipped;
    const { recovered = cause } = parse.furthest;
    parse.furthest = cause;
    const diagnostic = explainFailure(parse, Math.max(at, cause.at), cause.expected.list);
    let mistakes: Mistake = { diagnostic, cause, earlier };
    for (const reading of invalid) {
      mistakes = { diagnostic: explainToken(parse, reading), cause: undefined, earlier: mistakes };
    }
    parse.record(end, { mistakes });
    skipped.rethrow?.();
    // The failure has been dealt with, and must not be blamed for a later one.
    run.failedAt = NO_MATCH;
    parse.furthest = new Furthest(outside);
    parse.furthest.recovered = recovered;
    run.value = placeholder(diagnostic, parse.spanOf(start, end));
    return end;
  }

  /** Skips from the phrase's start, and leaves what is known of the failure as it is. */
  function skipFrom({ input, parse }: Run, at: number, failure: number, history: History): Skipped {
    const { furthest, completer, latest } = parse;
    const skipping = new Run(input, Object.assign(parse, { history, furthest: IGNORED }));
    const skipAll = (): Skipped => skip(skipping, at, failure);
    const skipped = completer ? completer.muted(skipAll) : skipAll();
    Object.assign(parse, { latest, furthest });
    return skipped;
  }
}
