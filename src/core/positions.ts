import { firstIndex } from "./search.js";
import { startsWithByteOrderMark } from "./unicode.js";

export interface Position {
  line: number;
  column: number;
}

/** Where a piece of text begins in its source. */
export interface Origin extends Position {
  offset: number;
}

export const SOURCE_START: Origin = { offset: 0, line: 1, column: 1 };

const surrogatePair = /[\ud800-\udbff][\udc00-\udfff]/g;

/**
 * Gives the positions of rising offsets. Columns rise in step with offsets until a *break*: a line
 * feed, or a unit that takes no column. So only breaks cost anything, and native searches find them.
 */
export class Locator {
  line: number;
  /** The offset that column 0 would have. */
  base: number;
  nextBreak: number;
  private nextLineFeed: number;
  private nextWidthless: number;

  constructor(
    private readonly text: string,
    origin: Origin,
  ) {
    this.line = origin.line;
    this.base = 0 - origin.column;
    this.nextLineFeed = this.findLineFeed(0);
    this.nextWidthless =
      origin.offset === 0 && startsWithByteOrderMark(text) ? 0 : this.findPair(0);
    this.nextBreak = Math.min(this.nextLineFeed, this.nextWidthless);
  }

  /** Moves to the offset and gives its column. `line` is then its line. */
  moveTo(offset: number): number {
    while (offset > this.nextBreak) this.passBreak();
    return offset - this.base;
  }

  passBreak(): void {
    const passed = this.nextBreak;
    if (passed === this.nextLineFeed) {
      this.line++;
      this.base = passed;
      this.nextLineFeed = this.findLineFeed(passed + 1);
    } else {
      this.base++;
      this.nextWidthless = this.findPair(passed + 1);
    }
    this.nextBreak = Math.min(this.nextLineFeed, this.nextWidthless);
  }

  copy(): Locator {
    return Object.assign(new Locator("", SOURCE_START), this);
  }

  private findLineFeed(from: number): number {
    const found = this.text.indexOf("\n", from);
    return found < 0 ? this.text.length : found;
  }

  private findPair(from: number): number {
    surrogatePair.lastIndex = from;
    return surrogatePair.test(this.text) ? surrogatePair.lastIndex - 2 : this.text.length;
  }
}

/** The text between two breaks. */
interface Stretch {
  last: number;
  line: number;
  base: number;
}

/** Gives the positions of offsets in any order, by remembering what a Locator has passed. */
export class LineIndex {
  private readonly locator: Locator;
  private readonly passed: Stretch[] = [];
  private lastBreak = -1;

  constructor(text: string, origin: Origin) {
    this.locator = new Locator(text, origin);
  }

  locate(offset: number): Position {
    const { locator, passed } = this;
    while (offset > locator.nextBreak) {
      passed.push({ last: locator.nextBreak, line: locator.line, base: locator.base });
      this.lastBreak = locator.nextBreak;
      locator.passBreak();
    }
    const { line, base } = offset > this.lastBreak ? locator : this.stretchAt(offset);
    return { line, column: offset - base };
  }

  private stretchAt(offset: number): Stretch {
    const stretch = (index: number): Stretch => this.passed[index] as Stretch;
    return stretch(firstIndex(this.passed.length, (index) => stretch(index).last >= offset));
  }
}
