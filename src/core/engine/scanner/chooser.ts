// Chooses the lexeme that wins at an offset, and finds where it ends. It asks the automaton first,
// and the matcher or a rule's own code only where the automaton cannot tell.
import { type ContextArgument, inRule } from "../../combinators/scope.js";
import { blame, GrammarError } from "../../errors.js";
import { confirmedEnd, needsNoConfirming } from "../../grammar/rules/lexeme.js";
import { MATCHES_EMPTY, ruleError } from "../../grammar/rules/rule-set.js";
import { NO_MATCH } from "../../parsimmon.js";
import { Locator, type Origin, SOURCE_START } from "../../positions.js";
import { codePointAt, foldCase, NONE } from "../../unicode.js";
import type { Paused } from "../automaton/dense-table.js";
import type { Matched, Runner, Undecided, Verdict } from "../automaton/runner.js";
import { type Entry, isStray } from "../entry.js";
import type { Lexicon } from "../lexicon.js";
import { Matcher, type MatchResult, type StopTest } from "../matcher/matcher.js";
import type { Piece } from "../piece.js";

export type Choice = Matched | Undecided;

/** Where a piece lies in its source. Asked only for an error. */
export interface PieceOrigin {
  readonly origin: Origin;
}

export class Chooser {
  private matcher: Matcher | undefined = undefined;

  constructor(
    private readonly lexicon: Lexicon,
    private readonly piece: Piece,
    private readonly runner: Runner,
    private readonly place?: PieceOrigin,
  ) {}

  /** The winner of a lineup at an offset within the text. The dense table may have begun to read it. */
  choose(offset: number, lineup: number, context: ContextArgument, paused?: Paused): Choice {
    const { runner } = this;
    // The dense table keeps no marks, so a lexeme that has any is read again.
    const goesOn = paused?.state.markCount === 0;
    // The stray lexeme takes any character, so there is a winner.
    if (!goesOn && runner.rereads(offset)) return this.matchEach(offset, lineup, context) as Choice;
    const verdict = goesOn ? runner.run(paused.state, paused.at) : this.verdictAt(offset, lineup);
    return verdict.type === "matched" && needsNoConfirming(this.entry(verdict.index))
      ? verdict
      : this.settle(verdict, offset, lineup, context);
  }

  /** The winner at the end of the source, where only a rule with `empty` can match. */
  chooseAtEnd(lineup: number, context: ContextArgument): Matched | undefined {
    return this.matchEach(this.piece.text.length, lineup, context) as Matched | undefined;
  }

  /** Lets a lexeme's own code or the matcher have its say, and narrows the lineup until one wins. */
  private settle(first: Verdict, offset: number, whole: number, context: ContextArgument): Choice {
    const { lineups, isLongest } = this.lexicon;
    let lineup = whole;
    let best: Matched | undefined;
    for (let verdict = first; ; verdict = this.verdictAt(offset, lineup)) {
      const answer =
        verdict.type === "gaveUp" ? this.race(offset, lineup, context, verdict.index) : verdict;
      if (answer.type === "undecided") return answer;
      if (answer.type === "chosen") return this.better(best, answer.winner);
      const lexeme = this.entry(answer.index);
      const known = answer.type === "matched" ? answer.end : undefined;
      const end = this.consult(lexeme, offset, context, known);
      if (typeof end !== "number") return this.undecided();
      if (end === NO_MATCH) {
        const { index } = lexeme;
        lineup = isLongest ? lineups.without(lineup, index) : lineups.laterThan(lineup, index);
        continue;
      }
      best = this.better(best, { type: "matched", index: lexeme.index, end });
      if (!isLongest || answer.type === "matched") return best;
      lineup = lineups.withoutRuleOf(lineup, lexeme);
    }
  }

