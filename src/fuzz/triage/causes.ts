// Groups failures by cause. The lexers are black boxes, so a cause is known by its plainest input: if
// `x = 0X1F` and `f(0XA)` both shrink to `0X`, and fail alike there, they have one cause. In doubt
// failures stay apart, since an entry too many costs less than a fault that is hidden.
import type { BaselineEntry } from "../baseline/file.js";
import { isError } from "../comparison/errors.js";
import { type Failure, isBreakdown } from "../comparison/failure.js";
import type { LexerPair } from "../comparison/pair.js";
import { type Case, keyOf, withInput } from "../inputs/case.js";
import { identityOf } from "./identity.js";
import { exactMannerOf, inSameManner } from "./manner.js";
import { plainer, unusualIn } from "./plain-characters.js";
import { shrink } from "./shrink.js";
import { withLessContext } from "./strip-context.js";

export interface Cause {
  name: string;
  plainest: Failure;
  manners: Set<string>;
  /** How many inputs have shown it. */
  count: number;
  /** Set if the baseline accepts it. */
  entry?: BaselineEntry;
}

/** A bound for lexers that answer at random, on which making a failure plainer might never end. */
const MAX_STEPS = 200;
const REMEMBERED_FAILURES = 20_000;

export class Causes {
  readonly all: Cause[] = [];
  /** Inputs that failed while another was made plain, and may have causes of their own. */
  readonly inputsToTry: Case[] = [];
  /** How many manners have been met that the baseline does not list. */
  newManners = 0;
  /** The cause of each failure that has been shrunk already. */
  private readonly traced = new Map<string, Cause>();

  constructor(private readonly pair: LexerPair) {}

  /** Makes an entry a known cause, if its input still fails in the sort and manner that it lists. */
  async accept(entry: BaselineEntry, failures: readonly Failure[]): Promise<Cause | undefined> {
    for (const failure of failures.filter(({ sort }) => sort === entry.sort)) {
      const plainest =
        entry.manners || entry.options ? failure : await this.plainestOfBareEntry(failure);
      const { name, manner } = await identityOf(plainest, this.pair);
      const manners = new Set(entry.manners ?? [manner]);
      if (!manners.has(manner)) continue;
      this.all.push({ name, plainest, manners, count: 0, entry });
      return this.all.at(-1);
    }
    return undefined;
  }

  /** The cause of a failure; or nothing, if what looked like a hang was only a slow answer. */
  async causeOf(failure: Failure): Promise<Cause | undefined> {
    return this.remembering(await this.excerpt(failure), async (excerpt) =>
      this.remembering(await this.shrunk(excerpt), (shrunk) => this.causeOfShrunk(shrunk)),
    );
  }

  private async remembering(
    failure: Failure,
    find: (failure: Failure) => Promise<Cause | undefined>,
  ): Promise<Cause | undefined> {
    const key = failure.index + failure.sort + keyOf(failure);
    const cause = this.traced.get(key) ?? (await find(failure));
    if (this.traced.size >= REMEMBERED_FAILURES) this.traced.clear();
    if (cause !== undefined) this.traced.set(key, cause);
    return cause;
  }

  private async causeOfShrunk(shrunk: Failure): Promise<Cause | undefined> {
    const known = await this.known(shrunk);
    if (known !== undefined) return known;
    let plainest = await this.plainestOf(shrunk);
    // On a busy machine, a slow answer may have passed for a hang, and led shrinking astray.
    const isInDoubt = plainest.type !== "hang" && !(await this.known(plainest));
    if (isInDoubt && this.pair.forgetHangs())
      plainest = await this.plainestOf(await this.shrunk(plainest));
    return (await this.known(plainest)) ?? this.add(plainest);
  }

  /** For a run that stops at the first difference: the smallest one of any sort will do. */
  async anyCauseOf(failure: Failure): Promise<Cause | undefined> {
    if (isBreakdown(failure)) return this.causeOf(failure);
    const any = this.pair.seeking(failure, (_, { type }) => type !== "hang");
    return this.causeOf(await shrink(failure, any, this.pair));
  }

  addAsItIs(plainest: Failure): void {
    this.all.push({
      name: keyOf(plainest),
      plainest,
      manners: new Set([exactMannerOf(plainest)]),
      count: 1,
    });
  }

  private async known(failure: Failure): Promise<Cause | undefined> {
    const { name, manner } = await identityOf(failure, this.pair);
    return this.all.find((cause) => cause.name === name && cause.manners.has(manner));
  }

  /** Records a new manner. It joins the cause of its name, unless a baseline entry fixes that cause's manners. */
  private async add(found: Failure): Promise<Cause | undefined> {
    const { pair } = this;
    // Shrinking that was cut short may not have reached the known cause that it was heading for.
    const mayBeKnown = ({ plainest, entry }: Cause): boolean =>
      entry ? plainest.wrongPart === found.wrongPart : plainest.sort === found.sort;
    if (pair.isStopped && this.all.some(mayBeKnown)) return undefined;
    const plainest = found.type === "hang" && !pair.isStopped ? await pair.confirm(found) : found;
    if (plainest === undefined) return undefined;

    const { name, manner } = await identityOf(plainest, pair);
    let cause = this.all.find((each) => each.name === name && !each.entry?.manners);
    if (cause === undefined) {
      cause = { name, plainest, manners: new Set(), count: 0 };
      this.all.push(cause);
      this.inputsToTry.push(
        ...unusualIn(plainest.input).map((alone) => withInput(plainest, alone)),
      );
    }
    const isPlainer =
      plainest.input.length < cause.plainest.input.length && !isBreakdown(cause.plainest);
    if (isPlainer && !cause.entry) cause.plainest = plainest;
    cause.manners.add(manner);
    this.newManners++;
    return cause;
  }

  /**
   * An entry without manners is of version 1 or was written by hand, so it may not be shrunk yet.
   * If shrinking loses its error, as from `1e999 a` to `a`, it has met another fault, and is undone.
   */
  private async plainestOfBareEntry(failure: Failure): Promise<Failure> {
    const plainest = await this.plainestOf(await this.shrunk(failure));
    return failure.tokens.some(isError) && !plainest.tokens.some(isError) ? failure : plainest;
  }

  /** Cuts down to the token that differs, so that shrinking is not drawn to a fault elsewhere. */
  private async excerpt(failure: Failure): Promise<Failure> {
    if (isBreakdown(failure)) return failure;
    const { tokens, index, input } = failure;
    for (const reach of [0, 1, 4]) {
      const start = reach > index ? 0 : tokens[index - reach]?.start;
      const text = input.slice(start, tokens[index + reach]?.end);
      if (text === input) break;
      const found = await inSameManner(failure, this.pair)(withInput(failure, text));
      if (found !== undefined) return found;
    }
    return failure;
  }

  private shrunk(failure: Failure): Promise<Failure> {
    return shrink(failure, inSameManner(failure, this.pair), this.pair);
  }

  private async plainestOf(shrunk: Failure): Promise<Failure> {
    const { pair } = this;
    let current = shrunk;
    for (let step = 0; step < MAX_STEPS && !pair.isStopped; step++) {
      const known = await this.known(current);
      if (known?.plainest.input === current.input && step > 0) break;
      const isolated: Failure[] = [];
      const next =
        (await withLessContext(current, pair)) ??
        (await plainer(current, pair, (other) => isolated.push(other)));
      if (next === undefined) {
        if (known === undefined) this.inputsToTry.push(...isolated);
        break;
      }
      current = await this.shrunk(next);
    }
    return current;
  }
}
