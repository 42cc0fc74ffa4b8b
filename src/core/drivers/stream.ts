import type { Grammar } from "../engine/grammar.js";
import { assertText, TokenizeError } from "../errors.js";
import type { Token } from "../token.js";
import { isHighSurrogate } from "../unicode.js";
import type { Settings } from "./options.js";
import { TokenReader } from "./reader.js";

/** Tokenizes a source that comes in pieces. However it is cut, the tokens are those of `tokenize`. */
export interface TokenStream<T extends Token = Token> {
  /** Adds text, and gives the tokens that no further text can change. */
  push(chunk: string): T[];
  /** Gives the remaining tokens. */
  end(): T[];
  /** How much of the source is settled: every token yet to come begins here or later. */
  readonly offset: number;
  /** No more tokens will come: after `end`, or once an option has stopped it. */
  readonly finished: boolean;
}

export class Stream implements TokenStream {
  private reader: TokenReader;
  /** Text that left the open token open. Joining it to the token each time would be quadratic. */
  private held = "";
  /** A last high surrogate, whose other half may come next. */
  private half = "";
  private ended = false;

  constructor(
    private readonly grammar: Grammar,
    settings: Settings,
  ) {
    this.reader = new TokenReader(grammar, "", settings, false);
  }

  get offset(): number {
    return this.reader.sourceOffset;
  }

  get finished(): boolean {
    return this.reader.finished;
  }

  push(chunk: string): Token[] {
    assertText(chunk, "chunk");
    if (this.ended) throw new Error("This stream has ended. Start another with stream().");
    if (this.finished) return [];

    const joined = this.half + chunk;
    const cut = joined.length - (isHighSurrogate(joined.charCodeAt(joined.length - 1)) ? 1 : 0);
    const text = joined.slice(0, cut);
    this.half = joined.slice(cut);
    this.held += text;
    return this.grammar.incremental && this.reader.isWokenBy(text) ? this.release() : [];
  }

  end(): Token[] {
    this.ended = true;
    this.held += this.half;
    return this.finished ? [] : this.release();
  }

  private release(): Token[] {
    this.reader = this.reader.continuedWith(this.held, this.ended);
    this.held = "";
    return this.reader.readAll();
  }
}

export async function* readChunks(
  stream: TokenStream,
  chunks: AsyncIterable<string> | Iterable<string>,
): AsyncGenerator<Token, void> {
  try {
    for await (const chunk of chunks) {
      yield* stream.push(chunk);
      if (stream.finished) return;
    }
    yield* stream.end();
  } catch (error) {
    if (error instanceof TokenizeError) yield* error.tokens.splice(0);
    throw error;
  }
}
