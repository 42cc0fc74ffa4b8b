// Lines and columns of offsets.
import { type Conventions, lineEndExpression, startsWithByteOrderMark } from "./conventions.js";
import { firstIndex } from "./search.js";
import { codePointAt, unitsOf } from "./unicode.js";

/** A place in a source. */
export interface Position {
  /** 1-based. */
  line: number;
  /** 1-based, in code points unless the dialect has other `columns`. */
  column: number;
}

/** Where a piece of text begins in its source. */
export interface Origin extends Position {
  offset: number;
  /** Set for a cursor that goes on from a saved state. A U+FEFF at offset 0 is then no byte-order mark. */
  followsText?: boolean;
}

export const SOURCE_START: Origin = { offset: 0, line: 1, column: 1 };

/** V8 finds this three times as quickly as a high surrogate that is followed by a low one. */
const surrogatePair = /[\u{10000}-\u{10ffff}]/gu;

/**
 * Gives the positions of rising offsets. Columns rise in step with offsets until a *break*: a line
 * end, or a unit that takes no column. So only breaks cost anything, and native searches find them.
 */
export class Locator {
  line: number;
  /** The offset that column 0 would have. */
  base: number;
  nextBreak: number;
  private nextLineEnd: number;
  private nextWidthless: number;
  // No parameter properties: this class is copied into compiled modules, and Node cannot strip those.
  private readonly text: string;
  private readonly conventions: Conventions;

  constructor(text: string, origin: Origin, conventions: Conventions) {
    this.text = text;
    this.conventions = conventions;
    this.line = origin.line;
    this.base = 0 - origin.column;
    this.nextLineEnd = this.findLineEnd(0);
    const isFirst = origin.offset === 0 && !origin.followsText;
    this.nextWidthless =
      isFirst && startsWithByteOrderMark(text, conventions) ? 0 : this.findPair(0);
    this.nextBreak = Math.min(this.nextLineEnd, this.nextWidthless);
  }

  /** Moves to the offset and gives its column. `line` is then its line. */
  moveTo(offset: number): number {
    while (offset > this.nextBreak) this.passBreak();
    return offset - this.base;
  }

  passBreak(): void {
    const passed = this.nextBreak;
    if (passed === this.nextLineEnd) {
      this.line++;
      this.base = passed;
      this.nextLineEnd = this.findLineEnd(passed + 1);
    } else {
      this.base++;
      this.nextWidthless = this.findPair(passed + unitsOf(codePointAt(this.text, passed)));
    }
    this.nextBreak = Math.min(this.nextLineEnd, this.nextWidthless);
  }

  private findLineEnd(from: number): number {
    const { text, conventions } = this;
    if (conventions.lineEnds !== "\n") return this.find(lineEndExpression(conventions), from, 1);
    const found = text.indexOf("\n", from);
    return found < 0 ? text.length : found;
  }

  private findPair(from: number): number {
    const { text, conventions } = this;
    return conventions.columns === "utf16" ? text.length : this.find(surrogatePair, from, 2);
  }

  private find(expression: RegExp, from: number, length: number): number {
    expression.lastIndex = from;
    return expression.test(this.text) ? expression.lastIndex - length : this.text.length;
  }
}

/** The text between two breaks. */
interface Stretch {
  last: number;
  line: number;
  base: number;
}

/**
 * Gives the positions of offsets in any order. Most callers only go forward. So it waits for one to
 * go back, and then starts again and remembers all that its Locator passes.
 */
export class LineIndex {
  line = 1;
  private locator: Locator;
  private passed: Stretch[] | undefined = undefined;
  private lastBreak = -1;

  constructor(
    private readonly text: string,
    private readonly origin: Origin,
    private readonly conventions: Conventions,
  ) {
    this.locator = new Locator(text, origin, conventions);
  }

  locate(offset: number): Position {
    const column = this.moveTo(offset);
    return { line: this.line, column };
  }

  /** Gives the offset's column, without making an object. `line` is then its line. */
  moveTo(offset: number): number {
    const { locator } = this;
    if (offset > locator.nextBreak || offset <= this.lastBreak) return this.moveFar(offset);
    this.line = locator.line;
    return offset - locator.base;
  }

  private moveFar(offset: number): number {
    if (offset <= this.lastBreak && this.passed === undefined) {
      this.passed = [];
      this.locator = new Locator(this.text, this.origin, this.conventions);
      this.lastBreak = -1;
    }
    const { locator, passed } = this;
    while (offset > locator.nextBreak) {
      passed?.push({ last: locator.nextBreak, line: locator.line, base: locator.base });
      this.lastBreak = locator.nextBreak;
      locator.passBreak();
    }
    const { line, base } = offset > this.lastBreak ? locator : this.stretchAt(offset);
    this.line = line;
    return offset - base;
  }

  private stretchAt(offset: number): Stretch {
    const passed = this.passed as Stretch[];
    const stretch = (index: number): Stretch => passed[index] as Stretch;
    return stretch(firstIndex(passed.length, (index) => stretch(index).last >= offset));
  }
}

/** The cache of line indexes is emptied once it has passed both of these limits. */
const MAX_INDEXED_SOURCES = 4;
const MAX_INDEXED_UNITS = 20e6;
/** A short source counts as this long, for the memory of its index. */
const LEAST_UNITS = 500;

class IndexedSources {
  /**
   * An object, and not a Map, because engines intern the keys of objects. They then find a source at
   * once, where a Map would compare it each time with every other of its length.
   */
  readonly bySource: Record<string, Map<Conventions, LineIndex>> = Object.create(null);
  sources = 0;
  units = 0;
}

// Weakly held, so that the garbage collector may drop the sources.
let indexed: WeakRef<IndexedSources> | undefined;

function indexesOf(text: string): Map<Conventions, LineIndex> {
  let recent = indexed?.deref();
  const known = recent?.bySource[text];
  if (known !== undefined) return known;
  if (!recent || (recent.sources >= MAX_INDEXED_SOURCES && recent.units > MAX_INDEXED_UNITS)) {
    recent = new IndexedSources();
    indexed = new WeakRef(recent);
  }
  recent.sources++;
  recent.units += Math.max(text.length, LEAST_UNITS);
  const indexes = new Map<Conventions, LineIndex>();
  recent.bySource[text] = indexes;
  return indexes;
}

/** The line index of a whole source, shared so that its many fragments take linear time in all. */
export function linesOf(text: string, conventions: Conventions): LineIndex {
  const indexes = indexesOf(text);
  const index = indexes.get(conventions) ?? new LineIndex(text, SOURCE_START, conventions);
  indexes.set(conventions, index);
  return index;
}
