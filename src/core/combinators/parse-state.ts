// All that one parse remembers about its text.
import { type Conventions, USUAL } from "../conventions.js";
import type { P } from "../parsimmon.js";
import { LineIndex, linesOf, type Origin, SOURCE_START } from "../positions.js";
import type { Span } from "../token.js";
import { NOTHING_EXPECTED } from "./expected.js";
import { Furthest, IGNORED } from "./furthest.js";
import type { Handover } from "./handover.js";
import { BEGINNING, type History } from "./history.js";
import type { PhraseCache } from "./phrase-cache.js";
import type { Reading, TokenSource } from "./token-source.js";

/**
 * What began a parse. Only `parse` and `complete` put failures into words, and so can go on after
 * one. The method `.parse()` of a parser that `P` made says neither that it begins nor that it ends.
 */
type Owner = "parse" | "our method" | "unknown";

const AS_PARSIMMON: Conventions = { lineEnds: "\n\r", byteOrderMark: false, columns: "utf16" };

/** Listens to a parse for `complete`. */
export interface Completer {
  /** No token that ends beyond this offset may be taken, so that the parser tries all it has. */
  readonly barrier: number;
  /** Reports that a parser wants this kind or text at `found`. With `fits`, the token there has that kind. */
  offer(found: { start: number; end: number }, kind?: string, text?: string, fits?: boolean): void;
  readonly isMuted: boolean;
  /** Runs an action and ignores its offers: what `not(x)` looks for is no completion. */
  muted<T>(action: () => T): T;
}

export class ParseState {
  history = BEGINNING;
  furthest: Furthest;
  /** The token last read, which the options of a choice ask for again and again. */
  latest: Reading | undefined = undefined;
  /** Counts the requests for a token, so that a parser can tell whether its part has made any. */
  reads = 0;
  /** The dialects that have read so far, in the order of their numbers. */
  readonly sources: TokenSource[] = [];
  /** The position at which the innermost phrase began. */
  phraseFrom = -1;
  /** Whether any dialect in `sources` may have empty tokens, such as Dedent. */
  mayTakeEmpty = false;
  /** The innermost call of a plain parser that is under way. */
  handover: Handover | undefined = undefined;
  /** What `memo` remembers. */
  phrases: PhraseCache | undefined = undefined;
  /** As a stack overflow unwinds: where each recursive step stood, and where one stood twice. */
  private unwound: Map<object, number> | undefined = undefined;
  recursedAt = -1;
  completer: Completer | undefined = undefined;
  /** Our last `expected` list for a plain parser. If it comes back unchanged, `lastExpected` is reused. */
  lastList: readonly string[] | undefined = undefined;
  lastExpected = NOTHING_EXPECTED;
  private readonly indexes = new Map<Conventions, LineIndex>();
  private marks: LineIndex | undefined = undefined;

  constructor(
    public text: string,
    readonly owner: Owner = "unknown",
    /** The whole source if the text may be parsed again, and the text's offset in it. */
    private readonly shared?: string,
    readonly offset = 0,
  ) {
    this.furthest = owner === "parse" ? new Furthest() : IGNORED;
  }

  get source(): string {
    return this.shared ?? this.text;
  }

  /** Lines are counted as the dialect that read last counts them. */
  get conventions(): Conventions {
    return this.latest?.source.conventions ?? USUAL;
  }

  /** Makes a new entry of the history, which holds from a position on. */
  record(end: number, changes: Partial<History>): void {
    const earlier = this.history;
    const { lexers = earlier.lexers, mistakes = earlier.mistakes } = changes;
    const firstToken = "firstToken" in changes ? changes.firstToken : earlier.firstToken;
    this.history = { end, earlier, lexers, mistakes, firstToken };
  }

  /** For offsets in the source. */
  lines(conventions: Conventions): LineIndex {
    let index = this.indexes.get(conventions);
    if (index === undefined) {
      index =
        this.shared === undefined
          ? new LineIndex(this.text, SOURCE_START, conventions)
          : linesOf(this.shared, conventions);
      this.indexes.set(conventions, index);
    }
    return index;
  }

  /** A position as `P.index` gives it: within the text, and with a line end as column 0 of the next line. */
  indexOf(position: number): P.Index {
    const offset = Math.floor(position);
    this.marks ??=
      this.offset === 0
        ? this.lines(AS_PARSIMMON)
        : new LineIndex(this.text, SOURCE_START, AS_PARSIMMON);
    const ahead = offset < this.text.length ? 1 : 0;
    const column = this.marks.moveTo(offset + ahead) - ahead;
    return { offset, line: this.marks.line, column };
  }

  /** The offset at which a diagnostic would lie if a parser has just failed at this position. */
  nextStart(position: number): number {
    return this.latest?.from === position ? this.latest.start : Math.floor(position);
  }

  /** Notes a step as a stack overflow passes it. A step met twice at one position is left-recursive. */
  unwind(step: object, at: number): void {
    this.unwound ??= new Map();
    if (this.unwound.get(step) === at) this.recursedAt = at;
    this.unwound.set(step, at);
  }

  originUnder(conventions: Conventions): Origin {
    if (this.offset === 0) return SOURCE_START;
    return { offset: this.offset, ...this.lines(conventions).locate(this.offset) };
  }

  /** Where the text between two positions lies in the source. */
  spanOf(from: number, to: number, conventions = this.conventions): Span {
    const start = this.offset + Math.floor(from);
    const { line, column } = this.lines(conventions).locate(start);
    return { start, end: this.offset + Math.floor(to), line, column };
  }
}
