// Tokens on request, for parsers written by hand.
import type { Lexicon } from "../engine/lexicon.js";
import type { Parser } from "../parsimmon.js";
import type { Token } from "../token.js";
import type { TokenReader } from "./reader.js";

/** Gives tokens on request, and can change dialect between any two. */
export interface Lexer<T extends Token = Token> extends Iterable<T> {
  /** The next token; `undefined` once the last one has been given. */
  next(): T | undefined;
  /** The token that `next` would give. */
  peek(): T | undefined;
  /** Reads on in another dialect's main mode, from the end of the last token that `next` gave. */
  switchTo<Other extends Token>(dialect: { readonly token: Parser<Other> }): Lexer<Other>;
  /** Its place, with its dialect and modes. */
  save(): LexerState;
  /** Goes back, or forward, to a place that it has saved. A state can be restored many times. */
  restore(state: LexerState): void;
}

/** A place that a cursor has saved. */
export interface LexerState {
  /** The offset from which it reads on. */
  readonly offset: number;
}

export class Cursor implements Lexer {
  private peeked: { token: Token | undefined; reader: TokenReader } | undefined;

  constructor(
    private reader: TokenReader,
    private readonly lexiconOf: (dialect: object) => Lexicon,
  ) {}

  next(): Token | undefined {
    const { peeked } = this;
    if (peeked === undefined) return this.reader.next();
    this.reader = peeked.reader;
    this.peeked = undefined;
    return peeked.token;
  }

  peek(): Token | undefined {
    if (this.peeked === undefined) {
      const reader = this.reader.fork();
      this.peeked = { token: reader.next(), reader };
    }
    return this.peeked.token;
  }

  switchTo<Other extends Token>(dialect: { readonly token: Parser<Other> }): Lexer<Other> {
    this.reader.switchTo(this.lexiconOf(dialect));
    this.peeked = undefined;
    return this as Lexer as Lexer<Other>;
  }

  save(): LexerState {
    return { offset: this.reader.sourceOffset, reader: this.reader.fork() } as LexerState;
  }

  restore(state: LexerState): void {
    const { reader } = (state ?? {}) as { reader?: TokenReader };
    if (reader?.piece !== this.reader.piece)
      throw new TypeError("restore needs a state that this very cursor has saved.");
    this.reader = reader.fork();
    this.peeked = undefined;
  }

  *[Symbol.iterator](): Iterator<Token> {
    for (let token = this.next(); token !== undefined; token = this.next()) yield token;
  }
}
