// Turns batches into an array of token objects. Half of the time of `tokenize` goes here, and on a
// large source nearly all of it, in finding memory for the tokens.

import { type Batch, CELLS } from "../engine/batch.js";
import { type Lexeme, makeToken, valueFor } from "../grammar/lexeme.js";
import type { Locator } from "../positions.js";
import type { Token } from "../token.js";
import { sliceOf, unitAt } from "../unicode.js";

/** A source of this many units has more tokens than the garbage collector's nursery holds. */
const LARGE = 1 << 19;
/**
 * V8 counts a larger array as old once it has met one collection. It would then keep its tokens
 * alive, and have them copied, long after the caller has dropped it.
 */
const MAX_PART = 1 << 13;
/** Beyond this, V8 makes a new array a hash table, so it must grow by itself. */
const MAX_ROOM = 1 << 25;
const MARGIN = 1.1;
const SLOTS = 1 << 12;
const MAX_SHARED = 32;

export class TokenList {
  /** The part that is being filled, and those before it. */
  private tokens: Token[] = [];
  private parts: Token[][] | undefined = undefined;
  private count = 0;
  /** For a large source: some of the tokens' texts, by hash. */
  private texts: string[] | undefined = undefined;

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
    if (this.count + needed > this.tokens.length) this.makeRoom(batch, needed);
    if (this.text.length < LARGE) this.addFromSmall(batch);
    else this.addFromLarge(batch);
  }

  /** Makes room for all that are expected, as an array that grows leaves twice its size as garbage. */
  private makeRoom({ isFull, cells, end }: Batch, needed: number): void {
    const { tokens, count, text } = this;
    if (count + needed > MAX_ROOM) return;
    if (text.length >= LARGE && count > 0) {
      // V8 makes a large source's tokens in its old space, so small parts would gain nothing.
      const room = (count + needed) * (isFull ? (MARGIN * text.length) / (end || text.length) : 1);
      this.tokens = new Array<Token>(Math.min(Math.ceil(room), MAX_ROOM));
      for (let index = 0; index < count; index++) this.tokens[index] = tokens[index] as Token;
      return;
    }
    if (count > 0) {
      this.parts ??= [];
      this.parts.push(this.trimmed());
    }
    const start = cells[0] as number;
    const batches = isFull ? (MARGIN * (text.length - start)) / (end - start || 1) : 1;
    this.tokens = new Array<Token>(Math.min(Math.ceil(Math.max(1, batches) * needed), MAX_PART));
    this.count = 0;
  }

  private trimmed(): Token[] {
    if (this.tokens.length > this.count) this.tokens.length = this.count;
    return this.tokens;
  }

  private addFromSmall({ cells, size }: Batch): void {
    const { tokens, text, offset, lexemes, locator } = this;
    for (let at = 0; at < size; at += CELLS) {
      const start = cells[at] as number;
      const end = cells[at + 1] as number;
      const lexeme = lexemes[cells[at + 2] as number] as Lexeme;
      const own = lexeme.spelling ?? sliceOf(text, start, end);
      const column = locator.moveTo(start);
      tokens[this.count] = makeToken(
        lexeme,
        own,
        offset + start,
        offset + end,
        locator.line,
        column,
      );
      this.count++;
    }
  }

  /**
   * V8 copies a new object twice before it counts as old, unless nearly all objects from that place
   * in the code have survived. So these tokens are made in a place of their own, which the
   * short-lived tokens of small sources do not speak against.
   */
  private addFromLarge({ cells, size }: Batch): void {
    this.texts ??= new Array<string>(SLOTS).fill("");
    const { tokens, texts, offset, lexemes, locator } = this;
    for (let at = 0; at < size; at += CELLS) {
      const from = cells[at] as number;
      const to = cells[at + 1] as number;
      const lexeme = lexemes[cells[at + 2] as number] as Lexeme;
      const { kind, spelling, error, fields } = lexeme;
      const text = spelling ?? sharedSlice(texts, this.text, from, to);
      const start = offset + from;
      const end = offset + to;
      const column = locator.moveTo(from);
      const { line } = locator;
      const token =
        error !== undefined
          ? { kind, text, start, end, line, column, error }
          : lexeme.value === undefined
            ? { kind, text, start, end, line, column }
            : {
                kind,
                text,
                start,
                end,
                line,
                column,
                value: valueFor(lexeme, text, start, line, column),
              };
      tokens[this.count++] = fields === undefined ? token : Object.assign(token, fields);
    }
  }
}

/** Names come again and again, so equal ones mostly share a string. */
function sharedSlice(slots: string[], source: string, start: number, end: number): string {
  const length = end - start;
  if (length > MAX_SHARED) return sliceOf(source, start, end);
  let hash = 0;
  for (let at = start; at < end; at++) hash = (Math.imul(hash, 31) + unitAt(source, at)) | 0;
  const slot = hash & (SLOTS - 1);
  const known = slots[slot] as string;
  let same = known.length === length ? 0 : length + 1;
  while (same < length && unitAt(known, same) === unitAt(source, start + same)) same++;
  if (same !== length) slots[slot] = sliceOf(source, start, end);
  return slots[slot] as string;
}
