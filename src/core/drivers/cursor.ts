// Tokens on request, for parsers written by hand.
import type { Parser } from "../parsimmon.js";
import type { Token } from "../token.js";
import type { Language, TokenReader } from "./reader.js";

/** Gives tokens on request, and can change dialect between any two. */
export interface Lexer<T extends Token = Token> extends Iterable<T> {
  /** The next token; `undefined` once the last one has been given. */
  next(): T | undefined;
  /** The token that `next` would give. */
  peek(): T | undefined;
  /** Reads on in another dialect's main mode, from the end of the last token that `next` gave. */
  switchTo<Other extends Token>(dialect: { readonly token: Parser<Other> }): Lexer<Other>;
}

export class Cursor implements Lexer {
  private peeked: { token: Token | undefined; reader: TokenReader } | undefined;

  constructor(
    private reader: TokenReader,
    private readonly languageOf: (dialect: object) => Language,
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
    this.reader.switchTo(this.languageOf(dialect));
    this.peeked = undefined;
    return this as Lexer as Lexer<Other>;
  }

  *[Symbol.iterator](): Iterator<Token> {
    for (let token = this.next(); token !== undefined; token = this.next()) yield token;
  }
}
