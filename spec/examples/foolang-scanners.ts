// Two things that a Foolang parser needs from its scanner.
import { type Dialect, type Lexer, P, type Parser, type Token } from "twinlex";
import { foolang, foolang2024 } from "twinlex/foolang";

const scanners = new Map<string, Dialect>([
  ["foolang_v1", foolang],
  ["foolang_2024", foolang2024],
]);

/** Tokenizes a file in which each `syntax: name` chooses the scanner for what follows it. */
export function tokenizeWithMarkers(source: string): Token[] {
  const lexer: Lexer = foolang.lexer(source);
  const tokens: Token[] = [];
  for (const token of lexer) {
    if (token.kind !== "KEYWORD" || token.text !== "syntax:") {
      tokens.push(token);
      continue;
    }
    const scanner = scanners.get(lexer.next()?.text ?? "");
    if (scanner === undefined) {
      throw new SyntaxError(
        `${token.line}:${token.column}: syntax must be ${[...scanners.keys()].join(" or ")}`,
      );
    }
    lexer.switchTo(scanner);
  }
  return tokens;
}

export type Phrase =
  | { type: "declaration"; name: string; ofType: string; annotation: string | null }
  | { type: "comparison"; left: string | Phrase; operator: string; right: string };

const { kind } = foolang;
const word = kind("WORD").map(({ text }) => text);

// `trivia` yields the text that it skipped, which is how a parser can see spacing.
const space = foolang.trivia.assert((skipped) => skipped !== "", "a space");
const noSpace = foolang.trivia.assert((skipped) => skipped === "", "no space");

/** `<finalize>`: `<` has space only on its left, and `>` has none on its left. */
const annotation = word.wrap(
  P.seq(space, kind("SIGIL", "<"), noSpace),
  P.seq(noSpace, kind("SIGIL", ">")),
);

const declaration = P.seqMap(
  word,
  kind("SIGIL", "::").then(word),
  annotation.fallback(null),
  (name, ofType, annotation): Phrase => ({ type: "declaration", name, ofType, annotation }),
);

const comparison = P.seqMap(
  declaration.or(word),
  kind("SIGIL", ["<", ">"]),
  word,
  (left, { text }, right): Phrase => ({ type: "comparison", left, operator: text, right }),
);

export const phrase: Parser<Phrase> = comparison.or(declaration);
