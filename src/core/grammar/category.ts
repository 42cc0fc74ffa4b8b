// Chooses a token's category for highlighters.

import type { Token } from "../token.js";
import { type Lexeme, parseLexeme } from "./lexeme.js";
import type { Shape } from "./shape.js";

// biome-ignore format: a list of names
export const CATEGORIES = ["keyword", "name", "number", "string", "symbol", "comment", "space", "invalid"] as const;

/** What a token is to a highlighter. */
export type Category = (typeof CATEGORIES)[number];

type InMode = Lexeme & { readonly modeName: string };

/** Finds a token's lexeme by its kind; and by its mode and its text, where rules of one kind differ. */
export function categorizer(
  lexemes: readonly InMode[],
): (token: Pick<Token, "kind" | "text">, mode?: string) => Category {
  const byKind = new Map<string, InMode[]>();
  for (const each of lexemes) {
    if (!byKind.get(each.kind)?.push(each)) byKind.set(each.kind, [each]);
  }
  return ({ kind, text }, mode) => {
    const alike = byKind.get(kind) ?? [];
    const [first] = alike;
    const differ = alike.some(({ category }) => category !== first?.category);
    if (!differ) return categoryOf(first, text);
    const inMode = alike.filter(({ modeName }) => modeName === mode);
    const likely = inMode.length > 0 ? inMode : alike;
    const own = likely.find((each) => parseLexeme(each, text, 0) === text.length);
    return categoryOf(own ?? likely[0], text);
  };
}

/** The category that the lexeme declares, or else the one that its text looks like. */
function categoryOf(lexeme: Lexeme | undefined, text: string): Category {
  if (lexeme?.category !== undefined) return lexeme.category;
  if (lexeme?.error !== undefined) return "invalid";
  if (/^[\s\p{White_Space}]+$/u.test(text)) return "space";
  if (lexeme?.skipped) return "comment";
  if (lexeme === undefined || !isFixed(lexeme.shape)) {
    if (/^[+-]?\.?\d/.test(text)) return "number";
    if (/^["'`]./s.test(text)) return "string";
    if (/^[\p{L}_$]/u.test(text)) return "name";
  }
  return /\p{L}/u.test(text) ? "keyword" : "symbol";
}

/** Whether it takes one of a few fixed texts, whatever it asks of what follows. */
function isFixed(shape: Shape): boolean {
  if ("parts" in shape) return shape.parts.every(isFixed);
  return ["text", "longest", "lookahead"].includes(shape.type);
}
