// Who gets the blame when a phrase of `recover` fails: whoever failed furthest, as without `recover`.
//
// In `seq(loop.many(), recover(…assignment).many())`, a loop reads `while (a b)` as far as the `b` and
// backs out. The assignment then fails at `while`. The loop's failure is its *rival*, and wins.
import { Furthest, IGNORED, type Mistake } from "../combinators/furthest.js";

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
  const dealtWith = lastRecovery(mistakes)?.cause.at;
  let rival = furthest;
  let recovery = lastRecovery(furthest.mistakes);
  for (; recovery && recovery.cause.at > (dealtWith ?? -1); ) {
    rival = recovery.cause;
    recovery = lastRecovery(recovery.earlier);
  }
  return recovery?.cause.at === dealtWith ? rival : new Furthest();
}

type Recovery = Mistake & { readonly cause: Furthest };

function lastRecovery(mistakes: Mistake | undefined): Recovery | undefined {
  let each = mistakes;
  while (each !== undefined && each.cause === undefined) each = each.earlier;
  return each as Recovery | undefined;
}
