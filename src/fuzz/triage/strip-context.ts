// Strips a shrunk failure of the tokens that only surround its cause. A lexer that stops at NUL misses
// a name in `␀a` and a number in `␀0`. These look like two faults, but both come down to NUL.

import { type Failure, isBreakdown } from "../comparison/failure.js";
import type { CandidateTest, LexerPair } from "../comparison/pair.js";
import { type Case, withInput } from "../inputs/case.js";
import { tokensOf } from "../lexers/outcome.js";
import { isSameInAnyRule } from "./manner.js";
import { firstOfClass, rankOf, unusualIn } from "./plain-characters.js";
import { joined, kindsOf, type Slice, slicesOf } from "./slices.js";

/** Stand-ins for any token: in most languages, most kinds of token begin with one of these. */
const ANY_TOKEN = [..."a0+-*=(),:{"];
const MAX_SLICES = 8;
const MAX_OVERRUN = 32;

/** A failure of the same cause with less around it, if there is one. */
export async function withLessContext(
  failure: Failure,
  pair: LexerPair,
): Promise<Failure | undefined> {
  const slices = slicesOf(failure.input, failure.tokens);
  if (slices.length > MAX_SLICES) return undefined;
  const caseOf = (parts: Slice[]): Case => withInput(failure, joined(parts).text);

  // Other differences on this input, or on the empty one (a missing end token), are other causes.
  const beside = isBreakdown(failure)
    ? []
    : [...(await pair.recall(failure)), ...(await pair.recall(withInput(failure, "")))];
  const foreign = new Set(beside.map(({ sort }) => sort).filter((sort) => sort !== failure.sort));
  const failuresOn = async (candidate: Case): Promise<Failure[]> =>
    (await pair.recall(candidate)).filter(({ sort }) => !foreign.has(sort));
  const attempt: CandidateTest = async (candidate) =>
    (await failuresOn(candidate)).find((other) => isSameInAnyRule(failure, other));

  // If `§` alone crashes the lexer, then the quotes of `"§"` are only context.
  for (const text of isBreakdown(failure) ? unusualIn(failure.input) : []) {
    if (text === failure.input) break;
    const alone = await attempt(withInput(failure, text));
    if (alone !== undefined) return alone;
  }

  // If a lone character, such as a byte-order mark, fails without the options too, they are dropped.
  if (failure.options !== undefined && /^\P{ASCII}$/u.test(failure.input)) {
    const bare = await failuresOn({ input: failure.input });
    const found = bare.find((other) => other.wrongPart === failure.wrongPart);
    if (found !== undefined) return found;
  }

  for (const index of slices.length > 1 ? slices.keys() : []) {
    const rest = slices.toSpliced(index, 1);
    const found = await attempt(caseOf(rest));
    if (found !== undefined && kindsOf(found.tokens) === joined(rest).kinds) return found;
  }

  const shorter = await withLessOverrun(failure, failuresOn);
  if (shorter !== undefined) return shorter;

  // Two tokens are tried together too, as a pair of brackets may be valid only as a pair.
  const stretches = [1, 2].flatMap((count) =>
    [...slices.keys()].map((index) => ({ index, count })),
  );
  for (const { index, count } of failure.options === undefined ? stretches : []) {
    const { text } = joined(slices.slice(index, index + count));
    if (text === "a" || index + count > slices.length) continue;
    const members = ANY_TOKEN.map((other) =>
      caseOf(slices.toSpliced(index, count, { text: other, kinds: "" })),
    );
    const first = await firstOfClass(members, attempt);
    const chosen = ANY_TOKEN[members.findIndex(({ input }) => input === first?.input)];
    if (chosen !== undefined && (text.length > 1 || rankOf(chosen) < rankOf(text))) return first;
  }
  return undefined;
}

/**
 * A lexer that reads past the end of `0` into `0.` does so in `0.em` too, where it makes another
 * kind of token. So the text behind that end may shrink for as long as the end is still overrun.
 */
async function withLessOverrun(
  failure: Failure,
  failuresOn: (candidate: Case) => Promise<Failure[]>,
): Promise<Failure | undefined> {
  const end = overrunEnd(failure);
  if (end === undefined) return undefined;
  const head = failure.input.slice(0, end);
  const tail = [...failure.input.slice(end)].slice(0, MAX_OVERRUN);
  const kindsUpToEnd = (some: Failure): string =>
    kindsOf(some.tokens.filter((token) => Number(token.end) <= end));
  // Only trivia may lose its middle. In a token that may change the fault: `<!--` is not `<-`.
  const isTrivia = failure.type === "missing";
  const cuts = [...tail.keys()].flatMap((at) => [
    tail.slice(0, at),
    ...(isTrivia ? [tail.toSpliced(at, 1)] : []),
  ]);
  for (const cut of cuts) {
    const found = (await failuresOn(withInput(failure, head + cut.join("")))).find(
      (other) => overrunEnd(other) === end && kindsUpToEnd(other) === kindsUpToEnd(failure),
    );
    if (found !== undefined) return found;
  }
  return undefined;
}

/** The end of the left lexer's token or trivia that the right one reads past, if that is the failure. */
function overrunEnd(failure: Failure): number | undefined {
  if (failure.wrongPart !== "span") return undefined;
  const { index, type } = failure;
  const { [index - 1]: before, [index]: own } = failure.tokens;
  if (type === "missing") return Number(own?.start) > (before?.end ?? 0) ? own?.start : undefined;
  const [ours, theirs] = [tokensOf(failure.left)[index], tokensOf(failure.right)[index]];
  const isLonger = ours?.start === theirs?.start && Number(theirs?.end) > Number(ours?.end);
  return isLonger && own?.error === undefined ? own?.end : undefined;
}
