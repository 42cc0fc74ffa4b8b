// Parsimmon's combinators as steps. Each gives the value and the failure that its namesake does.
import { NO_MATCH } from "../parsimmon.js";
import { Wishes } from "./expected.js";
import { gated, type Step } from "./run.js";
import { trail } from "./trail.js";

const nothing: Step = (_, at) => at;

export function sequence(parts: readonly Step[]): Step {
  const [first = nothing] = parts;
  return gated(first.gate, (run, from) => {
    let at = first(run, from);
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

export const keepSecond = (first: Step, second: Step): Step =>
  gated(first.gate, (run, from) => {
    const at = first(run, from);
    return at < 0 ? at : second(run, at);
  });

export const keepFirst = (first: Step, second: Step): Step =>
  gated(first.gate, (run, from) => {
    const at = first(run, from);
    if (at < 0) return at;
    const { value } = run;
    const end = second(run, at);
    run.value = value;
    return end;
  });

export function choice(options: readonly Step[]): Step {
  const gates = options.map(({ gate }) => gate);
  return gated(
    gates.reduce((all, gate) => all?.or(gate)),
    (run, at) => {
      const { last } = trail;
      for (let index = 0; index < options.length; index++) {
        trail.last = last;
        if (gates[index]?.admits(run, at) === false) continue;
        const end = (options[index] as Step)(run, at);
        if (end >= 0) return end;
      }
      return NO_MATCH;
    },
  );
}

export function fallback(step: Step, value: unknown): Step {
  const { gate } = step;
  return (run, at) => {
    const { last } = trail;
    const end = gate?.admits(run, at) === false ? NO_MATCH : step(run, at);
    if (end >= 0) return end;
    trail.last = last;
    run.value = value;
    return at;
  };
}

/** `first`, then `next` again and again. */
export function repeat(first: Step, next: Step, min: number, max: number): Step {
  const [firstGate, nextGate] = [first.gate, next.gate];
  return gated(min > 0 ? firstGate : undefined, (run, from) => {
    let values: unknown[] | undefined;
    let at = from;
    for (let count = 0; count < max || count < min; count++) {
      const { last } = trail;
      const step = count === 0 ? first : next;
      const gate = count === 0 ? firstGate : nextGate;
      const end = gate?.admits(run, at) === false ? NO_MATCH : step(run, at);
      if (end < 0) {
        if (count < min) return end;
        trail.last = last;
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
  gated(step.gate, (run, at) => {
    const end = step(run, at);
    if (end >= 0) run.value = change(run.value);
    return end;
  });

export const described =
  (step: Step, description: Wishes): Step =>
  (run, at) => {
    const { furthest, wishes } = run;
    run.furthest = NO_MATCH;
    const end = step(run, at);
    if (end < 0) run.wishes = description;
    run.fail(furthest, wishes);
    return end;
  };

export const negation =
  (step: Step): Step =>
  (run, at) => {
    const { furthest, wishes } = run;
    const { last } = trail;
    const end = step(run, at);
    trail.last = last;
    run.furthest = furthest;
    run.wishes = wishes;
    run.value = null;
    return end < 0 ? at : run.fail(at, new Wishes([`not "${run.input.slice(at, end)}"`], false));
  };

export const lookahead =
  (step: Step): Step =>
  (run, at) => {
    const { last } = trail;
    if (step(run, at) < 0) return NO_MATCH;
    trail.last = last;
    return at;
  };
