// Runs a dialect's own rules over a text, and shows the lexer's state at every step.

import type { Entry } from "../../core/engine/entry.js";
import type { Lexicon } from "../../core/engine/lexicon.js";
import type { Piece } from "../../core/engine/piece.js";
import { Scanner } from "../../core/engine/scanner/scanner.js";
import { unlessThrown } from "../../core/errors.js";
import type { LexState } from "../../core/lexer-state.js";

export interface LexerStep {
  /** None for the last step, which only tells where the lexer has stopped, and in what state. */
  readonly lexeme: Entry | undefined;
  readonly start: number;
  readonly end: number;
  readonly before: LexState;
}

/** The steps, trivia included, as far as the piece decides them. If a rule throws, the last is missing. */
export function* stepsOf(
  lexicon: Lexicon,
  piece: Piece,
  from = lexicon.initial,
): Generator<LexerStep> {
  const scanner = new Scanner(lexicon, piece);
  for (let [start, before] = [0, from]; ; ) {
    const next = unlessThrown(() => scanner.tryStep(start, before));
    if (next === undefined) return;
    if (next.type === "undecided" || next.index === lexicon.lexemes.length)
      return yield { lexeme: undefined, start, end: start, before };
    yield { lexeme: lexicon.lexemes[next.index], start, end: next.end, before };
    [start, before] = [next.end, next.state];
  }
}
