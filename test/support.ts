import fc from "fast-check";
import { dialect } from "twinlex";
import { generators } from "twinlex/fuzz";

export const seeded = (numRuns) => ({ seed: 20261217, numRuns });

export const texts = (tokens) => [...tokens].map(({ text }) => text);

/** Tokens in one line: `IDENT:a EQ:= EOF:`. */
export const brief = (tokens) =>
  [...tokens].map(({ kind, text, error }) => `${error ?? kind}:${text}`).join(" ");

/** Checks a property of a built-in dialect on generated inputs, and on any further arbitraries. */
export function forInputsOf(id, numRuns, check, ...more) {
  const property = fc.property(generators(id).cases, ...more, ({ input, options }, ...rest) => {
    check(dialect(id, options), input, ...rest);
  });
  fc.assert(property, seeded(numRuns));
}

export function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error("Nothing was thrown.");
}
