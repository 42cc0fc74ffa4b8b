// Finds the token with which a phrase begins, for `spanned` and `memo`.
import type { Run, Step } from "../combinators/run.js";
import type { Reading } from "../combinators/token-source.js";

/** Runs a step, and gives its end with the token that it took first, if it began with one. */
export function runPhrase(step: Step, run: Run, at: number): [end: number, first?: Reading] {
  const parse = run.openParse();
  const { phraseFrom, history } = parse;
  parse.phraseFrom = at;
  const end = step(run, at);
  parse.phraseFrom = phraseFrom;
  const { firstToken } = parse.history;
  if (end < 0 || firstToken === history.firstToken) return [end];
  // In `spanned(seq(a, spanned(b)))`, the outer phrase must get `a` back as its first token.
  if (phraseFrom >= 0 && phraseFrom !== at) parse.record(end, { firstToken: history.firstToken });
  return [end, firstToken];
}
