import type { Lexeme } from "../grammar/lexeme.js";
import { isHighSurrogate } from "../unicode.js";
import { type Automaton, backOf, type Move, ROW, winnerOf, withRow } from "./automaton.js";
import type { Batch } from "./batch.js";

// A stride is one integer. From the top: the next state, the index of a lexeme, a flag that this
// lexeme is not trivia, and a flag that it has just ended.
const ENDED = 1;
const SIGNIFICANT = 2;
const LEXEME_SHIFT = 2;
const MAX_LEXEME = (1 << 12) - 1;
const STATE_SHIFT = 7;

const UNLEARNT = 0;
const HALT = -1;

// The engine folds a module's own constants into compiled code, but loads imported ones each time.
const ASCII = ROW;
const { charCodeAt } = String.prototype;

/**
 * The scanner's fast lane. Most lexemes end just before the character that decides
 * them, and that character begins the next one. A stride joins those two moves, so that one tight
 * loop runs on from lexeme to lexeme and reads each character once.
 */
export class Sprinter {
  private strides = new Int32Array(ROW);
  private state: Move = 0;

  constructor(
    private readonly automaton: Automaton,
    private readonly lexemes: readonly Lexeme[],
  ) {}

  /** Adds tokens to the batch until it is full, or the next lexeme is not that simple. */
  sprint(text: string, limit: number, batch: Batch): void {
    this.state = this.automaton.start(0);
    if (this.state < 0) return; // The first rule is a plain parser, which must be asked.
    for (let at = batch.end; at < limit && !batch.isFull; ) {
      const stride = this.strideOver(charCodeAt.call(text, at));
      if (stride === HALT) return;
      at = this.follow(stride, text, at, limit, batch);
    }
  }

  /** Takes one stride, then all that the table knows. Gives the offset of the first it does not. */
  private follow(first: number, text: string, from: number, limit: number, batch: Batch): number {
    const { strides } = this;
    const { cells, capacity } = batch;
    const kept = batch.keepsTrivia ? ENDED : SIGNIFICANT;
    // `| 0` lets the engine keep these as plain integers.
    let size = batch.size | 0;
    let start = batch.end | 0;
    let stride = first | 0;
    let at = from | 0;
    let state: Move;
    do {
      if (stride & ENDED) {
        if (stride & kept) {
          cells[size++] = start;
          cells[size++] = at;
          cells[size++] = (stride >> LEXEME_SHIFT) & MAX_LEXEME;
        }
        start = at;
      }
      state = (stride >> STATE_SHIFT) & -ASCII;
      if (++at >= limit || size >= capacity) break;
      const unit = charCodeAt.call(text, at);
      if (unit >= ASCII) break;
      stride = strides[state + unit] as number;
    } while (stride > UNLEARNT);
    batch.size = size;
    batch.end = start;
    this.state = state;
    return at;
  }

  private strideOver(unit: number): number {
    const { automaton, state } = this;
    const known = unit < ASCII ? this.strides[state + unit] : undefined;
    if (known) return known;
    if (isHighSurrogate(unit)) return HALT;

    let next = automaton.move(state, unit);
    const ending = next < 0 ? this.endingOf(next) : 0;
    if (ending !== 0) next = automaton.move(automaton.start(0), unit);
    const stride = next < 0 ? HALT : (next << STATE_SHIFT) | ending;
    this.strides = withRow(this.strides, Math.max(state, next));
    if (unit < ASCII) this.strides[state + unit] = stride;
    return stride;
  }

  /** The low bits of a stride for a verdict, or 0 if the scanner must see to it. */
  private endingOf(verdict: Move): number {
    const winner = winnerOf(verdict);
    const { skipped, confirm } = this.lexemes[winner] as Lexeme;
    if (backOf(verdict) !== 1 || confirm !== undefined || winner > MAX_LEXEME) return 0;
    return (winner << LEXEME_SHIFT) | (skipped ? 0 : SIGNIFICANT) | ENDED;
  }
}
