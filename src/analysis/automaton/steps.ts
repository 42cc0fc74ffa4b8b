// Runs a dialect's own rules over a text, and shows the lexer's state at every step.
import type { Entry } from "../../core/engine/entry.js";
import type { Lexicon } from "../../core/engine/lexicon.js";
import { type Piece, UNDECIDED } from "../../core/engine/matcher.js";
import { Scanner } from "../../core/engine/scanner.js";
import type { LexState } from "../../core/lexer-state.js";

export interface Step {
  /** None for the last step, which only tells where the lexer has stopped, and in what state. */
  readonly lexeme: Entry | undefined;
  readonly start: number;
  readonly end: number;
  readonly before: LexState;
}

/** The steps, trivia included, as far as the piece decides them. If a rule throws, the last is missing. */
export function* stepsOf(lexicon: Lexicon, piece: Piece, from = lexicon.initial): Generator<Step> {
  const scanner = new Scanner(lexicon, piece);
  for (let [start, before] = [0, from]; ; [start, before] = [scanner.end, scanner.state]) {
    let index = UNDECIDED;
    try {
      index = scanner.step(start, before);
    } catch {
      return;
    }
    const lexeme = lexicon.lexemes[index];
    yield { lexeme, start, end: lexeme ? scanner.end : start, before };
    if (lexeme === undefined) return;
  }
}
