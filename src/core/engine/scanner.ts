// Finds which lexeme comes at an offset, and where it ends. Every driver is a loop around this.
// It uses the quickest means that can answer: the dense table, the automaton, or the matcher.
import { previousAt, startsWithMark, underConventions } from "../conventions.js";
import { blame, GrammarError } from "../errors.js";
import { confirmedEnd, needsNoConfirming } from "../grammar/lexeme.js";
import { MATCHES_EMPTY, ruleError } from "../grammar/rule-set.js";
import { NO_MATCH } from "../parsimmon.js";
import { Locator, type Origin, SOURCE_START } from "../positions.js";
import { codePointAt, NONE, unitAt, unitsOf } from "../unicode.js";
import type { Automaton } from "./automaton.js";
import type { Batch } from "./batch.js";
import type { Entry, Lexicon } from "./lexicon.js";
import { Matcher, type Piece, UNDECIDED } from "./matcher.js";
import { modesAfter } from "./modes.js";
import { GAVE_UP, HERE, moveMarks, type State, type Transition } from "./state.js";

/**
 * The automaton may read far past a token before it knows where that ended, and what it read is
 * read again for the next token. Once that has cost so many times the text, the matcher takes over
 * for the stretch concerned: see [Note: linear time].
 */
const MAX_REREADING = 16;
const SHORT_LOOKAHEAD = 64;

export const whole = (text: string): Piece => ({ text, previous: NONE, isLast: true });

export class Scanner {
  /** Where the lexeme last read ends. */
  end = 0;
  /** The state in which the text ran out, if it was the automaton that it ran out on. */
  openState: State | undefined;
  /** The work of the matcher's latest match. */
  steps = 0;
  readonly byteOrderMarkAt: number;
  private readonly automaton: Automaton;
  private matcher: Matcher | undefined;
  /** The offsets of the current state's marks. */
  private readonly marks: number[] = [];
  /** How far the automaton has looked, and how much of that was in vain. */
  private looked = 0;
  private reread = 0;
  /** The furthest end of a lexeme that took the matcher. */
  private matched = 0;

  constructor(
    private readonly lexicon: Lexicon,
    readonly piece: Piece,
    /** Where the piece lies in its source. Asked only for an error. */
    private readonly place?: { readonly origin: Origin },
  ) {
    this.automaton = lexicon.engine.automaton;
    this.byteOrderMarkAt =
      piece.previous === NONE && startsWithMark(piece.text, lexicon.conventions) ? 0 : -1;
  }

  /** The offset just past all that `read` has looked at. The end of input counts as a unit. */
  get reach(): number {
    return Math.max(this.looked, this.matcher?.reach ?? 0);
  }

  /** The index of the lexeme that begins at an offset within the text, or UNDECIDED. */
  read(offset: number, mode: number): number {
    if (offset === this.byteOrderMarkAt) {
      this.end = 1;
      return this.lexicon.lexemes.length - 1;
    }
    if (this.rereads(offset)) return this.settle(undefined, offset, mode);
    return this.readOn(this.startAt(offset, mode), offset, offset);
  }

  /** `read`, where the automaton has come to a state at a later offset. */
  private readOn(state: State, at: number, offset: number): number {
    const verdict = this.run(state, at);
    if (verdict === undefined) return UNDECIDED;
    const isFinal =
      verdict.end >= 0 && needsNoConfirming(this.lexicon.lexemes[verdict.lexeme] as Entry);
    return isFinal ? verdict.lexeme : this.settle(verdict, offset, verdict.lexeme);
  }

  /** Lets a lexeme's own code or the matcher have its say, and goes on to the later ones if need be. */
  private settle(firstVerdict: Transition | undefined, offset: number, first: number): number {
    let verdict = firstVerdict;
    for (let index = first; ; ) {
      const lexeme = this.lexicon.lexemes[index] as Entry;
      this.end = this.consult(lexeme, offset, verdict === undefined || verdict.end < 0);
      if (this.end !== NO_MATCH) return this.end === UNDECIDED ? UNDECIDED : index;
      index++;
      if (verdict === undefined || verdict.end === GAVE_UP) continue;
      verdict = this.run(this.startAt(offset, index), offset);
      if (verdict === undefined) return UNDECIDED;
      index = verdict.lexeme;
    }
  }

  /** Whether a skip rule may match at the offset. Unlike `read`, it tries no other rule. */
  maySkip(offset: number, mode: number): boolean {
    if (offset === this.byteOrderMarkAt) return true;
    const verdict = this.rereads(offset)
      ? undefined
      : this.run(this.startAt(offset, ~mode), offset);
    const { lexemes } = this.lexicon;
    if (verdict !== undefined && verdict.end >= 0)
      return (lexemes[verdict.lexeme] as Entry).skipped;
    return lexemes.some(
      (each) => each.mode === mode && each.skipped && this.consult(each, offset, true) >= 0,
    );
  }

