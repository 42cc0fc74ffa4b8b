// The automaton's step where the longest rule wins. Within a rule the first match still wins, as in
// Parsimmon. So each rule has its own threads, and is out once another is sure to be longer.
import { needsNoConfirming } from "../../grammar/rules/lexeme.js";
import { type Entry, isStray } from "../entry.js";
import { isCertain, UNKNOWN, withoutRepeats } from "./derivative.js";
import { type Candidate, isDecided, OPEN } from "./state.js";

type Threads = readonly Candidate[];

/** The candidates that are left after a step, rule by rule. */
export function stillInTheRunning(candidates: Threads, lexemes: readonly Entry[]): Threads {
  const entryOf = ({ lexeme }: Candidate): Entry => lexemes[lexeme] as Entry;
  const byRule = new Map<string | undefined, Candidate[]>();
  for (const each of candidates) {
    const { rule } = entryOf(each);
    if (!byRule.get(rule)?.push(each)) byRule.set(rule, [each]);
  }
  const rules = Array.from(byRule.values(), withoutRepeats);
  const bestOf = (rule: Threads): Candidate => rule[0] as Candidate;

  // A rule's own code may refuse or shorten its match, so the scanner must ask before it compares.
  const unsure = rules
    .map(bestOf)
    .find(
      (best) => best.rest === UNKNOWN || (isDecided(best) && !needsNoConfirming(entryOf(best))),
    );
  if (unsure !== undefined) return [{ ...unsure, rest: UNKNOWN }];

  const sure = rules.filter(
    (rule) => rule.some(isCertain) && rule.every((each) => isTrusted(entryOf(each))),
  );
  if (sure.length === 0) return rules.flat();
  const goesOn = sure.some((rule) => rule.every(({ mark }) => mark === OPEN));
  // Marks are numbered by age, so the highest is the longest.
  const [longest] = sure
    .map(bestOf)
    .filter(isDecided)
    .sort((a, b) => b.mark - a.mark);
  return rules
    .filter((rule) => {
      const best = bestOf(rule);
      return !isStray(entryOf(best)) && (!isDecided(best) || (best === longest && !goesOn));
    })
    .flat();
}

/** A stray character loses to any rule, even to one that matches nothing. */
const isTrusted = (lexeme: Entry): boolean => needsNoConfirming(lexeme) && !isStray(lexeme);
