// Tokens of a source that comes in pieces.

import { assertText } from "../checks.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { Runner } from "../engine/automaton/runner.js";
import type { State } from "../engine/automaton/state.js";
import type { Lexicon } from "../engine/lexicon.js";
import type { Token } from "../token.js";
import { isHighSurrogate, NONE } from "../unicode.js";
import { Openings } from "./openings.js";
import type { Settings } from "./options.js";
import { wholeSource } from "./passage.js";
import { TokenReader } from "./reader.js";

/** Tokenizes a source that comes in pieces. However it is cut, the tokens are those of `tokenize`. */
export interface TokenStream<T extends Token = Token> {
  /** Adds text, and gives the tokens that no further text can change. */
  push(chunk: string): T[];
  /** Gives the remaining tokens. */
  end(): T[];
  /** How much of the source is settled: every token yet to come begins here or later. */
  readonly offset: number;
  /** No more tokens will come: it has ended, been stopped by an option or thrown, and owes none. */
  readonly finished: boolean;
  /** An error for each mode, and each bracket of the layout, that is still open. After `end`, these are what `diagnose` reports. */
  unclosed(): Diagnostic[];
}

// The automaton can pause inside a token and go on with the next chunk. The matcher cannot: it has
// to read the open token again. To keep that linear, reading in vain is paid for from a credit of
// the matcher's steps, which each chunk tops up.
const CREDIT = 10_000_000;
const CREDIT_PER_CHUNK = 64;
const CREDIT_PER_UNIT = 16;

export class Stream implements TokenStream {
  private reader: TokenReader;
  private readonly openings: Openings;
  /** Chunks not yet scanned, as inside a long string. Scanning it anew for each would be quadratic. */
  private held = "";
  /** The state of the automaton after the held text, while it is still undecided. */
  private openState: State | undefined;
  private credit = CREDIT;
  /** A last unit that may be half of something: of a surrogate pair, or of a line end. */
  private half = "";
  private ended = false;

  constructor(
    private readonly lexicon: Lexicon,
    settings: Settings,
  ) {
    this.reader = new TokenReader(lexicon, wholeSource("", false), settings);
    this.openings = new Openings(lexicon);
  }

  get offset(): number {
    return this.reader.sourceOffset;
  }

  get finished(): boolean {
    return this.reader.finished && !this.reader.owed?.length;
  }

  push(chunk: string): Token[] {
    assertText(chunk, "chunk");
    if (this.ended) throw new Error("This stream has ended. Start another with stream().");
    if (this.reader.finished) return this.reader.owed?.splice(0) ?? [];

    const joined = this.half + chunk;
    const cut = joined.length - (this.mayBeHalf(joined.slice(-1)) ? 1 : 0);
    const text = joined.slice(0, cut);
    this.half = joined.slice(cut);
    this.held += text;
    this.credit = Math.min(CREDIT, this.credit + CREDIT_PER_CHUNK + CREDIT_PER_UNIT * text.length);
    const isWorthReading = this.lexicon.incremental && !this.staysOpen(text);
    return isWorthReading && this.credit > 0 ? this.release() : [];
  }

  end(chunk?: unknown): Token[] {
    // Node's streams take a last chunk here.
    if (typeof chunk === "string" || ArrayBuffer.isView(chunk)) {
      throw new TypeError("end takes no text. Give that to push first.");
    }
    this.ended = true;
    this.held += this.half;
    return this.reader.finished ? (this.reader.owed?.splice(0) ?? []) : this.release();
  }

  unclosed(): Diagnostic[] {
    return this.openings.diagnostics(this.reader.state);
  }

  /** After a throw: the tokens that the call had read. The error then holds them no longer. */
  salvage(): Token[] {
    return this.reader.salvaged?.splice(0) ?? [];
  }

  private mayBeHalf(unit: string): boolean {
    const { lineEnds } = this.lexicon.conventions;
    return isHighSurrogate(unit.charCodeAt(0)) || (unit === "\r" && lineEnds.includes(unit));
  }

  /** Runs the automaton on over new text, and tells whether the open token is still undecided. */
  private staysOpen(text: string): boolean {
    if (this.openState === undefined) return false;
    const { engine, conventions } = this.lexicon;
    const ahead = new Runner(
      engine.automaton,
      { text, previous: NONE, isLast: false },
      conventions,
    );
    const verdict = ahead.run(this.openState, 0);
    this.openState = verdict.type === "undecided" ? verdict.openState : undefined;
    return this.openState !== undefined;
  }

  private release(): Token[] {
    const reader = this.reader.continuedWith(this.reader.unread + this.held, this.ended);
    this.reader = reader;
    this.held = "";
    const tokens = reader.readAll();
    this.openings.locate(reader.state, reader.passage, tokens);
    const { length } = reader.unread;
    this.openState = length > 0 ? reader.undecided?.openState : undefined;
    if (length > 0 && !this.openState) this.credit -= length + (reader.undecided?.steps ?? 0);
    return tokens;
  }
}

export async function* readChunks(
  stream: Stream,
  chunks: AsyncIterable<string> | Iterable<string>,
): AsyncGenerator<Token, void> {
  function* tokensOf(read: () => Token[]): Generator<Token> {
    let tokens: Token[];
    try {
      tokens = read();
    } catch (error) {
      yield* stream.salvage();
      throw error;
    }
    yield* tokens;
  }
  for await (const chunk of chunks) {
    yield* tokensOf(() => stream.push(chunk));
    if (stream.finished) return;
  }
  yield* tokensOf(() => stream.end());
}
