// Parsimmon's combinators as steps. Each gives the value and the failure that its namesake does.
import { NO_MATCH } from "../parsimmon.js";
import { Expected } from "./expected.js";
import { type Step, startingWith } from "./run.js";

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
        throw new Error("infinite loop detected in .many() parser: its part took no characters");
      }
      // A first `push` would reserve room for 17.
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
    run.failedAt = NO_MATCH;
    const end = step(run, at);
    if (end < 0) run.expected = description;
    run.merge(failedAt, expected);
    return end;
  };

export const negation =
  (step: Step): Step =>
  (run, at) => {
    const { failedAt, expected } = run;
    const { history } = run.parse;
    const { completer, furthest } = run.parse;
    const { at: furthestAt, mistakes } = furthest;
    const end = completer ? completer.muted(() => step(run, at)) : step(run, at);
    run.parse.history = history;
    furthest.at = furthestAt;
    furthest.mistakes = mistakes;
    run.failedAt = failedAt;
    run.expected = expected;
    run.value = null;
    return end < 0 ? at : run.fail(at, new Expected([`not "${run.input.slice(at, end)}"`], false));
  };

export const lookahead =
  (step: Step): Step =>
  (run, at) => {
    const { history } = run.parse;
    if (step(run, at) < 0) return NO_MATCH;
    run.parse.history = history;
    return at;
  };
