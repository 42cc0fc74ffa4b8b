// Who gets the blame when a phrase of `recover` fails: whoever failed furthest, as without `recover`.
//
// In `seq(loop.many(), recover(…assignment).many())`, a loop reads `while (a b)` as far as the `b` and
// backs out. The assignment then fails at `while`. The loop's failure is its *rival*, and wins.
import { Furthest, IGNORED, type Mistake } from "../combinators/furthest.js";
import { firstIndex } from "../search.js";

/** The furthest failure outside a phrase, for a branch that has made these mistakes so far. */
export function rivalOf(outside: Furthest, mistakes: Mistake | undefined): Furthest {
  const levels: Furthest[] = [];
  for (let each: Furthest | undefined = outside; each && each !== IGNORED; each = each.outer) {
    levels.push(each);
  }
  const furthest = levels.reduceRight((all, each) => all.merge(each), new Furthest());

  // A branch that recovered at 5 and then failed at 20 is a rival at 5, not at 20. If this branch has
  // also recovered at 5, the 20 counts; if it last recovered at 3, where the other did not, neither
  // does.
  const dealtWith = failedAt(lastRecovery(mistakes));
  const theirs = recoveriesBackTo(dealtWith, furthest.mistakes);
  const beyond = firstIndex(theirs.length, (index) => failedAt(theirs[index]) <= dealtWith);
  if (failedAt(theirs[beyond]) !== dealtWith) return new Furthest();
  return theirs[beyond - 1]?.cause ?? furthest;
}

/** Kept, or a second branch through n mistakes would go back over those of the first n times. */
const listed = new WeakMap<Mistake, Recovery[]>();

/** A branch's recoveries, from its latest back to at least one that is not beyond a position. */
function recoveriesBackTo(position: number, last: Mistake | undefined): readonly Recovery[] {
  if (last === undefined) return [];
  const list = listed.get(last) ?? [];
  for (let oldest = list.at(-1); oldest === undefined || oldest.cause.at > position; ) {
    oldest = lastRecovery(oldest ? oldest.earlier : last);
    if (oldest === undefined) break;
    list.push(oldest);
  }
  if (list.length > 1) listed.set(last, list);
  return list;
}

type Recovery = Mistake & { readonly cause: Furthest };

/** No recovery at all lies before every position. */
const failedAt = (recovery: Recovery | undefined): number => recovery?.cause.at ?? -Infinity;

function lastRecovery(mistakes: Mistake | undefined): Recovery | undefined {
  let each = mistakes;
  while (each !== undefined && each.cause === undefined) each = each.earlier;
  return each as Recovery | undefined;
}
