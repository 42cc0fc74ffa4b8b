// Turns batches into an array of token objects. Half of the time of `tokenize` goes here, and on a
// large source nearly all of it, in finding memory for the tokens.

import { type Batch, CELLS } from "../engine/batch.js";
import { type Lexeme, tokenAt } from "../grammar/rules/lexeme.js";
import type { Locator } from "../positions.js";
import type { Token } from "../token.js";

/**
 * The most tokens in one part. V8 moves a larger array to its old generation after one collection,
 * where it keeps its tokens alive long after the caller has dropped it.
 */
const MAX_PART = 1 << 13;
const MARGIN = 1.1;

export class TokenList {
  /** The part that is being filled, and those before it. */
  private tokens: Token[] = [];
  private parts: Token[][] | undefined = undefined;
  private count = 0;

  constructor(
    private readonly text: string,
    /** The offset of the text in its source. */
    private readonly offset: number,
    private readonly lexemes: readonly Lexeme[],
    private readonly locator: Locator,
  ) {}

  /** The tokens, after which it takes no more. */
  close(): Token[] {
    const last = this.trimmed();
    return this.parts ? ([] as Token[]).concat(...this.parts, last) : last;
  }

  push(token: Token): void {
    this.tokens[this.count++] = token;
  }

  /** `more` is how many tokens will follow if this is the last batch. */
  add(batch: Batch, more: number): void {
    const needed = batch.size / CELLS + more;
    if (this.count + needed > this.tokens.length) this.beginPart(batch, needed);
    const { cells, size } = batch;
    const { tokens, text, offset, lexemes, locator } = this;
    for (let at = 0; at < size; at += CELLS) {
      const start = cells[at] as number;
      const end = cells[at + 1] as number;
      const lexeme = lexemes[cells[at + 2] as number] as Lexeme;
      tokens[this.count] = tokenAt(lexeme, text, offset, start, end, locator);
      this.count++;
    }
  }

  /** Makes room for all that are expected, as an array that grows leaves twice its size as garbage. */
  private beginPart({ isFull, cells, end }: Batch, needed: number): void {
    if (this.count > 0) {
      this.parts ??= [];
      this.parts.push(this.trimmed());
    }
    const start = cells[0] as number;
    const batches = isFull ? (MARGIN * (this.text.length - start)) / (end - start || 1) : 1;
    this.tokens = new Array<Token>(Math.min(Math.ceil(Math.max(1, batches) * needed), MAX_PART));
    this.count = 0;
  }

  private trimmed(): Token[] {
    if (this.tokens.length > this.count) this.tokens.length = this.count;
    return this.tokens;
  }
}
