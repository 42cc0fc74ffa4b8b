import { confirmedEnd, type Lexeme, parseLexeme } from "../grammar/lexeme.js";
import { MATCHES_EMPTY, ruleError } from "../grammar/rule-set.js";
import { NO_MATCH } from "../parsimmon.js";
import { startsWithByteOrderMark, unitsOf } from "../unicode.js";
import { ASK, type Automaton, backOf, type Move, ROW, winnerOf } from "./automaton.js";
import type { Batch } from "./batch.js";
import { byteOrderMark, type Grammar } from "./grammar.js";
import { END, FAR } from "./residual.js";

// Called directly: a site that has met many string layouts would look the method up each time.
const { charCodeAt } = String.prototype;

/** What `read` gives when the answer hangs on text that has not come yet. */
const UNDECIDED = -1;

/** Which ends of the source a piece of text includes. */
export interface Edges {
  readonly first: boolean;
  readonly last: boolean;
}

export const WHOLE: Edges = { first: true, last: true };

/** Finds which lexeme comes at an offset, and where it ends. Every driver is a loop around this. */
export class Scanner {
  /** Where the lexeme last read ends. */
  end = 0;
  /** The offset just past all that `read` has looked at. The end of input counts as a unit. */
  reach = 0;
  /** The state in which the text ran out; 0 if only the end of input can decide. */
  private openState: Move = 0;
  private readonly automaton: Automaton;
  private readonly lexemes: readonly Lexeme[];
  private readonly start: Move;
  private readonly markAt: number;
  private readonly isLast: boolean;

  constructor(
    private readonly grammar: Grammar,
    private readonly text: string,
    edges: Edges,
  ) {
    this.automaton = grammar.automaton;
    this.lexemes = grammar.lexemes;
    this.start = grammar.automaton.start(0);
    this.markAt = edges.first && startsWithByteOrderMark(text) ? 0 : -1;
    this.isLast = edges.last;
  }

  /** The index of the lexeme that begins at an offset within the text, or UNDECIDED. */
  read(offset: number): number {
    if (offset === this.markAt) {
      this.end = 1;
      return this.lexemes.indexOf(byteOrderMark);
    }
    const verdict = this.run(this.start, offset);
    if (verdict < 0 && backOf(verdict) < FAR) {
      const winner = winnerOf(verdict);
      if ((this.lexemes[winner] as Lexeme).confirm === undefined) return winner;
    }
    return this.settle(verdict, offset);
  }

  /** Adds the lexemes that begin before `until`, up to an undecided one or a full batch. */
  fill(batch: Batch, until: number): void {
    while (batch.end < until && !batch.isFull) {
      if (batch.end !== this.markAt) this.grammar.sprinter.sprint(this.text, until, batch);
      const found = batch.isFull ? UNDECIDED : this.read(batch.end);
      if (found === UNDECIDED) return;
      batch.add(found, this.end, (this.lexemes[found] as Lexeme).skipped);
    }
  }

  /** After UNDECIDED: takes in the next piece of text, and tells whether to `read` again. */
  isDecidedBy(more: string): boolean {
    if (this.openState === 0) return false;
    const ahead = new Scanner(this.grammar, more, { first: false, last: false });
    this.openState = ahead.run(this.openState, 0);
    return this.openState < 0;
  }

  /** Follows moves up to a verdict, or to the state in which an unfinished text runs out. */
  private run(from: Move, offset: number): Move {
    const { text, automaton } = this;
    const { length } = text;
    let { table } = automaton;
    let move = from;
    let at = offset;
    while (move > 0) {
      if (at === length) return this.runOut(move);
      const unit = charCodeAt.call(text, at);
      const known = unit < ROW ? (table[move + unit] as Move) : 0;
      if (known === 0) {
        const codePoint = text.codePointAt(at) as number;
        move = automaton.move(move, codePoint);
        table = automaton.table;
        at += unitsOf(codePoint);
      } else {
        move = known;
        at++;
      }
    }
    if (at > this.reach) this.reach = at;
    this.end = at - backOf(move);
    return move;
  }

  private runOut(state: Move): Move {
    const { automaton, isLast, text } = this;
    const move = isLast ? automaton.move(state, END) : automaton.settled(state);
    this.reach = Math.max(this.reach, text.length + 1);
    this.end = text.length - backOf(move);
    return move;
  }

  /** Lets a lexeme's own parser or test have its say, and goes on to the later ones if it refuses. */
  private settle(firstVerdict: Move, offset: number): number {
    for (let verdict = firstVerdict; ; ) {
      const mustAsk = verdict < 0 && backOf(verdict) === ASK;
      if (verdict > 0 || (mustAsk && !this.isLast)) {
        this.openState = Math.max(verdict, 0);
        return UNDECIDED;
      }
      if (mustAsk) this.reach = Infinity;

      const winner = winnerOf(verdict);
      const lexeme = this.lexemes[winner] as Lexeme;
      this.end =
        backOf(verdict) < FAR
          ? confirmedEnd(lexeme, this.text, offset, this.end)
          : parseLexeme(lexeme, this.text, offset);
      if (this.end > offset) return winner;
      if (this.end !== NO_MATCH) {
        throw ruleError(this.grammar.id, this.grammar.ruleNames[winner] as string, MATCHES_EMPTY);
      }
      verdict = this.run(this.automaton.start(winner + 1), offset);
    }
  }
}
