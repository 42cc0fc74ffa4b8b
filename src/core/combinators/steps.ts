// Parsimmon's combinators as steps. Each gives the value and the failure that its namesake does.
import { quote } from "../diagnostics/printable.js";
import { NO_MATCH } from "../parsimmon.js";
import { Expected } from "./expected.js";
import type { ParseState } from "./parse-state.js";
import { type Run, type Step, startingWith } from "./run.js";
import { ENDLESS_REPEAT } from "./seam.js";

const nothing: Step = (_, at) => at;

export function sequence(parts: readonly Step[]): Step {
  const [head = nothing] = parts;
  return startingWith(head.first, (run, from) => {
    let at = head(run, from);
    if (at < 0) return at;
    const values = new Array<unknown>(parts.length);
    if (parts.length > 0) values[0] = run.value;
    for (let index = 1; index < parts.length; index++) {
      at = (parts[index] as Step)(run, at);
      if (at < 0) return at;
      values[index] = run.value;
    }
    run.value = values;
    return at;
  });
}

export const keepSecond = (left: Step, right: Step): Step =>
  startingWith(left.first, (run, from) => {
    const at = left(run, from);
    return at < 0 ? at : right(run, at);
  });

export const keepFirst = (left: Step, right: Step): Step =>
  startingWith(left.first, (run, from) => {
    const at = left(run, from);
    if (at < 0) return at;
    const { value } = run;
    const end = right(run, at);
    run.value = value;
    return end;
  });

/** The body between two others. If the closer is missing, the diagnostic points to the opener. */
export const wrapped = (body: Step, opener: Step, closer: Step): Step =>
  startingWith(opener.first, (run, from) => {
    const opened = opener(run, from);
    if (opened < 0) return opened;
    const { latest: token } = run.parse;
    const at = body(run, opened);
    if (at < 0) return at;
    const { value } = run;
    const end = closer(run, at);
    run.value = value;
    if (end < 0) {
      const isToken = token !== undefined && token.from >= from && token.end <= opened;
      hintAtOpener(run.parse, isToken ? token.start : from, isToken ? token.end : opened, at);
    }
    return end;
  });

function hintAtOpener(parse: ParseState, start: number, end: number, closerAt: number): void {
  parse.furthest.addHint(parse.nextStart(closerAt), () => {
    const text = parse.text.slice(start, end).trim();
    const { line, column } = parse.spanOf(start, end);
    // An opener that is empty or blank, such as an Indent, gives the hint nothing to quote.
    return text === "" ? undefined : `the ${quote(text)} at ${line}:${column} is still open`;
  });
}

export function choice(options: readonly Step[]): Step {
  const firsts = options.map(({ first }) => first);
  return startingWith(
    firsts.reduce((all, first) => all?.or(first)),
    (run, at) => {
      const { history } = run.parse;
      for (let index = 0; index < options.length; index++) {
        run.parse.history = history;
        if (firsts[index]?.admits(run, at) === false) continue;
        const end = (options[index] as Step)(run, at);
        if (end >= 0) return end;
      }
      return NO_MATCH;
    },
  );
}

export function fallback(step: Step, value: unknown): Step {
  const { first } = step;
  return (run, at) => {
    const { history } = run.parse;
    const end = first?.admits(run, at) === false ? NO_MATCH : step(run, at);
    if (end >= 0) return end;
    run.parse.history = history;
    run.value = value;
    return at;
  };
}

/** `head`, then `next` again and again. */
export function repeat(head: Step, next: Step, min: number, max: number): Step {
  const [headFirst, nextFirst] = [head.first, next.first];
  return startingWith(min > 0 ? headFirst : undefined, (run, from) => {
    let values: unknown[] | undefined;
    let at = from;
    for (let count = 0; count < max || count < min; count++) {
      const { history } = run.parse;
      const step = count === 0 ? head : next;
      const first = count === 0 ? headFirst : nextFirst;
      const end = first?.admits(run, at) === false ? NO_MATCH : step(run, at);
      if (end < 0) {
        if (count < min) return end;
        run.parse.history = history;
        break;
      }
      if (end === at && step === next && max === Infinity && count >= min) {
        throw new Error(ENDLESS_REPEAT);
      }
      // In V8, `push` on an empty array reserves room for 17 items, and most lists are shorter.
      if (values === undefined) values = [run.value];
      else values.push(run.value);
      at = end;
    }
    run.value = values ?? [];
    return at;
  });
}

export const mapped = (step: Step, change: (value: unknown) => unknown): Step =>
  startingWith(step.first, (run, at) => {
    const end = step(run, at);
    if (end >= 0) run.value = change(run.value);
    return end;
  });

export const described =
  (step: Step, description: Expected): Step =>
  (run, at) => {
    const { failedAt, expected } = run;
    const { furthest } = run.parse;
    const { at: furthestAt, expected: furthestExpected } = furthest;
    run.failedAt = NO_MATCH;
    const end = step(run, at);
    if (end < 0) {
      run.expected = description;
      if (furthest.at === run.failedAt) {
        const isTie = furthestAt === furthest.at;
        furthest.expected = isTie ? description.addedTo(furthestExpected) : description;
      }
    }
    run.merge(failedAt, expected);
    return end;
  };

/** Where a step would end. It leaves no trace, not even of a failure. */
export function tryOut(step: Step, run: Run, at: number): number {
  const { failedAt, expected, parse } = run;
  const { history, completer, furthest } = parse;
  const { at: furthestAt, expected: furthestExpected, mistakes, hint, hintAt } = furthest;
  const end = completer ? completer.muted(() => step(run, at)) : step(run, at);
  furthest.reset(furthestAt, furthestExpected, mistakes);
  furthest.hint = hint;
  furthest.hintAt = hintAt;
  run.parse.history = history;
  run.failedAt = failedAt;
  run.expected = expected;
  return end;
}

export const negation =
  (step: Step): Step =>
  (run, at) => {
    const end = tryOut(step, run, at);
    run.value = null;
    return end < 0 ? at : run.fail(at, new Expected([`not "${run.input.slice(at, end)}"`], false));
  };

export const lookahead =
  (step: Step): Step =>
  (run, at) => {
    const { history } = run.parse;
    if (step(run, at) < 0) return NO_MATCH;
    run.value = "";
    run.parse.history = history;
    return at;
  };
