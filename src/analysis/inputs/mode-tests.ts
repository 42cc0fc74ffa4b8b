// Texts that show which mode a lexer is in, and what it takes the last token for. Two rules may make
// the same token and differ only in what they let follow, as `return` and a name do before a `/`.
import type { Lexicon } from "../../core/engine/lexicon.js";
import { IN_MAIN, withMode } from "../../core/engine/modes.js";
import { type LexState, lexState } from "../../core/lexer-state.js";
import { stepsOf } from "../automaton/steps.js";
import type { Routes } from "./routes.js";

const MAX_TRIED = 5000;
const SPACE = 32;

/** A few texts, such that any two such states read one of them differently, if two tokens can show that. */
export function modeTestsOf(routes: Routes): string[] {
  const { lexicon } = routes.model;
  const states = [...new Set(lexicon.lexemes.map(({ mode }) => mode))].flatMap((mode) =>
    lexicon.lineups.lastKinds.map((_, last) =>
      lexState(lexicon.initial, withMode(IN_MAIN, mode), last, undefined),
    ),
  );
  const tokens = [...new Set([...routes.examples.values()].flatMap(({ token }) => token || []))];
  const modeTests: string[] = [];
  let readings = states.map(() => "");
  let tried = 0;
  for (const first of ["", ...tokens]) {
    for (const second of tokens) {
      const distinguished = new Set(readings).size;
      if (distinguished === states.length || ++tried > MAX_TRIED) return modeTests;
      const longer = states.map(
        (state, at) => readings[at] + reading(lexicon, state, first + second),
      );
      if (new Set(longer).size === distinguished) continue;
      modeTests.push(first + second);
      readings = longer;
    }
  }
  return modeTests;
}

function reading(lexicon: Lexicon, state: LexState, text: string): string {
  const steps = [...stepsOf(lexicon, { text, previous: SPACE, isLast: true }, state)];
  return `;${steps.flatMap(({ lexeme, end }) => (!lexeme || lexeme.skipped ? [] : `${lexeme.kind} ${end}`))}`;
}
