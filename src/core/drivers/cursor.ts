// Tokens on request, for parsers written by hand.
import type { Range } from "../checks.js";
import { previousAt } from "../conventions.js";
import type { Lexicon } from "../engine/lexicon.js";
import { ReadAhead } from "../engine/scanner/read-ahead.js";
import { Scanner } from "../engine/scanner/scanner.js";
import { tokenAt } from "../grammar/rules/lexeme.js";
import { isSameState, type LexState, movedOn } from "../lexer-state.js";
import type { Parser } from "../parsimmon.js";
import { LineIndex } from "../positions.js";
import type { Token } from "../token.js";
import { NONE } from "../unicode.js";
import { enforce, type Settings, stopsAt, type TokenizeOptions } from "./options.js";
import { type Passage, passageOf } from "./passage.js";

/** Gives tokens on request, and can change dialect between any two. */
export interface Lexer<T extends Token = Token> extends Iterable<T> {
  /** The next token; `undefined` once the last one has been given. */
  next(): T | undefined;
  /** The token that `next` would give. */
  peek(): T | undefined;
  /** Reads on in another dialect's main mode, from the end of the last token that `next` gave. */
  switchTo<Other extends Token>(dialect: { readonly token: Parser<Other> }): Lexer<Other>;
  /** Its place, with its dialect and all that the dialect remembers. */
  save(): SavedState;
  /** Goes back, or forward, to a place that it has saved. A state can be restored many times. */
  restore(state: LexerState): void;
}

/** A place that a cursor has saved. */
export interface LexerState {
  /** The offset from which it reads on. */
  readonly offset: number;
}

/** What `save` gives. It never changes, and has the methods that Monaco asks of a state. */
export interface SavedState extends LexerState {
  /** Whether any text that begins in the one is read as it would be in the other. */
  equals(other: LexerState): boolean;
  /** The same state. */
  clone(): SavedState;
}

/** The options of `lexer`. */
export interface LexerOptions<Trivia extends boolean = boolean>
  extends TokenizeOptions<Trivia>,
    Range {
  /** Where a cursor on an earlier text left off. The source is read as the line after that text. */
  state?: LexerState;
}

/** One dialect's means of reading a cursor's text. */
interface Lane {
  readonly lexicon: Lexicon;
  readonly passage: Passage;
  readonly ahead: ReadAhead;
  readonly lines: LineIndex;
}

/** It holds on to no text, since an editor keeps one for each line. */
export class CursorState implements SavedState {
  constructor(
    /** Stands for the cursor that saved it. */
    readonly owner: object,
    readonly lexicon: Lexicon,
    readonly offset: number,
    /** Whether nothing has been read, so that another text would still begin the source. */
    readonly isFresh: boolean,
    readonly state: LexState,
    /** At the end of the text: the state before the closing Dedents, so that a next line stays in its block. */
    readonly stateAtEnd: LexState | undefined,
    readonly count: number,
    readonly finished: boolean,
  ) {}

  /** The state in which another text goes on from here. */
  get carried(): LexState {
    return movedOn(this.stateAtEnd ?? this.state);
  }

  equals(other: LexerState): boolean {
    return (
      other instanceof CursorState &&
      other.lexicon === this.lexicon &&
      other.isFresh === this.isFresh &&
      isSameState(this.carried, other.carried)
    );
  }

  clone(): SavedState {
    return this;
  }
}

export type LexiconOf = (dialect: object) => Lexicon;

export function cursorOn(
  source: string,
  options: LexerOptions | undefined,
  settings: Settings,
  own: Lexicon,
  lexiconOf: LexiconOf,
): Cursor {
  const saved = options?.state;
  if (saved !== undefined && !(saved instanceof CursorState)) {
    throw new TypeError("The option state takes what a cursor's save() has given.");
  }
  if (saved !== undefined && saved.lexicon !== own) {
    throw new TypeError(
      `The state was saved in another dialect, "${saved.lexicon.id}". Pass it to that dialect's lexer.`,
    );
  }
  const passageFor = ({ conventions }: Lexicon): Passage => {
    const passage = passageOf(source, options, conventions);
    if (options === undefined) return passage;
    const followsText = saved?.isFresh === false;
    // The line end that is taken to precede this text. LF is preferred: a CR could join a leading LF.
    const lineEnd = /\n|^$/.test(conventions.lineEnds) ? "\n" : conventions.lineEnds;
    const before = followsText ? lineEnd.charCodeAt(0) : NONE;
    // Unlike `tokenize`, a cursor with a `start` lets the rules see the character before it.
    const previous = previousAt(source, options.start ?? 0, conventions, before);
    return { ...passage, previous, origin: { ...passage.origin, followsText } };
  };
  return new Cursor(own, passageFor, settings, lexiconOf, saved?.carried);
}

