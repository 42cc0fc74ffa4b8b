// Diagnostics for a source that comes in pieces.
import { type Conventions, USUAL } from "../conventions.js";
import type { Token } from "../token.js";
import { type Diagnostic, withFrame } from "./diagnostic.js";
import { explainInvalid, type Finding, finding, type ShortWording } from "./explain.js";
import { FRAME_CONTEXT } from "./frame.js";

/** Tokens with more trivia than this between them draw no warning, so that it need not be kept. */
const MAX_GAP = 1 << 16;

/** Turns tokens into diagnostics as they come, keeping only the source that frames still need. */
export class Diagnoser {
  private excerpt = "";
  private excerptStart = 0;
  private previous: Token | undefined;
  private warnedUpTo = 0;
  private readonly waiting: Finding[] = [];

  /** For a dialect with its own `lineEnds` or `byteOrderMark`, pass the dialect too. */
  constructor(
    private readonly wording: ShortWording,
    private readonly conventions: Conventions = USUAL,
  ) {}

  /** Takes the next piece of the source, the tokens that it completed, and the stream's `offset`. */
  push(chunk: string, tokens: Iterable<Token>, offset = 0): Diagnostic[] {
    this.excerpt += chunk;
    for (const token of tokens) this.inspect(token);
    this.moveTo(offset);

    const framedUpTo = this.excerptStart + this.excerpt.length - FRAME_CONTEXT;
    const ready = this.release(this.waiting.findLastIndex(({ start }) => start <= framedUpTo) + 1);

    const needed = (this.waiting[0] ?? this.previous)?.start ?? offset;
    const spent = needed - FRAME_CONTEXT - this.excerptStart;
    if (spent > 0) {
      this.excerpt = this.excerpt.slice(spent);
      this.excerptStart += spent;
    }
    return ready;
  }

  /** Gives the diagnostics that were waiting for more of their line. */
  end(): Diagnostic[] {
    return this.release(this.waiting.length);
  }

  private moveTo(offset: number): void {
    if (this.previous && offset - this.previous.end > MAX_GAP) this.previous = undefined;
  }

  private inspect(token: Token): void {
    this.moveTo(token.start);
    const warning = this.previous && this.wording.warn?.(token, this.previous);
    if (warning) {
      // Overlapping warnings count as one: `/////` is one mistake, not four.
      if (warning.span.start >= this.warnedUpTo) {
        this.waiting.push(finding("warning", warning.code, warning, warning.span));
      }
      this.warnedUpTo = warning.span.end;
    }
    if (token.error !== undefined) this.waiting.push(explainInvalid(this.wording, token));
    this.previous = token;
  }

  private release(count: number): Diagnostic[] {
    const excerpt = { text: this.excerpt, start: this.excerptStart, conventions: this.conventions };
    return this.waiting.splice(0, count).map((each) => withFrame(each, excerpt));
  }
}
