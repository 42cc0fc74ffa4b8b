// Makes token objects, one after another, and applies the options. It is behind `tokenize`, `lexer`
// and `stream`.
import { previousAt } from "../conventions.js";
import { type Diagnostic, withFrame } from "../diagnostics/diagnostic.js";
import { explainInvalid } from "../diagnostics/explain.js";
import { type Excerpt, FRAME_CONTEXT } from "../diagnostics/frame.js";
import { type Batch, borrowBatch, CELLS, returnBatch } from "../engine/batch.js";
import type { Entry, Lexicon } from "../engine/lexicon.js";
import type { Piece } from "../engine/matcher.js";
import { IN_MAIN, modesAfter } from "../engine/modes.js";
import { Scanner } from "../engine/scanner.js";
import { annotate, InvalidTokenError, TokenLimitError } from "../errors.js";
import { makeToken } from "../grammar/lexeme.js";
import { Locator, type Origin, SOURCE_START } from "../positions.js";
import type { Token } from "../token.js";
import { sliceOf, splitsPair } from "../unicode.js";
import { OpenModes } from "./open-modes.js";
import type { Settings } from "./options.js";
import { TokenList } from "./token-list.js";

export class TokenReader {
  /** Nothing more will come: the input is used up, an option has ended it, or it has thrown. */
  finished = false;
  scanner: Scanner;
  private offset = 0;
  private modes = IN_MAIN;
  private count = 0;
  private locator: Locator;
  /** A little of what came before the piece, for a code frame. */
  private lead = "";
  private openModes: OpenModes | undefined;

  constructor(
    private lexicon: Lexicon,
    readonly piece: Piece,
    private readonly settings: Settings,
    readonly origin: Origin = SOURCE_START,
  ) {
    this.scanner = this.newScanner();
    this.locator = new Locator(piece.text, origin, lexicon.conventions);
  }

  /** How far into the whole source it has read. */
  get sourceOffset(): number {
    return this.origin.offset + this.offset;
  }

  /** What it has left unread of its piece. */
  get unread(): string {
    return this.piece.text.slice(this.offset);
  }

  /** Begins at an offset instead, as though all before it were trivia. */
  skipTo(offset: number): void {
    const { text } = this.piece;
    if (
      !(Number.isInteger(offset) && offset >= 0 && offset <= text.length) ||
      splitsPair(text, offset)
    ) {
      throw new RangeError(
        `start must be an offset from 0 to ${text.length}, between characters; got ${offset}.`,
      );
    }
    this.offset = offset;
  }

  /** The next token of a whole source. */
  next(): Token | undefined {
    const { scanner } = this;
    try {
      while (!this.finished && this.offset < this.piece.text.length) {
        const start = this.offset;
        const lexeme = this.lexicon.lexemes[scanner.read(start, this.modes.mode)] as Entry;
        this.offset = scanner.end;
        this.modes = modesAfter(lexeme, this.modes, start, scanner.end);
        if (!lexeme.skipped || this.settings.trivia) return this.admit(lexeme, start, scanner.end);
      }
    } catch (error) {
      this.finished = true;
      throw error;
    }
    return this.finish();
  }

  /** All the tokens of the piece that are certain. */
  readAll(): Token[] {
    const { piece, origin, lexicon, locator } = this;
    const list = new TokenList(piece.text, origin.offset, lexicon.lexemes, locator);
    const batch = borrowBatch();
    try {
      do this.readBatch(batch, list);
      while (batch.isFull && !this.finished);
      const last = this.finish();
      if (last !== undefined) list.push(last);
      return list.close();
    } catch (error) {
      this.finished = true;
      throw annotate(error, { tokens: list.close() });
    } finally {
      returnBatch(batch);
    }
  }

  /** An error for each mode that has been pushed and not popped. */
  unclosed(): Diagnostic[] {
    return this.locatedModes()?.diagnostics(this.modes, this.lexicon.wording) ?? [];
  }

