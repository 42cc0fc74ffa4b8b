// When two failures may have one cause. Each test is looser than the one before it, and is for a
// smaller change of the input: `isSameSort` for any cut, `isSameSymptom` for one of whole tokens.
import { type Failure, isBreakdown } from "../comparison/pair.js";
import { type FuzzToken, tokensOf } from "../lexers/outcome.js";

/** A crash in `"\q"` is not one in `"`: the shorter input has an error that the longer has not. */
export function isSameSort(from: Failure, to: Failure): boolean {
  if (from.sort !== to.sort) return false;
  if (!isBreakdown(from)) return true;
  const errors = new Set(from.tokens.map(({ error }) => error));
  return isSameBreakdown(from, to) && to.tokens.every(({ error }) => !error || errors.has(error));
}

/** The right lexer does the same wrong thing, whatever the left one's token is. */
export const isSameSymptom = (from: Failure, to: Failure): boolean =>
  symptomOf(from) === symptomOf(to) && (!isBreakdown(from) || isSameBreakdown(from, to));

function symptomOf(failure: Failure): string {
  if (failure.aspect !== "span") return failure.aspect;
  if (failure.type === "missing") return "missing";
  const ours = tokensOf(failure.left)[failure.index];
  const theirs = tokensOf(failure.right)[failure.index];
  const startsEarly = ours?.kind === theirs?.kind && ours?.end === theirs?.end;
  return startsEarly ? "starts early" : `read as ${theirs?.kind}`;
}

/** Two crashes are told apart by the place that they name, or else by their first words. */
export function isSameBreakdown(a: Failure, b: Failure): boolean {
  if (a.type !== "crash" || b.type !== "crash") return a.type === b.type;
  const signatureOf = ({ answers, side }: Failure): string => {
    const { message } = answers[side] as { message: string };
    const place = /\w\.[a-z]{1,5}(?::|:line |", line )\d+/.exec(message)?.[0];
    if (place !== undefined) return place;
    const words = message.split(/["'`]/, 1)[0]?.match(/[a-z]{3,}/gi) ?? [];
    // A message may repeat its input.
    const own = words.filter((word) => !a.input.includes(word) && !b.input.includes(word));
    return own.slice(0, SIGNATURE_WORDS).join(" ");
  };
  return signatureOf(a) === signatureOf(b);
}

const SIGNATURE_WORDS = 10;

/** The kinds and error codes, in a form in which one list can be sought in another. */
export function kindsOf(tokens: readonly FuzzToken[]): string {
  const solid = tokens.filter(({ start, end }) => start === undefined || start !== end);
  return ` ${solid.map(({ kind, error }) => `${kind}:${error} `).join("")}`;
}
