import type { Token } from "../core/token.js";

/** What a token of a built-in dialect is to a highlighter. */
export type Category =
  "invalid" | "space" | "comment" | "string" | "number" | "keyword" | "name" | "symbol";

const byKind: [RegExp, Category][] = [
  [/^Invalid$/, "invalid"],
  [/^(Whitespace|Delimiter|ByteOrderMark)$/, "space"],
  [/comment/i, "comment"],
  [/string/i, "string"],
  [/number|INTEGER|FLOAT|PartialSpecial/i, "number"],
  [/^(IDENT|Identifier|Word|WORD)$/, "name"],
];

export function categoryOf({ kind, text }: Pick<Token, "kind" | "text">): Category {
  const known = byKind.find(([kinds]) => kinds.test(kind));
  return known?.[1] ?? (/\p{L}/u.test(text) ? "keyword" : "symbol");
}
