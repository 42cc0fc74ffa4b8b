import type { Dialect } from "../dialect.js";
import type { Grammar } from "../engine/grammar.js";
import type { Token } from "../token.js";
import type { TokenReader } from "./reader.js";

/** Gives tokens on request, and can change dialect between any two. */
export interface Lexer<T extends Token = Token> extends Iterable<T> {
  /** The next token; `undefined` once the last one has been given. */
  next(): T | undefined;
  /** The token that `next` would give. */
  peek(): T | undefined;
  /** Reads on in another dialect, from the end of the last token that `next` gave. */
  switchTo<Other extends Token>(dialect: Pick<Dialect<Other>, "token">): Lexer<Other>;
}

export class Cursor implements Lexer {
  private peeked: { token: Token | undefined; reader: TokenReader } | undefined;

  constructor(
    private reader: TokenReader,
    private readonly grammarOf: (dialect: object) => Grammar,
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

  switchTo<Other extends Token>(dialect: Pick<Dialect<Other>, "token">): Lexer<Other> {
    this.reader.switchTo(this.grammarOf(dialect));
    this.peeked = undefined;
    return this as Lexer as Lexer<Other>;
  }

  *[Symbol.iterator](): Iterator<Token> {
    for (let token = this.next(); token !== undefined; token = this.next()) yield token;
  }
}