export class Cursor implements Lexer {
  private readonly identity = {};
  private lane: Lane;
  /** A lane is kept across `switchTo`: a new scanner would forget its matches, and time could be quadratic. */
  private lanes: Map<Lexicon, Lane> | undefined = undefined;
  private count = 0;
  private finished = false;
  /** `peek` really reads the token. These are that token, and the place from before it. */
  private peeked: Token | undefined = undefined;
  private beforePeek: CursorState | undefined = undefined;

  constructor(
    lexicon: Lexicon,
    private readonly passageFor: (lexicon: Lexicon) => Passage,
    private readonly settings: Settings,
    private readonly lexiconOf: LexiconOf,
    state = lexicon.initial,
  ) {
    this.lane = this.newLane(lexicon);
    this.lane.ahead.goTo(0, state);
  }

  next(): Token | undefined {
    if (this.beforePeek !== undefined) {
      this.beforePeek = undefined;
      return this.peeked;
    }
    if (this.finished) return undefined;
    // It stays finished if anything below throws.
    this.finished = true;
    const { lexicon, passage, ahead, lines } = this.lane;
    ahead.advance();
    const { index, start, end } = ahead;
    const isLast = index === lexicon.lexemes.length;
    const lexeme = isLast ? lexicon.end : lexicon.lexemes[index];
    if (lexeme === undefined) return undefined;

    const token = tokenAt(lexeme, passage.text, passage.origin.offset, start, end, lines);
    if (this.settings.mayStop && stopsAt(this.settings, lexeme.error !== undefined, ++this.count)) {
      enforce(this.settings, token, this.count, lexicon, passage);
    } else {
      this.finished = isLast;
    }
    return token;
  }

  peek(): Token | undefined {
    if (this.beforePeek !== undefined) return this.peeked;
    const place = this.save();
    try {
      this.peeked = this.next();
    } catch (error) {
      this.restore(place);
      throw error;
    }
    this.beforePeek = place;
    return this.peeked;
  }

  switchTo<Other extends Token>(dialect: { readonly token: Parser<Other> }): Lexer<Other> {
    const lexicon = this.lexiconOf(dialect);
    if (this.beforePeek) this.restore(this.beforePeek);
    if (lexicon !== this.lane.lexicon) {
      this.lanes ??= new Map([[this.lane.lexicon, this.lane]]);
      const { end } = this.lane.ahead;
      this.lane = this.lanes.get(lexicon) ?? this.newLane(lexicon);
      this.lanes.set(lexicon, this.lane);
      this.goTo(end, lexicon.initial, undefined);
    }
    return this as Lexer as Lexer<Other>;
  }

  save(): CursorState {
    if (this.beforePeek) return this.beforePeek;
    const { identity, lane, count, finished } = this;
    const { end: at, state, stateAtEnd } = lane.ahead;
    const { origin, previous } = lane.passage;
    const isFresh = at === 0 && previous === NONE;
    return new CursorState(
      identity,
      lane.lexicon,
      origin.offset + at,
      isFresh,
      state,
      stateAtEnd,
      count,
      finished,
    );
  }

  restore(saved: LexerState): void {
    const place = saved as CursorState;
    if (place?.owner !== this.identity) {
      throw new TypeError(
        "restore needs a state that this very cursor has saved. For another text, write lexer(text, { state }).",
      );
    }
    this.lane = this.lanes?.get(place.lexicon) ?? this.lane;
    this.goTo(place.offset - this.lane.passage.origin.offset, place.state, place.stateAtEnd);
    this.count = place.count;
    this.finished = place.finished;
    this.beforePeek = undefined;
  }

  *[Symbol.iterator](): Iterator<Token> {
    for (let token = this.next(); token !== undefined; token = this.next()) yield token;
  }

  private goTo(offset: number, state: LexState, stateAtEnd: LexState | undefined): void {
    this.lane.ahead.goTo(offset, state);
    this.lane.ahead.stateAtEnd = stateAtEnd;
  }

  private newLane(lexicon: Lexicon): Lane {
    const passage = this.passageFor(lexicon);
    const ahead = new ReadAhead(new Scanner(lexicon, passage, passage), this.settings.trivia);
    const lines = new LineIndex(passage.text, passage.origin, lexicon.conventions);
    return { lexicon, passage, ahead, lines };
  }
}
