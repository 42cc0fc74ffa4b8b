// Chooses the lexeme that wins at an offset, and finds where it ends. It asks the automaton first,
// and the matcher or a rule's own code only where the automaton cannot tell.
import { inRule, NO_CONTEXT } from "../combinators/scope.js";
import { previousAt, startsWithByteOrderMark } from "../conventions.js";
import { blame, GrammarError } from "../errors.js";
import { confirmedEnd, needsNoConfirming } from "../grammar/lexeme.js";
import { MATCHES_EMPTY, ruleError } from "../grammar/rule-set.js";
import { NO_MATCH } from "../parsimmon.js";
import { Locator, type Origin, SOURCE_START } from "../positions.js";
import { codePointAt, foldCase, NONE, unitAt, unitsOf } from "../unicode.js";
import type { Automaton } from "./automaton.js";
import { type Entry, isStray } from "./entry.js";
import type { Lexicon } from "./lexicon.js";
import { Matcher, type Piece, STOPPED, UNDECIDED } from "./matcher.js";
import { ASK, GAVE_UP, HERE, moveMarks, type State, type Transition } from "./state.js";

/**
 * The automaton may read far past a token before it knows where that ended, and what it read is
 * read again for the next token. Once that has cost so many times the text, the matcher takes over
 * for the stretch concerned: see [Note: linear time]. Where a rule looks only so far ahead, the
 * matcher may be no quicker. Then each of its steps lets the automaton read some more units in vain.
 */
const MAX_REREADING = 16;
const REREADING_PER_STEP = 16;
const SHORT_LOOKAHEAD = 64;
const BOUNDED_LOOKAHEAD = 1024;

type Stops = (steps: number) => boolean;

export class Chooser {
  /** Where the lexeme last read ends. */
  end = 0;
  /** The state in which the text ran out, if it was the automaton that it ran out on. */
  openState: State | undefined = undefined;
  /** The work of the matcher's latest match. */
  steps = 0;
  readonly byteOrderMarkAt: number;
  /** What the rules' own code is given. */
  protected context = NO_CONTEXT;
  private readonly automaton: Automaton;
  private matcher: Matcher | undefined = undefined;
  /** The offsets of the current state's marks. */
  private readonly marks: number[] = [];
  /** The offset just past all that has been looked at. The end of input counts as a unit. */
  reach = 0;
  /** How much the automaton has read in vain, less what the matcher's steps allow it. */
  private reread = 0;
  /** The furthest end of a lexeme that took the matcher. */
  private matched = 0;

  constructor(
    readonly lexicon: Lexicon,
    readonly piece: Piece,
    /** Where the piece lies in its source. Asked only for an error. */
    private readonly place?: { readonly origin: Origin },
  ) {
    this.automaton = lexicon.engine.automaton;
    this.byteOrderMarkAt =
      piece.previous === NONE && startsWithByteOrderMark(piece.text, lexicon.conventions) ? 0 : -1;
  }

  /** The index of the lineup's lexeme that wins at an offset within the text, or UNDECIDED. */
  read(offset: number, lineup: number): number {
    if (offset === this.byteOrderMarkAt) {
      this.end = 1;
      return this.lexicon.lexemes.length - 1;
    }
    if (this.rereads(offset)) return this.matchEach(offset, lineup);
    return this.readOn(this.startAt(offset, lineup), offset, offset, lineup);
  }

  /** `read`, where the automaton has come to a state at a later offset. */
  protected readOn(state: State, at: number, offset: number, lineup: number): number {
    const verdict = this.run(state, at);
    if (verdict === undefined) return UNDECIDED;
    const isFinal =
      verdict.end >= 0 && needsNoConfirming(this.lexicon.lexemes[verdict.lexeme] as Entry);
    return isFinal ? verdict.lexeme : this.settle(verdict, offset, lineup);
  }

  /** Lets a lexeme's own code or the matcher have its say, and narrows the lineup until one wins. */
  private settle(first: Transition, offset: number, whole: number): number {
    const { lexemes, lineups, isLongest } = this.lexicon;
    let lineup = whole;
    let [best, bestEnd] = [NO_MATCH, NO_MATCH];
    let verdict: Transition | undefined = first;
    const rerun = (): void => {
      verdict = this.run(this.startAt(offset, lineup), offset);
    };
    // The matcher's work on a long token earns the automaton the credit to learn it.
    const automatonTakesOver = (steps: number): boolean => {
      this.automaton.earn(0, steps);
      rerun();
      return verdict?.end !== GAVE_UP;
    };
    while (verdict !== undefined) {
      let { lexeme: index, end: mark } = verdict;
      if (mark === GAVE_UP) {
        index = this.matchEach(offset, lineup, index, automatonTakesOver);
        if (index === STOPPED) continue;
        if (index === UNDECIDED) break;
      } else {
        this.end = this.consult(lexemes[index] as Entry, offset, mark === ASK);
        if (this.end === UNDECIDED) break;
        if (this.end === NO_MATCH) {
          lineup = isLongest ? lineups.without(lineup, index) : lineups.laterThan(lineup, index);
          rerun();
          continue;
        }
      }
      if (this.beats(index, best, bestEnd)) [best, bestEnd] = [index, this.end];
      this.end = bestEnd;
      if (!isLongest || mark !== ASK) return best;
      lineup = lineups.withoutRuleOf(lineup, lexemes[index] as Entry);
      rerun();
    }
    return UNDECIDED;
  }