  /**
   * The automaton has given up, so the matcher chooses. But the matcher's work on a long token earns
   * the automaton the credit to learn it, so the automaton may yet come to a verdict first.
   */
  private race(
    offset: number,
    lineup: number,
    context: ContextArgument,
    from: number,
  ): Verdict | { readonly type: "chosen"; readonly winner: Matched } {
    let verdict: Verdict | undefined;
    const automatonTakesOver = (steps: number): boolean => {
      this.runner.automaton.earn(0, steps);
      verdict = this.verdictAt(offset, lineup);
      return verdict.type !== "gaveUp";
    };
    const winner = this.matchEach(offset, lineup, context, from, automatonTakesOver);
    if (winner === undefined) return verdict as Verdict;
    return winner.type === "matched" ? { type: "chosen", winner } : winner;
  }

  /** Chooses by the matcher alone, from an index on. Gives none if nothing matches, or if it is stopped. */
  private matchEach(
    offset: number,
    lineup: number,
    context: ContextArgument,
    from = 0,
    stops?: StopTest,
  ): Choice | undefined {
    const { lineups, isLongest } = this.lexicon;
    const isAtEnd = offset === this.piece.text.length;
    const initial = foldCase(codePointAt(this.piece.text, offset));
    let best: Matched | undefined;
    let matchedRule: string | undefined | null = null;
    for (const index of lineups.contenders(lineup)) {
      const lexeme = this.entry(index);
      // Of a table of thousands of keywords, only those that begin with this character are tried.
      if (lexeme.initial !== initial && lexeme.initial !== NONE) continue;
      if (index < from || lexeme.rule === matchedRule || (isAtEnd && !lexeme.empty)) continue;
      const end = this.consult(lexeme, offset, context, undefined, stops);
      if (end === NO_MATCH) continue;
      if (typeof end !== "number") return end === "stopped" ? undefined : this.undecided();
      best = this.better(best, { type: "matched", index, end });
      if (!isLongest) break;
      matchedRule = lexeme.rule;
    }
    return best;
  }

  /** The longer of two matches, or on a tie the earlier lexeme. A stray character loses to any rule. */
  private better(best: Matched | undefined, next: Matched): Matched {
    if (best === undefined) return next;
    if (isStray(this.entry(next.index))) return best;
    return next.end > best.end || (next.end === best.end && next.index < best.index) ? next : best;
  }

  /**
   * The lexeme's end, by all that may run its own code: the matcher, unless its shape's end is
   * `known`; `within`; and `when`.
   */
  private consult(
    lexeme: Entry,
    start: number,
    context: ContextArgument,
    known?: number,
    stops?: StopTest,
  ): MatchResult {
    const { text } = this.piece;
    try {
      const shapeEnd = known ?? this.match(lexeme, start, context, stops);
      if (typeof shapeEnd !== "number" || shapeEnd === NO_MATCH) return shapeEnd;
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

  private match(
    { shape }: Entry,
    start: number,
    context: ContextArgument,
    stops?: StopTest,
  ): MatchResult {
    this.matcher ??= new Matcher(this.piece, this.lexicon.conventions);
    this.matcher.setContext(context);
    const end = this.matcher.tryMatch(shape, start, stops);
    this.runner.countMatch(start, typeof end === "number" ? end : start, this.matcher);
    return end;
  }

  /** The error from a rule's own code, with the rule and the place. */
  blamed(error: unknown, lexeme: Entry, start: number): unknown {
    const { id, conventions } = this.lexicon;
    const rule = lexeme.rule as string;
    const isOurs = error instanceof GrammarError && !("rule" in error);
    const thrown = isOurs ? ruleError({ id, mode: lexeme.modeName }, rule, error.message) : error;
    const origin = this.place?.origin ?? SOURCE_START;
    const locator = new Locator(this.piece.text, origin, conventions);
    const column = locator.moveTo(start);
    return blame(thrown, { rule, start: origin.offset + start, line: locator.line, column });
  }

  private verdictAt(offset: number, lineup: number): Verdict {
    return this.runner.run(this.runner.startAt(offset, lineup), offset);
  }

  private undecided(): Undecided {
    return { type: "undecided", openState: undefined, steps: this.matcher?.steps ?? 0 };
  }

  private entry(index: number): Entry {
    return this.lexicon.lexemes[index] as Entry;
  }
}
