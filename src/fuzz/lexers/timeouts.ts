// How long to wait for an answer. A lexer gets the full timeout until it has really hung once.
// From then on the wait follows its usual speed, since shrinking a hang means many more of them.

const LEAST_MS = 100;
const TIMES_USUAL = 20;
/** The usual time is that for an input of up to this length. A longer one gets more. */
const USUAL_LENGTH = 100;

export class AdaptiveTimeout {
  private hasHung = false;
  private leastMs = LEAST_MS;
  private answers = 0;
  private totalMs = 0;

  constructor(readonly full: number) {}

  timeoutFor(input: string): number {
    if (!this.hasHung || this.answers === 0) return this.full;
    const learnt = Math.max(this.leastMs, (TIMES_USUAL * this.totalMs) / this.answers);
    return Math.min(this.full, Math.ceil(learnt * sizeOf(input)));
  }

  answered(input: string, ms: number): void {
    this.answers++;
    this.totalMs += ms / sizeOf(input);
  }

  hung(): void {
    this.hasHung = true;
  }

  /** What looked like a hang was a slow answer. */
  wasHasty(ms: number): void {
    this.leastMs = 2 * Math.max(this.leastMs, ms);
  }
}

const sizeOf = (input: string): number => Math.max(1, input.length / USUAL_LENGTH);