  /** A reader at the same place that can move on without this one. */
  fork(): TokenReader {
    return Object.assign(Object.create(TokenReader.prototype), this, {
      locator: this.locator.copy(),
    });
  }

  switchTo(lexicon: Lexicon): void {
    if (lexicon === this.lexicon) return;
    this.lexicon = lexicon;
    this.modes = IN_MAIN;
    this.scanner = this.newScanner();
  }

  /** A reader at the same place, for which the source goes on with this text. */
  continuedWith(text: string, isLast: boolean, linesBack = 0): TokenReader {
    const { piece, offset, locator, lexicon } = this;
    const column = locator.moveTo(offset);
    const origin = { offset: this.sourceOffset, line: locator.line - linesBack, column };
    const previous = previousAt(piece.text, offset, lexicon.conventions, piece.previous);
    const next = new TokenReader(lexicon, { text, previous, isLast }, this.settings, origin);
    next.count = this.count;
    next.modes = this.modes;
    next.openModes = this.locatedModes();
    next.lead = (this.lead + piece.text.slice(Math.max(0, offset - FRAME_CONTEXT), offset)).slice(
      -FRAME_CONTEXT,
    );
    return next;
  }

  private newScanner(): Scanner {
    return new Scanner(this.lexicon, this.piece, this);
  }

  /** Its piece, and a little before it. */
  excerpt(): Excerpt {
    const { lead, piece, origin, lexicon } = this;
    const { conventions } = lexicon;
    return { text: lead + piece.text, start: origin.offset - lead.length, conventions };
  }

  private locatedModes(): OpenModes | undefined {
    if (this.modes.opening === undefined) return undefined;
    this.openModes ??= new OpenModes();
    this.openModes.locate(this.modes, this.piece.text, this.origin, this.excerpt());
    return this.openModes;
  }

  private readBatch(batch: Batch, list: TokenList): void {
    batch.clear(this.offset, this.modes, this.settings.trivia);
    try {
      this.scanner.fill(batch, this.piece.text.length);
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
    const { onInvalid, maxTokens } = this.settings;
    this.offset = batch.end;
    this.modes = batch.modes;
    if (onInvalid === "continue" && maxTokens === Infinity) {
      list.add(batch, this.lexicon.end && this.piece.isLast ? 1 : 0);
      return;
    }
    for (let at = 0; at < size && !this.finished; at += CELLS) {
      const lexeme = this.lexicon.lexemes[cells[at + 2] as number] as Entry;
      list.push(this.admit(lexeme, cells[at] as number, cells[at + 1] as number));
    }
  }

  /** Gives the end token, if one is due. */
  private finish(): Token | undefined {
    if (this.finished || !this.piece.isLast) return undefined;
    this.finished = true;
    const { end } = this.lexicon;
    return end && this.admit(end, this.offset, this.offset);
  }

  private admit(lexeme: Entry, start: number, end: number): Token {
    const text = lexeme.spelling ?? sliceOf(this.piece.text, start, end);
    const column = this.locator.moveTo(start);
    const { offset } = this.origin;
    const token = makeToken(lexeme, text, offset + start, offset + end, this.locator.line, column);
    if (++this.count > this.settings.maxTokens || lexeme.error !== undefined) this.enforce(token);
    return token;
  }

  private enforce(token: Token): void {
    const { maxTokens, onInvalid } = this.settings;
    const overLimit = this.count > maxTokens;
    if (!overLimit && onInvalid === "continue") return;
    this.finished = true;
    // Reading stops short of the end, so no mode counts as left open.
    this.modes = IN_MAIN;
    if (overLimit) throw new TokenLimitError(maxTokens, token);
    if (onInvalid === "throw") {
      const finding = explainInvalid(this.lexicon.wording, token);
      throw new InvalidTokenError(token, withFrame(finding, this.excerpt()));
    }
  }
}
