// Strips a shrunk failure of the tokens that only surround its cause. A lexer that ends the input
// at NUL is "missing" whatever comes next, which gives a sort for each kind; all come down to NUL.

import { type Failure, isBreakdown, type Trials, witnessOf } from "../comparison/trials.js";
import { type Case, withInput } from "../inputs/case.js";
import { tokensOf } from "../lexers/outcome.js";
import { firstOfClass, rankOf } from "./plainest.js";
import { aspectOf, isSameBreakdown, isSameSymptom, kindsOf } from "./symptoms.js";

/** Between them they begin a token of most sorts, in most languages. */
const ANY_TOKEN = [..."a0+-*=(),:{"];
const MAX_PIECES = 8;
const MAX_OVERRUN = 32;

/** Neither printable ASCII nor a common space. A byte-order mark matters only where it stands. */
const unusual = /[^ -~\n\t\r\ufeff]/gu;

interface Piece {
  text: string;
  /** Empty between tokens. */
  kinds: string;
}

/** The input, cut into its tokens and what lies between them. */
function piecesOf(failure: Failure): Piece[] {
  const pieces: Piece[] = [];
  let at = 0;
  const take = (end: number, kinds: string): void => {
    if (end > at) pieces.push({ text: failure.input.slice(at, end), kinds });
    at = Math.max(at, end);
  };
  for (const token of witnessOf(failure)) {
    take(token.start ?? 0, "");
    take(token.end ?? 0, kindsOf([token]).slice(1));
  }
  take(failure.input.length, "");
  return pieces;
}

/** A failure of the same cause with less around it, if there is one. */
export async function withLessContext(
  failure: Failure,
  trials: Trials,
): Promise<Failure | undefined> {
  const pieces = piecesOf(failure);
  if (pieces.length > MAX_PIECES) return undefined;
  const caseOf = (parts: Piece[]): Case =>
    withInput(failure, parts.map(({ text }) => text).join(""));

  // What differs beside this failure, or even on the empty input, has a cause of its own.
  const beside = isBreakdown(failure)
    ? []
    : [...(await trials.recall(failure)), ...(await trials.recall(withInput(failure, "")))];
  const foreign = new Set(beside.map(({ sort }) => sort).filter((sort) => sort !== failure.sort));
  const failuresOn = async (candidate: Case): Promise<Failure[]> =>
    (await trials.recall(candidate)).filter(({ sort }) => !foreign.has(sort));
  const attempt = async (candidate: Case): Promise<Failure | undefined> =>
    (await failuresOn(candidate)).find((other) => isSameSymptom(failure, other));

  // An unusual character that shrinking had to keep, and that fails alone, is the cause.
  for (const text of failure.input.match(unusual) ?? []) {
    if (text === failure.input) break;
    const alone = (await failuresOn(withInput(failure, text))).find((other) =>
      isBreakdown(failure)
        ? isSameBreakdown(failure, other)
        : aspectOf(other) === aspectOf(failure),
    );
    if (alone !== undefined) return alone;
  }

  // So is one that fails, if in another way, without the options.
  if (failure.options !== undefined && /^\P{ASCII}$/u.test(failure.input)) {
    const bare = await failuresOn({ input: failure.input });
    const found = bare.find((other) => aspectOf(other) === aspectOf(failure));
    if (found !== undefined) return found;
  }

  for (const index of pieces.length > 1 ? pieces.keys() : []) {
    const rest = pieces.toSpliced(index, 1);
    const found = await attempt(caseOf(rest));
    const kinds = ` ${rest.map((piece) => piece.kinds).join("")}`;
    if (found !== undefined && kindsOf(witnessOf(found)) === kinds) return found;
  }

  const shorter = await withLessOverrun(failure, failuresOn);
  if (shorter !== undefined) return shorter;

  for (const [index, { text, kinds }] of pieces.entries()) {
    if (text === "a" || failure.options !== undefined) continue;
    const members = ANY_TOKEN.map((other) => caseOf(pieces.with(index, { text: other, kinds })));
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
    kindsOf(witnessOf(some).filter((token) => Number(token.end) <= end));
  // In a token, another middle may be another fault: `<!--` is not `<-`. Trivia has no such forms.
  const isTrivia = failure.sort.startsWith("missing ");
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
  if (aspectOf(failure) !== "span") return undefined;
  const { index, sort } = failure;
  const { [index - 1]: before, [index]: own } = witnessOf(failure);
  if (sort.startsWith("missing "))
    return Number(own?.start) > (before?.end ?? 0) ? own?.start : undefined;
  const [ours, theirs] = [tokensOf(failure.left)[index], tokensOf(failure.right)[index]];
  const isLonger = ours?.start === theirs?.start && Number(theirs?.end) > Number(ours?.end);
  return isLonger && own?.error === undefined ? own?.end : undefined;
}
