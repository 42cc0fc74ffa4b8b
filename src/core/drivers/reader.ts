// Makes all the token objects of a passage, and applies the options. It is behind `tokenize` and
// `stream`.

import type { Undecided } from "../engine/automaton/runner.js";
import { type Batch, borrowBatch, CELLS, returnBatch } from "../engine/batch.js";
import type { Entry } from "../engine/entry.js";
import type { Lexicon } from "../engine/lexicon.js";
import { Scanner } from "../engine/scanner/scanner.js";
import { annotate } from "../errors.js";
import { tokenAt } from "../grammar/rules/lexeme.js";
import type { LexState } from "../lexer-state.js";
import { Locator } from "../positions.js";
import type { Token } from "../token.js";
import { enforce, type Settings, stopsAt } from "./options.js";
import { continued, type Passage } from "./passage.js";
import { TokenList } from "./token-list.js";

export class TokenReader {
  /** Nothing more will come: the input is used up, an option has ended it, or it has thrown. */
  finished = false;
  /** If it has thrown: the tokens that it had read. */
  salvaged: Token[] | undefined = undefined;
  /** The same tokens, if the error cannot hold them, as after `throw "oops"`. A stream gives them next. */
  owed: Token[] | undefined = undefined;
  /** Why it could read no further, if the text has run out. */
  undecided: Undecided | undefined = undefined;
  state: LexState;
  private readonly scanner: Scanner;
  private offset = 0;
  private count = 0;
  private readonly locator: Locator;

  constructor(
    private readonly lexicon: Lexicon,
    readonly passage: Passage,
    private readonly settings: Settings,
  ) {
    this.state = lexicon.initial;
    this.scanner = new Scanner(lexicon, passage, passage);
    this.locator = new Locator(passage.text, passage.origin, lexicon.conventions);
  }

  /** How far into the whole source it has read. */
  get sourceOffset(): number {
    return this.passage.origin.offset + this.offset;
  }

  get unread(): string {
    return this.passage.text.slice(this.offset);
  }

  /** All the tokens of the passage that are certain. */
  readAll(): Token[] {
    const { passage, lexicon, locator } = this;
    const list = new TokenList(passage.text, passage.origin.offset, lexicon.lexemes, locator);
    const batch = borrowBatch();
    try {
      do this.readBatch(batch, list);
      while (batch.isFull && !this.finished);
      if (passage.isLast && !this.finished) {
        this.finished = true;
        if (lexicon.end) list.push(this.admit(lexicon.end, this.offset, this.offset));
      }
      return list.close();
    } catch (error) {
      this.finished = true;
      this.salvaged = list.close();
      annotate(error, { tokens: this.salvaged });
      if (Object(error).tokens !== this.salvaged) this.owed = this.salvaged;
      throw error;
    } finally {
      returnBatch(batch);
    }
  }

  /** A reader at the same place, for which the source goes on with this text. */
  continuedWith(text: string, isLast: boolean): TokenReader {
    const { passage, offset, locator, lexicon } = this;
    const position = { column: locator.moveTo(offset), line: locator.line };
    const rest = continued(passage, offset, position, { text, isLast }, lexicon.conventions);
    const next = new TokenReader(lexicon, rest, this.settings);
    next.count = this.count;
    next.state = this.state;
    return next;
  }

  private readBatch(batch: Batch, list: TokenList): void {
    batch.clear(this.offset, this.settings.trivia);
    try {
      const filled = this.scanner.fill(batch, this.passage.text.length, this.state);
      this.state = filled.state;
      this.undecided = filled.undecided;
    } catch (error) {
      // The tokens before a rule that throws come first, and one of them may end the reading.
      this.admitBatch(batch, list);
      if (this.finished) return;
      throw error;
    }
    this.admitBatch(batch, list);
  }

  private admitBatch(batch: Batch, list: TokenList): void {
    const { cells, size } = batch;
    this.offset = batch.end;
    if (!this.settings.mayStop) {
      list.add(batch, this.lexicon.end && this.passage.isLast ? 1 : 0);
      return;
    }
    for (let at = 0; at < size && !this.finished; at += CELLS) {
      const lexeme = this.lexicon.lexemes[cells[at + 2] as number] as Entry;
      list.push(this.admit(lexeme, cells[at] as number, cells[at + 1] as number));
    }
  }

  private admit(lexeme: Entry, start: number, end: number): Token {
    const { passage, settings, lexicon } = this;
    const token = tokenAt(lexeme, passage.text, passage.origin.offset, start, end, this.locator);
    if (stopsAt(settings, lexeme.error !== undefined, ++this.count)) {
      this.finished = true;
      // Reading stops short of the end, so no mode counts as left open.
      this.state = lexicon.initial;
      enforce(settings, token, this.count, lexicon, passage);
    }
    return token;
  }
}
