import type { Case } from "./case.js";
import { type FuzzLexer, type Outcome, outcomeOf } from "./lexer.js";

// A known hang recurs, and costs a timeout each time. As the time lost mounts, ever more inputs
// are skipped; but only as many as need be, since they may be hiding other faults.
const SKIP_SAME_TOKENS_MS = 3_000;
const SKIP_SAME_TEXT_MS = 15_000;
const GIVE_UP_MS = 30_000;

interface Known {
  input: string;
  /** The lexer that coped, and the kinds that it found. */
  witness: FuzzLexer;
  kinds: string;
}

/** The kinds and error codes, in a form in which one list can be sought in another. */
function kindsOf(outcome: Outcome): string {
  const tokens =
    "tokens" in outcome ? outcome.tokens.filter(({ start, end }) => start !== end) : [];
  return ` ${tokens.map(({ kind, error }) => `${kind}:${error} `).join("")}`;
}

/** Steers a run that keeps going around the hangs and crashes that it has found. */
export class KnownBreakdowns {
  private readonly known: Known[] = [];
  private lostMs = 0;

  get isTooCostly(): boolean {
    return this.lostMs > GIVE_UP_MS;
  }

  add(input: string, witness: FuzzLexer, itsOutcome: Outcome): void {
    this.known.push({ input, witness, kinds: kindsOf(itsOutcome) });
  }

  charge(ms: number): void {
    this.lostMs += ms;
  }

  /** After a hang on `"`, an open string is skipped, but a closed one is still tried. */
  async shouldSkip(next: Case, timeout: number): Promise<boolean> {
    if (this.lostMs < SKIP_SAME_TOKENS_MS) return false;
    for (const { input, witness, kinds } of this.known) {
      if (!next.input.includes(input)) continue;
      if (this.lostMs > SKIP_SAME_TEXT_MS) return true;
      if (kindsOf(await outcomeOf(witness, next, timeout)).includes(kinds)) return true;
    }
    return false;
  }
}
