// All that one parse remembers about its text, with the records that `memo` and `complete` keep in it.
import { type Conventions, USUAL } from "../conventions.js";
import { LineIndex, linesOf, type Origin, SOURCE_START } from "../positions.js";
import type { Span } from "../token.js";
import { type Expected, NOTHING_EXPECTED } from "./expected.js";
import { BEGINNING, type History, type Mistake } from "./history.js";
import type { Reading, TokenSource } from "./token-source.js";

/** What is known of the furthest failure, besides what was expected. Backing out leaves it as it is. */
export class Furthest {
  /** Its position, and the mistakes of the last branch that failed there. */
  at = -1;
  mistakes: Mistake | undefined = undefined;
  /** The furthest token that a parser has turned down, and its position. */
  refused: Reading | undefined = undefined;
  refusedAt = -1;
  /** The operators that could have continued an expression, and their position. */
  operators = NOTHING_EXPECTED;
  operatorsAt = -1;

  addOperators(at: number, operators: Expected): void {
    if (at < this.operatorsAt) return;
    const isFurther = at > this.operatorsAt;
    this.operators = isFurther ? operators : operators.addedTo(this.operators);
    this.operatorsAt = at;
  }

  /** Adds what a later attempt has found. */
  merge({ at, mistakes, refused, refusedAt, operators, operatorsAt }: Furthest): this {
    if (at >= this.at) Object.assign(this, { at, mistakes });
    if (refusedAt >= this.refusedAt) Object.assign(this, { refused, refusedAt });
    if (operatorsAt >= 0) this.addOperators(operatorsAt, operators);
    return this;
  }
}

/** A phrase's outcome, as `memo` remembers it. */
export interface MemoEntry {
  readonly before: History;
  readonly after: History;
  readonly end: number;
  readonly value: unknown;
  readonly firstToken: Reading | undefined;
  readonly failedAt: number;
  readonly expected: Expected;
  readonly furthest: Furthest;
  /** The token last read before it, which the message of a recovery may name. */
  readonly latestBefore: Reading | undefined;
  /** The last token that it read, if it read any. */
  readonly latest: Reading | undefined;
}

/** Listens to a parse for `complete`. */
export interface Completer {
  /** No token that ends beyond this offset may be taken, so that the parser tries all it has. */
  readonly barrier: number;
  /** A parser would take such a token, or without a kind such a text, where this one lies. */
  offer(found: { start: number; end: number }, kind?: string, text?: string, fits?: boolean): void;
  readonly isMuted: boolean;
  /** Runs an action whose offers do not count, as it only looks for what must not come. */
  muted<T>(action: () => T): T;
}

export class ParseState {
  history = BEGINNING;
  furthest = new Furthest();
  /** The token last read, which the options of a choice ask for again and again. */
  latest: Reading | undefined = undefined;
  /** Counts the requests for a token, so that a parser can tell whether its part has made any. */
  reads = 0;
  /** The dialects that have read so far, in the order of their numbers. */
  readonly sources: TokenSource[] = [];
  /** The position at which the innermost phrase began. */
  phraseFrom = -1;
  /** By memoized parser, and by position. */
  outcomes: Map<object, Map<number, MemoEntry[]>> | undefined = undefined;
  completer: Completer | undefined = undefined;
  /** The list in our last reply to a plain parser. Most pass it on, and its unions are known. */
  lastList: readonly string[] | undefined = undefined;
  lastExpected = NOTHING_EXPECTED;
  private readonly indexes = new Map<Conventions, LineIndex>();

  constructor(
    public text: string,
    /** `parse` owns its state. Any other may serve several calls of Parsimmon's own `.parse()`. */
    readonly isOwned = false,
    /** The whole source if the text may be parsed again, and the text's offset in it. */
    private readonly shared?: string,
    readonly offset = 0,
  ) {}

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
    const overshoot = "overshoot" in changes ? changes.overshoot : earlier.overshoot;
    this.history = { end, earlier, lexers, mistakes, firstToken, overshoot };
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
