// The place in a source that every twin moves along, with its own count of lines and columns.
import type { InvalidToken, PlainToken, Span, ValueToken } from "../core/token.js";
import { BYTE_ORDER_MARK, CR, characterAt, END, LF, widthOf } from "./reference-characters.js";

type TriviaKind = "ByteOrderMark" | "Whitespace" | "Comment" | "Delimiter";

/** Skipped text, which comes as tokens with `trivia: true`. */
export type TriviaToken = PlainToken<TriviaKind>;

/** What reading one lexeme gives: `undefined` for trivia that nobody asked for. */
export type Lexeme<T> = T | TriviaToken | undefined;

/**
 * Walks a source by code points. A lexeme is the text passed since the last one ended; `token`,
 * `valueToken`, `invalid` and `skip` each end it. No grammar may use this class: the fuzzer cannot
 * see a bug that both sides share.
 */
export class Cursor {
  readonly source: string;
  /** In UTF-16 units. Only the cursor moves it. */
  offset = 0;
  /** The code point at `offset`, or `END`. */
  current: number;

  private readonly keepsTrivia: boolean;
  private line = 1;
  private column = 1;
  private start = 0;
  private startLine = 1;
  private startColumn = 1;

  constructor(source: string, keepsTrivia: boolean) {
    this.source = source;
    this.keepsTrivia = keepsTrivia;
    this.current = characterAt(source, 0);
  }

  isAtEnd(): boolean {
    return this.current === END;
  }

  /** The code point `distance` UTF-16 units ahead, or `END`. */
  peek(distance = 1): number {
    return characterAt(this.source, this.offset + distance);
  }

  /** Passes the current character and returns it. Stays put at the end. */
  advance(): number {
    const passed = this.current;
    if (passed === END) return END;
    if (passed === LF) {
      this.line++;
      this.column = 1;
    } else {
      this.column++;
    }
    this.offset += widthOf(passed);
    this.current = characterAt(this.source, this.offset);
    return passed;
  }

  /** Passes the current character if it is the expected one. */
  match(expected: number): boolean {
    if (this.current !== expected) return false;
    this.advance();
    return true;
  }

  /** Passes `expected` if all of it comes next. */
  matchText(expected: string): boolean {
    if (this.current !== expected.charCodeAt(0)) return false;
    if (!this.source.startsWith(expected, this.offset)) return false;
    this.advanceTo(this.offset + expected.length);
    return true;
  }

  advanceWhile(accepts: (character: number) => boolean): void {
    while (!this.isAtEnd() && accepts(this.current)) this.advance();
  }

  advanceTo(offset: number): void {
    while (this.offset < offset && !this.isAtEnd()) this.advance();
  }

  /** Stops before LF or CRLF. A lone CR ends no line. */
  advanceToLineEnd(): void {
    while (!this.isAtEnd() && this.current !== LF && !(this.current === CR && this.peek() === LF)) {
      this.advance();
    }
  }

  /** The text of the lexeme so far. */
  text(): string {
    return this.source.slice(this.start, this.offset);
  }

  /** A caller that has sliced the text already passes it in, to save a second slice. */
  token<Kind extends string>(kind: Kind, text: string = this.text()): PlainToken<Kind> {
    const { start, offset: end, startLine: line, startColumn: column } = this;
    this.endLexeme();
    const token: Span & { kind: Kind; text: string } = { kind, text, start, end, line, column };
    return token as PlainToken<Kind>;
  }

  valueToken<Kind extends string, Value>(kind: Kind, value: Value): ValueToken<Kind, Value> {
    const text = this.text();
    const { start, offset: end, startLine: line, startColumn: column } = this;
    this.endLexeme();
    return { kind, text, start, end, line, column, value };
  }

  invalid<Code extends string>(error: Code): InvalidToken<Code> {
    const text = this.text();
    const { start, offset: end, startLine: line, startColumn: column } = this;
    this.endLexeme();
    return { kind: "Invalid", text, start, end, line, column, error };
  }

  skip(kind: TriviaKind): TriviaToken | undefined {
    if (this.keepsTrivia) return this.token(kind);
    this.endLexeme();
    return undefined;
  }

  /** Reads the whole source with `lexeme`, which must pass at least one character each time. */
  readAll<T>(lexeme: (cursor: Cursor) => Lexeme<T>): (T | TriviaToken)[] {
    const tokens: (T | TriviaToken)[] = [];
    const mark = this.byteOrderMark();
    if (mark !== undefined) tokens.push(mark);
    while (!this.isAtEnd()) {
      const token = lexeme(this);
      if (token !== undefined) tokens.push(token);
    }
    return tokens;
  }

  private byteOrderMark(): TriviaToken | undefined {
    if (!this.match(BYTE_ORDER_MARK)) return undefined;
    this.column = 1; // The mark takes no column.
    return this.skip("ByteOrderMark");
  }

  private endLexeme(): void {
    this.start = this.offset;
    this.startLine = this.line;
    this.startColumn = this.column;
  }
}
