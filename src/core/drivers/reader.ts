import { withFrame } from "../diagnostics/diagnostic.js";
import { explainInvalid } from "../diagnostics/explain.js";
import { FRAME_CONTEXT } from "../diagnostics/frame.js";
import { type Batch, borrowBatch, CELLS, returnBatch } from "../engine/batch.js";
import type { Grammar } from "../engine/grammar.js";
import { Scanner } from "../engine/scanner.js";
import { InvalidTokenError, TokenizeError, TokenLimitError } from "../errors.js";
import { type Lexeme, makeToken } from "../grammar/lexeme.js";
import { Locator, type Origin, SOURCE_START } from "../positions.js";
import type { Token } from "../token.js";
import type { Settings } from "./options.js";

const { slice } = String.prototype;

/** Makes tokens, one after another, and applies the options. Behind `tokenize`, `lexer` and `stream`. */
export class TokenReader {
  /** Nothing more will come: the input is used up, or an option has ended it. */
  finished = false;
  private offset = 0;
  private count = 0;
  private scanner: Scanner;
  private locator: Locator;
  /** A little of what came before `text`, for a code frame. */
  private lead = "";

  constructor(
    private grammar: Grammar,
    private text: string,
    private readonly settings: Settings,
    private readonly isLast = true,
    private readonly origin: Origin = SOURCE_START,
  ) {
    this.scanner = this.newScanner();
    this.locator = new Locator(text, origin);
  }

  /** How far into the whole source it has read. */
  get sourceOffset(): number {
    return this.origin.offset + this.offset;
  }

  /** The next token of a whole source. */
  next(): Token | undefined {
    const { text, scanner } = this;
    while (!this.finished && this.offset < text.length) {
      const start = this.offset;
      const lexeme = this.grammar.lexemes[scanner.read(start)] as Lexeme;
      this.offset = scanner.end;
      if (!lexeme.skipped || this.settings.trivia) return this.admit(lexeme, start, scanner.end);
    }
    return this.finish();
  }

  /** All the tokens of the text that are certain. */
  readAll(): Token[] {
    const tokens: Token[] = [];
    const batch = borrowBatch();
    try {
      do {
        batch.clear(this.offset, this.settings.trivia);
        this.scanner.fill(batch, this.text.length);
        this.offset = batch.end;
        this.admitBatch(batch, tokens);
      } while (batch.isFull && !this.finished);
      const last = this.finish();
      if (last !== undefined) tokens.push(last);
      return tokens;
    } catch (error) {
      if (error instanceof TokenizeError) error.tokens = tokens;
      throw error;
    } finally {
      returnBatch(batch);
    }
  }

  /** A reader at the same place that can move on without this one. */
  fork(): TokenReader {
    const fork = new TokenReader(this.grammar, "", this.settings);
    return Object.assign(fork, this, { locator: this.locator.copy() });
  }

  switchTo(grammar: Grammar): void {
    this.grammar = grammar;
    this.scanner = this.newScanner();
  }

  /** Takes in the next piece of the source, and tells whether a token may now be certain. */
  isWokenBy(more: string): boolean {
    return this.offset === this.text.length || this.scanner.isDecidedBy(more);
  }

  /** A reader for what this one left unread, followed by more of the source. */
  continuedWith(more: string, isLast: boolean): TokenReader {
    const { text, offset, locator } = this;
    const column = locator.moveTo(offset);
    const origin = { offset: this.sourceOffset, line: locator.line, column };
    const next = new TokenReader(
      this.grammar,
      text.slice(offset) + more,
      this.settings,
      isLast,
      origin,
    );
    next.count = this.count;
    if (this.settings.onInvalid === "throw") {
      next.lead = (this.lead + text.slice(0, offset)).slice(-FRAME_CONTEXT);
    }
    return next;
  }

  private newScanner(): Scanner {
    const edges = { first: this.origin.offset === 0, last: this.isLast };
    return new Scanner(this.grammar, this.text, edges);
  }

  private admitBatch({ cells, size }: Batch, tokens: Token[]): void {
    const { lexemes } = this.grammar;
    for (let at = 0; at < size && !this.finished; at += CELLS) {
      const lexeme = lexemes[cells[at + 2] as number] as Lexeme;
      tokens.push(this.admit(lexeme, cells[at] as number, cells[at + 1] as number));
    }
  }

  /** Gives the end token, if one is due. */
  private finish(): Token | undefined {
    if (this.finished || !this.isLast) return undefined;
    this.finished = true;
    return this.grammar.end && this.admit(this.grammar.end, this.offset, this.offset);
  }

  private admit(lexeme: Lexeme, start: number, end: number): Token {
    const text = lexeme.spelling ?? slice.call(this.text, start, end);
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
    if (overLimit) throw new TokenLimitError(maxTokens, token);
    if (onInvalid === "throw") {
      const finding = explainInvalid(this.grammar.wording, token);
      const excerptStart = this.origin.offset - this.lead.length;
      throw new InvalidTokenError(token, withFrame(finding, this.lead + this.text, excerptStart));
    }
  }
}
