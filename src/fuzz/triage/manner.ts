// The manner of a difference: in which rule it lies, in which field, and how far off it is.
// Shrinking keeps the manner, so that it cannot slide from one fault to another, and a baseline
// records it, so that an entry excuses no other.
import { isError } from "../comparison/errors.js";
import { type Failure, isBreakdown } from "../comparison/failure.js";
import type { CandidateTest, LexerPair } from "../comparison/pair.js";
import { type FuzzToken, tokensOf } from "../lexers/outcome.js";
import { stringify } from "../lexers/protocol.js";

/** A wrong line or column may show on a later token: in `"é" a`, the string puts the column of `a` out. */
export const isPosition = ({ wrongPart }: Failure): boolean =>
  wrongPart === "line" || wrongPart === "column";

/** Whether the difference is within the left lexer's token, and not in what leads up to it. */
const isWithinToken = (failure: Failure): boolean =>
  failure.type === "field" && !isPosition(failure);

const tokensAt = ({ left, right, index }: Failure): (FuzzToken | undefined)[] =>
  [left, right].map((outcome) => tokensOf(outcome)[index]);

const valuesIn = (failure: Failure, field = failure.wrongPart): unknown[] =>
  tokensAt(failure).map((token) => Reflect.get(token ?? {}, field));

/** How much higher the right lexer's number is than the left one's. */
export function errorIn(failure: Failure, field?: string): number {
  const [ours, theirs] = valuesIn(failure, field);
  return Number(theirs) - Number(ours);
}

function theirKindIn(failure: Failure): string {
  const [, { kind, error } = {}] = tokensAt(failure);
  return error ? `${kind} ${error}` : `${kind}`;
}

/** The upper bounds of a number's relative error: those of rounding to a double, and to a float. */
const PRECISIONS = [
  [1e-12, "off in its last digits"],
  [1e-6, "slightly off"],
] as const;

/** A manner without its rule, such as `ends late` or `value far off`. */
export function mannerInAnyRule(failure: Failure): string {
  const { type, wrongPart, field, right } = failure;
  const [our, their] = tokensAt(failure);
  const theirKind = theirKindIn(failure);
  const isSameToken = our?.kind === their?.kind && our?.end === their?.end;
  if (type === "extra") return isSameToken ? "starts early" : `extra ${theirKind}`;
  if (type !== "field") return "refused" in right ? "refused" : type;
  if (wrongPart === "span") {
    const late = errorIn(failure, "end");
    const ends = late ? [`ends ${late < 0 ? "early" : "late"}`] : [];
    return (
      [...(field === "kind" ? [`read as ${theirKind}`] : []), ...ends].join(", ") || `no ${field}`
    );
  }
  const [ours, given] = valuesIn(failure);
  if (given === undefined) return `no ${field}`;
  if (typeof ours !== "number" || typeof given !== "number") return `wrong ${field}`;
  if (isPosition(failure)) return `${field} too ${given < ours ? "low" : "high"}`;
  const relative = Math.abs((given - ours) / ours);
  return `${field} ${PRECISIONS.find(([bound]) => relative < bound)?.[1] ?? "far off"}`;
}

/** The error that the difference follows, if there is one before it. */
export const errorBefore = ({ tokens, index }: Failure): FuzzToken | undefined =>
  tokens.slice(0, index).findLast(isError);

/** The manner of a shrunk failure, such as `number: value off in its last digits`. */
export function mannerOf(failure: Failure): string {
  if (isBreakdown(failure)) return mannerInAnyRule(failure);
  const { tokens, index } = failure;
  const before = errorBefore(failure) ?? (isWithinToken(failure) ? undefined : tokens[index - 1]);
  const own = failure.type === "extra" ? "at the start" : failure.ruleOf(tokens[index]);
  const subject = before ? `after ${failure.ruleOf(before)}` : own;
  return `${subject}: ${mannerInAnyRule(failure)}`;
}

/** `mannerOf`, with the very answer that the right lexer gave. */
export function exactMannerOf(failure: Failure): string {
  const { type, wrongPart } = failure;
  const manner = mannerOf(failure);
  if (type !== "field") return manner;
  if (wrongPart !== "span" && !isPosition(failure)) {
    const [, given] = valuesIn(failure);
    return given === undefined ? manner : `${manner} (${stringify(given)})`;
  }
  const size = Math.abs(errorIn(failure, wrongPart === "span" ? "end" : wrongPart));
  return size ? `${manner} by ${size}` : manner;
}

/** Whether two failures are alike but for their rule, which changes as whole tokens are dropped or replaced. */
export function isSameInAnyRule(from: Failure, to: Failure): boolean {
  // Only the kind counts: a lexer that takes `$` for a letter gives a name for both `$` and `a$`.
  const looseMannerOf = (failure: Failure): string =>
    failure.type === "field" && failure.wrongPart === "span"
      ? `read as ${theirKindIn(failure)}`
      : mannerInAnyRule(failure);
  return (
    looseMannerOf(from) === looseMannerOf(to) && (from.type !== "crash" || isSameCrash(from, to))
  );
}

/**
 * Tests whether a cut input still fails in the same manner. A cut must make no new error: `"é"` with
 * a wrong column behind it would become the invalid `é`, which may fail for another reason.
 */
export function inSameManner(from: Failure, pair: LexerPair): CandidateTest {
  const errors = new Set(from.tokens.map(({ error }) => error));
  const attempt = pair.seeking(from, isSameManner);
  return async (next) => {
    // The sound lexer is asked first, as the faulty one may well hang on a string that a cut left open.
    const tokens = await pair.tokensFor(from, next);
    return tokens.some(({ error }) => error && !errors.has(error)) ? undefined : attempt(next);
  };
}

function isSameManner(from: Failure, to: Failure): boolean {
  // An extra token may change its length: an unskipped byte-order mark may join the token after it.
  const describe = from.type === "extra" ? theirKindIn : mannerInAnyRule;
  if (from.sort !== to.sort || describe(from) !== describe(to)) return false;
  if (from.type === "crash" && !isSameCrash(from, to)) return false;
  const ruleAt = ({ ruleOf, tokens, index }: Failure): string => ruleOf(tokens[index]);
  return !isWithinToken(from) || ruleAt(from) === ruleAt(to);
}

const SIGNATURE_WORDS = 10;

/** Two crashes are told apart by the place that they name, or else by their first words. */
function isSameCrash(a: Failure, b: Failure): boolean {
  const signatureOf = ({ answers, side }: Failure): string => {
    const { message } = answers[side] as { message: string };
    const place = /\w\.[a-z]{1,5}(?::|:line |", line )\d+/.exec(message)?.[0];
    if (place !== undefined) return place;
    const words = message.split(/["'`]/, 1)[0]?.match(/[a-z]{3,}/gi) ?? [];
    // Words from the input, as in "cannot read foo", do not tell two crashes apart.
    const own = words.filter((word) => !a.input.includes(word) && !b.input.includes(word));
    return own.slice(0, SIGNATURE_WORDS).join(" ");
  };
  return signatureOf(a) === signatureOf(b);
}
