// What `memo` remembers in one parse. Parsers nearly always come back to a phrase soon or never, so
// only the latest phrases are kept, and memory stays bounded: by 2 * GENERATION outcomes, and a byte
// for each character and memoized parser. A phrase that is asked for after it was forgotten is kept
// for good. So none is read more than twice, and time stays linear.
import { innerMap } from "../maps.js";
import type { Expected } from "./expected.js";
import type { Furthest } from "./furthest.js";
import type { History } from "./history.js";
import type { Reading } from "./token-source.js";

const GENERATION = 1 << 14;

/** All that a parser did at a position. */
export interface Phrase {
  readonly before: History;
  readonly after: History;
  readonly end: number;
  readonly value: unknown;
  readonly firstToken: Reading | undefined;
  readonly failedAt: number;
  readonly expected: Expected;
  readonly furthest: Furthest;
  /** If it has recovered: the furthest failure outside it at that time. */
  readonly rival: Furthest | undefined;
  /** The token last read before it, which the message of a recovery may name. */
  readonly latestBefore: Reading | undefined;
  /** The last token that it read, if it read any. */
  readonly latest: Reading | undefined;
}

/** By parser and position. There are several if the lexer came there in several states. */
type Table = Map<object, Map<number, Phrase[]>>;

export class PhraseCache {
  private recent: Table = new Map();
  private older: Table = new Map();
  private readonly lasting: Table = new Map();
  private count = 0;
  /** By parser: 1 at each offset whose phrase has been forgotten. */
  private readonly forgotten = new Map<object, Uint8Array>();

  constructor(private readonly textLength: number) {}

  find(parser: object, at: number, holds: (phrase: Phrase) => boolean): Phrase | undefined {
    const findIn = (table: Table) => table.get(parser)?.get(at)?.find(holds);
    return findIn(this.lasting) ?? findIn(this.older) ?? findIn(this.recent);
  }

  add(parser: object, at: number, phrase: Phrase): void {
    const isRepeat = this.forgotten.get(parser)?.[Math.floor(at)] === 1;
    const byPosition = innerMap(isRepeat ? this.lasting : this.recent, parser);
    byPosition.set(at, byPosition.get(at)?.concat(phrase) ?? [phrase]);
    if (++this.count % GENERATION === 0) this.forgetOlder();
  }

  private forgetOlder(): void {
    for (const [parser, byPosition] of this.older) {
      const marks = this.forgotten.get(parser) ?? new Uint8Array(this.textLength + 1);
      for (const at of byPosition.keys()) marks[Math.floor(at)] = 1;
      this.forgotten.set(parser, marks);
    }
    this.older = this.recent;
    this.recent = new Map();
  }
}
