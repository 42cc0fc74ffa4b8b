// Texts that show which mode a lexer is in. Two rules may make the same token and differ only in the
// mode that follows, as `return` and a name do before a `/`.
import type { Entry, Lexicon } from "../../core/engine/lexicon.js";
import { IN_MAIN, modesAfter, withMode } from "../../core/engine/modes.js";
import { Scanner } from "../../core/engine/scanner.js";
import type { Routes } from "./routes.js";

const MAX_TRIED = 5000;
const SPACE = 32;

/** A few texts, such that any two modes read one of them differently, if two tokens can show that. */
export function modeTestsOf(routes: Routes): string[] {
  const { lexicon } = routes.model;
  const modes = [...new Set(lexicon.lexemes.map(({ mode }) => mode))];
  const tokens = [...new Set([...routes.examples.values()].map(({ token }) => token))];
  const modeTests: string[] = [];
  let readings = modes.map(() => "");
  let tried = 0;
  for (const first of ["", ...tokens]) {
    for (const second of tokens) {
      const distinguished = new Set(readings).size;
      if (distinguished === modes.length || ++tried > MAX_TRIED) return modeTests;
      const longer = modes.map((mode, at) => readings[at] + reading(lexicon, mode, first + second));
      if (new Set(longer).size === distinguished) continue;
      modeTests.push(first + second);
      readings = longer;
    }
  }
  return modeTests;
}

function reading(lexicon: Lexicon, mode: number, text: string): string {
  const scanner = new Scanner(lexicon, { text, previous: SPACE, isLast: true });
  let modes = withMode(IN_MAIN, mode);
  let tokens = ";";
  try {
    for (let at = 0; at < text.length; at = scanner.end) {
      const lexeme = lexicon.lexemes[scanner.read(at, modes.mode)] as Entry;
      modes = modesAfter(lexeme, modes, at, scanner.end);
      if (!lexeme.skipped) tokens += `${lexeme.kind} ${scanner.end},`;
    }
  } catch {
    // A rule's own code has thrown, and the tokens before that must do.
  }
  return tokens;
}
