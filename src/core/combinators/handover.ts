// One call of a plain Parsimmon parser by a step. It hides the fraction of [Note: positions]: called at
// `3 + ε`, that parser is given 3, and sees our parsers fail at whole numbers too.
import { NO_MATCH } from "../parsimmon.js";
import { type Expected, NOTHING_EXPECTED } from "./expected.js";

export class Handover {
  /** What the plain parser is given in place of the position. */
  readonly index: number;
  // The failures that our parsers have reported to it: the furthest at a whole position, and all
  // those behind empty tokens.
  private failedAt = NO_MATCH;
  private expected = NOTHING_EXPECTED;
  private behindEmpty: Map<number, Expected> | undefined = undefined;

  constructor(private readonly from: number) {
    this.index = Math.floor(from);
  }

  /** Puts the fraction back: a parser called at `3 + ε` cannot go back, so its index 3 means `3 + ε`. */
  positionAt(index: number): number {
    return index === this.index ? this.from : index;
  }

  note(position: number, expected: Expected): void {
    if (!Number.isInteger(position)) {
      this.behindEmpty ??= new Map();
      const known = this.behindEmpty.get(position);
      this.behindEmpty.set(position, known ? expected.addedTo(known) : expected);
    } else if (position >= this.failedAt) {
      this.expected = position > this.failedAt ? expected : expected.addedTo(this.expected);
      this.failedAt = position;
    }
  }

  /**
   * The position of the plain parser's failure, and what was expected there. To that parser, a failure
   * before an Indent and one behind it lie at one index, so it lists the names of both.
   */
  failureOf(index: number, names: string[]): [position: number, names: string[]] {
    if (this.behindEmpty === undefined) return [this.positionAt(index), names];
    const offset = Math.floor(index);
    const here = [...this.behindEmpty].filter(([at]) => Math.floor(at) === offset);
    const [furthest] = here.sort(([one], [other]) => other - one);
    if (furthest === undefined) return [this.positionAt(index), names];
    if (this.failedAt === offset) here.push([offset, this.expected]);
    const has = (name: string, [, { list }]: [number, Expected]) => list.includes(name);
    // The furthest failure that the reply names; or just the furthest, if `.desc` replaced the names.
    const last = here.find((each) => names.some((name) => has(name, each))) ?? furthest;
    const isCurrent = (name: string) => has(name, last) || !here.some((each) => has(name, each));
    return [last[0], names.filter(isCurrent)];
  }
}