  /** Adds the lexemes that begin before `until`, up to an undecided one or a full batch. */
  fill(batch: Batch, until: number): void {
    const { lexemes, engine } = this.lexicon;
    const { denseTable } = engine;
    while (batch.end < until && !batch.isFull) {
      let state: State | undefined;
      if (batch.end !== this.byteOrderMarkAt && !this.rereads(batch.end)) {
        state = denseTable.run(
          this.piece.text,
          until,
          batch,
          this.startAt(batch.end, batch.modes.mode),
        );
        if (batch.isFull) return;
      }
      const start = batch.end;
      // The dense table keeps no marks, so a lexeme that has any is read again.
      const found =
        state?.markCount === 0
          ? this.readOn(state, denseTable.at, start)
          : this.read(start, batch.modes.mode);
      if (found === UNDECIDED) return;
      const lexeme = lexemes[found] as Entry;
      batch.add(found, this.end, lexeme.skipped);
      batch.modes = modesAfter(lexeme, batch.modes, start, this.end);
    }
  }

  /** Follows transitions up to a verdict, and sets `end`. Gives none if the text runs out first. */
  run(from: State, offset: number): Transition | undefined {
    const { automaton, marks } = this;
    const { text, isLast } = this.piece;
    const { columns } = automaton.alphabet;
    let state = from;
    let step: Transition | undefined;
    let at = offset;
    let units = 1;
    for (; ; at += units) {
      units = 1;
      if (at === text.length) {
        step = isLast ? automaton.transition(state, NONE) : automaton.settled(state);
        break;
      }
      const column = columns[unitAt(text, at)] as number;
      step = column === 0 ? undefined : state.transitions?.[column];
      if (step === undefined) {
        const codePoint = codePointAt(text, at);
        units = unitsOf(codePoint);
        step = automaton.transition(state, codePoint);
      }
      if (step.target === undefined) break;
      if (step.marks !== undefined) moveMarks(marks, step.marks, at);
      state = step.target;
    }
    this.openState = step === undefined ? state : undefined;
    this.end =
      step === undefined || step.end < 0
        ? offset
        : step.end === HERE
          ? at
          : (marks[step.end] as number);
    if (at - this.end > SHORT_LOOKAHEAD) this.reread += at - this.end;
    if (at + units > this.looked) this.looked = at + units;
    return step;
  }

  private rereads(offset: number): boolean {
    return (
      this.reread > MAX_REREADING * this.piece.text.length && offset + SHORT_LOOKAHEAD < this.reach
    );
  }

  private startAt(offset: number, key: number): State {
    const { automaton, piece } = this;
    const { looksBehind } = automaton.alphabet;
    const previous = looksBehind
      ? previousAt(piece.text, offset, this.lexicon.conventions, piece.previous)
      : NONE;
    return automaton.start(key, previous);
  }

  /** The lexeme's end, by all that may run a rule's own code: the matcher, `within` and `when`. */
  private consult(lexeme: Entry, start: number, asksMatcher: boolean): number {
    const { id, conventions } = this.lexicon;
    const { text } = this.piece;
    try {
      const shapeEnd = asksMatcher ? this.match(lexeme, start) : this.end;
      if (shapeEnd < 0) return shapeEnd;
      const end = lexeme.within
        ? underConventions(conventions, () => confirmedEnd(lexeme, text, start, shapeEnd))
        : confirmedEnd(lexeme, text, start, shapeEnd);
      if (end !== NO_MATCH && end <= start) throw new GrammarError(MATCHES_EMPTY);
      return end;
    } catch (error) {
      const rule = lexeme.rule as string;
      const isOurs = error instanceof GrammarError && !("rule" in error);
      const thrown = isOurs ? ruleError({ id, mode: lexeme.modeName }, rule, error.message) : error;
      const origin = this.place?.origin ?? SOURCE_START;
      const locator = new Locator(text, origin, conventions);
      const column = locator.moveTo(start);
      throw blame(thrown, { rule, start: origin.offset + start, line: locator.line, column });
    }
  }

  private match({ shape }: Entry, start: number): number {
    this.matcher ??= new Matcher(this.piece, this.lexicon.conventions);
    const end = this.matcher.match(shape, start);
    this.steps = this.matcher.steps;
    this.automaton.earn(start - this.matched, this.steps);
    this.matched = Math.max(this.matched, start, end);
    return end;
  }
}