  /** `read` by the matcher alone, from an index on. At the end of input it may give NO_MATCH. */
  protected matchEach(offset: number, lineup: number, from = 0, stops?: Stops): number {
    const { lexemes, lineups, isLongest } = this.lexicon;
    const isAtEnd = offset === this.piece.text.length;
    let [best, bestEnd] = [NO_MATCH, NO_MATCH];
    const initial = foldCase(codePointAt(this.piece.text, offset));
    let matchedRule: string | undefined | null = null;
    for (const index of lineups.contenders(lineup)) {
      const lexeme = lexemes[index] as Entry;
      // This spares a table of thousands of keywords nearly all its matches.
      if (lexeme.initial !== initial && lexeme.initial !== NONE) continue;
      if (index < from || lexeme.rule === matchedRule || (isAtEnd && !lexeme.empty)) continue;
      const end = this.consult(lexeme, offset, true, stops);
      if (end === NO_MATCH) continue;
      if (end < 0) return end;
      this.end = end;
      if (!isLongest) return index;
      if (this.beats(index, best, bestEnd)) [best, bestEnd] = [index, this.end];
      matchedRule = lexeme.rule;
    }
    this.end = bestEnd;
    return best;
  }

  /** Whether the lexeme just read wins over the best so far: by its length, or else by its place. */
  private beats(index: number, best: number, bestEnd: number): boolean {
    if (best === NO_MATCH) return true;
    if (isStray(this.lexicon.lexemes[index] as Entry)) return false;
    return this.end > bestEnd || (this.end === bestEnd && index < best);
  }

  /** Follows transitions up to a verdict, and sets `end`. Gives none if the text runs out first. */
  run(from: State, offset: number): Transition | undefined {
    const { automaton, marks } = this;
    const { text, isLast } = this.piece;
    const { columns } = automaton.alphabet;
    let state = from;
    let transition: Transition | undefined;
    let at = offset;
    let units = 1;
    for (; ; at += units) {
      units = 1;
      if (at === text.length) {
        transition = isLast ? automaton.transition(state, NONE) : automaton.settled(state);
        break;
      }
      const column = columns[unitAt(text, at)] as number;
      transition = column === 0 ? undefined : state.transitions?.[column];
      if (transition === undefined) {
        const codePoint = codePointAt(text, at);
        units = unitsOf(codePoint);
        transition = automaton.transition(state, codePoint);
      }
      if (transition.target === undefined) break;
      if (transition.marks !== undefined) moveMarks(marks, transition.marks, at);
      state = transition.target;
    }
    this.openState = transition === undefined ? state : undefined;
    this.end =
      transition === undefined || transition.end < 0
        ? offset
        : transition.end === HERE
          ? at
          : (marks[transition.end] as number);
    if (at - this.end > SHORT_LOOKAHEAD) this.reread += at - this.end;
    if (at + units > this.reach) this.reach = at + units;
    return transition;
  }

  protected rereads(offset: number): boolean {
    return (
      this.reread > MAX_REREADING * this.piece.text.length && offset + SHORT_LOOKAHEAD < this.reach
    );
  }

  startAt(offset: number, lineup: number): State {
    const { automaton, piece } = this;
    const { looksBehind } = automaton.alphabet;
    const previous = looksBehind
      ? previousAt(piece.text, offset, this.lexicon.conventions, piece.previous)
      : NONE;
    return automaton.start(lineup, previous);
  }

  /** The lexeme's end, by all that may run a rule's own code: the matcher, `within` and `when`. */
  private consult(lexeme: Entry, start: number, asksMatcher: boolean, stops?: Stops): number {
    const { context } = this;
    const { text } = this.piece;
    try {
      const shapeEnd = asksMatcher ? this.match(lexeme, start, stops) : this.end;
      if (shapeEnd < 0) return shapeEnd;
      const confirm = (): number => confirmedEnd(lexeme, text, start, shapeEnd, context);
      const end = lexeme.within ? inRule(this.lexicon.conventions, confirm, context) : confirm();
      if (end !== NO_MATCH && end < start + Number(!lexeme.empty)) {
        throw new GrammarError(MATCHES_EMPTY);
      }
      return end;
    } catch (error) {
      throw this.blamed(error, lexeme, start);
    }
  }

  /** The error from a rule's own code, with the rule and the place. */
  protected blamed(error: unknown, lexeme: Entry, start: number): unknown {
    const { id, conventions } = this.lexicon;
    const rule = lexeme.rule as string;
    const isOurs = error instanceof GrammarError && !("rule" in error);
    const thrown = isOurs ? ruleError({ id, mode: lexeme.modeName }, rule, error.message) : error;
    const origin = this.place?.origin ?? SOURCE_START;
    const locator = new Locator(this.piece.text, origin, conventions);
    const column = locator.moveTo(start);
    return blame(thrown, { rule, start: origin.offset + start, line: locator.line, column });
  }

  private match({ shape }: Entry, start: number, stops?: Stops): number {
    this.matcher ??= new Matcher(this.piece, this.lexicon.conventions);
    const { matcher } = this;
    matcher.setContext(this.context);
    const end = matcher.match(shape, start, stops);
    this.steps = matcher.steps;
    this.reach = Math.max(this.reach, matcher.reach);
    const lookahead = this.reach - start;
    if (lookahead < BOUNDED_LOOKAHEAD && this.steps > lookahead) {
      this.reread = Math.max(0, this.reread - REREADING_PER_STEP * this.steps);
    }
    this.automaton.earn(start - this.matched, this.steps);
    this.matched = Math.max(this.matched, start, end);
    return end;
  }
}
