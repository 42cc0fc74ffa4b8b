// What a failed parser expected. Parsimmon sorts a new Set whenever two parsers fail at one offset.
// A grammar makes the same few unions over and over, so here each is worked out once.

/** Keeping every union of a choice among thousands would take quadratic memory. */
const MAX_KEPT = 128;

export class Wishes {
  private unions: WeakMap<Wishes, Wishes> | undefined;
  /** The last wishes that these were added to, and what came of it. */
  private lastBase: Wishes | undefined;
  private lastUnion: Wishes | undefined;

  constructor(
    readonly list: string[],
    /** Whether their unions are kept. Those of a plain parser's reply will not be met again. */
    readonly areKept = true,
    readonly isUnion = false,
  ) {}

  addedTo(base: Wishes): Wishes {
    return base === this.lastBase ? (this.lastUnion as Wishes) : this.unionWith(base);
  }

  private unionWith(base: Wishes): Wishes {
    let union = this.unions?.get(base);
    if (union === undefined) {
      const list = [...new Set(base.list.concat(this.list))].sort();
      const isKept = this.areKept && base.areKept && list.length <= MAX_KEPT;
      const addsNothing = base.isUnion && list.length === base.list.length;
      union = addsNothing ? base : new Wishes(list, isKept, true);
      if (!isKept) return union;
      this.unions = (this.unions ?? new WeakMap()).set(base, union);
    }
    this.lastBase = base;
    this.lastUnion = union;
    return union;
  }
}

export const NO_WISHES = new Wishes([]);
