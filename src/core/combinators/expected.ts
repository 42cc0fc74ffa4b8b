// What a failed parser expected. Parsimmon sorts a new Set whenever two parsers fail at one offset.
// A grammar makes the same few unions over and over, so here each is worked out once.

/** Keeping every union of a choice among thousands would take quadratic memory. */
const MAX_KEPT = 128;

export class Expected {
  private unions: WeakMap<Expected, Expected> | undefined;
  /** The argument of the latest `addedTo`, and its result. */
  private lastBase: Expected | undefined;
  private lastUnion: Expected | undefined;

  constructor(
    readonly list: readonly string[],
    /** Whether its unions are cached. A plain parser's failure is a new object each time, so is not. */
    readonly isKept = true,
    readonly isUnion = false,
  ) {}

  addedTo(base: Expected): Expected {
    return base === this.lastBase ? (this.lastUnion as Expected) : this.unionWith(base);
  }

  private unionWith(base: Expected): Expected {
    let union = this.unions?.get(base);
    if (union === undefined) {
      const list = [...new Set(base.list.concat(this.list))].sort();
      const isKept = this.isKept && base.isKept && list.length <= MAX_KEPT;
      const addsNothing = base.isUnion && list.length === base.list.length;
      union = addsNothing ? base : new Expected(list, isKept, true);
      if (!isKept) return union;
      this.unions = (this.unions ?? new WeakMap()).set(base, union);
    }
    this.lastBase = base;
    this.lastUnion = union;
    return union;
  }
}

export const NOTHING_EXPECTED = new Expected([]);
