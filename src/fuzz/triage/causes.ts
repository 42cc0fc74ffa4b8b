// Groups failures by cause. The lexers are black boxes, so a cause is known by its plainest input:
// a failure is shrunk, stripped of its context and made plain, and those that meet there are one.
// In doubt they stay apart, since an entry too many costs less than a fault that is hidden.

import { type Failure, isBreakdown, type LexerPair } from "../comparison/pair.js";
import { type Case, withInput } from "../inputs/case.js";
import { generalCategory, othersLike } from "../inputs/unicode-tables.js";
import { hintFor } from "./hints.js";
import { isSameSort } from "./likeness.js";
import { isPlain, plainer } from "./plain-characters.js";
import { shrink } from "./shrink.js";
import { withLessContext } from "./strip-context.js";

export interface Cause {
  /** Its plainest failure. */
  root: Failure;
  count: number;
  isAccepted: boolean;
}

/** No search needs so many steps, but one on a lexer that answers at random might never end. */
const MAX_STEPS = 200;
/** Counts of digits. */
const SHORT_NUMBER = 3;
const LONG_NUMBER = 8;

export class Causes {
  readonly all: Cause[] = [];
  /** Inputs that failed while another was made plain, and may have causes of their own. */
  readonly leads: Case[] = [];
  private readonly byName = new Map<string, Cause>();

  constructor(private readonly pair: LexerPair) {}

  /** Takes a failure of the baseline for a known cause, along with all that comes down to it. */
  async accept(failure: Failure): Promise<Cause> {
    const cause: Cause = { root: failure, count: 0, isAccepted: true };
    this.all.push(cause);
    this.byName.set(this.nameOf(failure), cause);
    // The entry may have been written by hand, or by a version that shrank in another way.
    const name = this.nameOf(await this.rootOf(await this.shrunk(failure)));
    if (!this.byName.has(name)) this.byName.set(name, cause);
    return cause;
  }

  /** The cause of a failure; or nothing, if what looked like a hang was only a slow answer. */
  async causeOf(failure: Failure): Promise<Cause | undefined> {
    const shrunk = await this.shrunk(await this.excerpt(failure));
    let cause = this.byName.get(this.nameOf(shrunk));
    if (cause !== undefined) return cause;

    let root = await this.rootOf(shrunk);
    // On a busy machine, a step towards a known cause may have timed out.
    const isInDoubt = root.type !== "hang" && !this.byName.has(this.nameOf(root));
    if (isInDoubt && this.pair.forgetHangs()) root = await this.rootOf(await this.shrunk(root));
    cause = this.byName.get(this.nameOf(root)) ?? (await this.add(root));
    if (cause !== undefined) this.byName.set(this.nameOf(shrunk), cause);
    return cause;
  }

  /** For a run that stops at the first difference: the smallest one of any sort will do. */
  async anyCauseOf(failure: Failure): Promise<Cause | undefined> {
    if (isBreakdown(failure)) return this.causeOf(failure);
    const any = this.pair.seeking(failure, (_, { type }) => type !== "hang");
    return this.causeOf(await shrink(failure, any, this.pair));
  }

  private async add(found: Failure): Promise<Cause | undefined> {
    const { pair } = this;
    // A search that was cut short may not have reached the known cause that it was heading for.
    if (pair.isInterrupted && this.all.some(({ root }) => root.sort === found.sort)) return;
    const mayBeSlow = found.type === "hang" && !pair.isInterrupted;
    const root = mayBeSlow ? await pair.confirm(found) : found;
    if (root === undefined) return;
    const cause: Cause = { root, count: 0, isAccepted: false };
    this.all.push(cause);
    this.byName.set(this.nameOf(root), cause);
    return cause;
  }

  /** Cuts down to the token that differs, so that shrinking is not drawn to a fault elsewhere. */
  private async excerpt(failure: Failure): Promise<Failure> {
    if (isBreakdown(failure)) return failure;
    const tokens = failure.tokens;
    for (const reach of [0, 1, 4]) {
      const start = reach > failure.index ? 0 : tokens[failure.index - reach]?.start;
      const text = failure.input.slice(start, tokens[failure.index + reach]?.end);
      if (text === failure.input) break;
      const found = await this.pair.seeking(failure, isSameSort)(withInput(failure, text));
      if (found !== undefined) return found;
    }
    return failure;
  }

  private shrunk(failure: Failure): Promise<Failure> {
    return shrink(failure, this.pair.seeking(failure, isSameSort), this.pair);
  }

  private async rootOf(shrunk: Failure): Promise<Failure> {
    const { pair } = this;
    let current = shrunk;
    for (let step = 0; step < MAX_STEPS && !pair.isInterrupted; step++) {
      if (this.byName.get(this.nameOf(current))?.root.input === current.input && step > 0) break;
      const isolated: Failure[] = [];
      const next =
        (await withLessContext(current, pair)) ??
        (await plainer(current, pair, (other) => isolated.push(other)));
      if (next === undefined) {
        const isNew = (other: Failure): boolean => this.nameOf(other) !== this.nameOf(current);
        if (!this.byName.has(this.nameOf(current))) this.leads.push(...isolated.filter(isNew));
        break;
      }
      current = await this.shrunk(next);
    }
    return current;
  }

  /** A key that is the same for two shrunk failures of one cause. */
  private nameOf(failure: Failure): string {
    const { sort, input, options } = failure;
    const plain = hintFor(failure, this.pair.settings)?.cause;
    if (plain !== undefined) return plain;
    // Specials are random texts, so that no two runs would meet at the same ones.
    if (options !== undefined) return `${sort} with options ${/\P{ASCII}/u.test(input)}`;
    const scattered = [...input].find(isScattered);
    if (scattered === undefined) return JSON.stringify([sort, withoutDigits(input)]);
    // Lexers disagree on the marks and symbols that count as alphabetic, and on all of them at once.
    const group = /[\p{M}\p{So}]/u.test(scattered) ? "mark" : generalCategory(scattered);
    return `${failure.aspect} at ${group}`;
  }
}

/** Whether a failing character is a rare one, for which the first of its category cannot stand. */
const isScattered = (character: string): boolean =>
  /[^\0-\u024f\ufffd\p{Z}\p{Cf}]/u.test(character) &&
  !isPlain(character) &&
  othersLike(character)[0] !== character;

/** A number that is misread for its value has no plainest form, so only its outline counts. */
function withoutDigits(input: string): string {
  const digits = input.replace(/\D/g, "").length;
  if (digits >= LONG_NUMBER) return input.replace(/\d[\d.]*(e[+-]?\d+)?/gi, "⟨long number⟩");
  return digits >= SHORT_NUMBER ? input.replace(/\d+/g, "⟨digits⟩") : input;
}
