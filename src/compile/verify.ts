// Holds a module's text to its dialect, on the inputs that take every transition of the automaton.

import { derivedInputs } from "../analysis/inputs/derived.js";
import type { Dialect } from "../core/dialect.js";
import { unlessThrown } from "../core/errors.js";
import type { Token } from "../core/token.js";
import type { Tokenize } from "./runtime/tokenizer.js";

export async function load(script: string): Promise<Tokenize<Token, Token>> {
  return (await import(`data:text/javascript,${encodeURIComponent(script)}`)).tokenize;
}

/** How many inputs the two agree on, up to the first on which they differ, if there is one. */
export function verify(
  dialect: Dialect,
  tokenize: Tokenize<Token, Token>,
): { agreed: number; differing?: string } {
  const shown = (tokens: Token[]): string =>
    JSON.stringify(tokens.map(({ value: _, ...rest }) => rest));
  let agreed = 0;
  for (const input of derivedInputs(dialect)) {
    const expected = unlessThrown(() => dialect.tokenize(input, { trivia: true }));
    // A rule's `value` has thrown, so there is nothing to compare.
    if (expected === undefined) continue;
    if (shown(tokenize(input, { trivia: true })) !== shown(expected)) {
      return { agreed, differing: input };
    }
    agreed++;
  }
  return { agreed };
}
