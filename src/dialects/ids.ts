// The ids of the built-in dialects, which the twins need too. The rest is in registry.ts.
import type { ChronosToken } from "./chronos/kinds.js";
import type { FoolangToken } from "./foolang/kinds.js";
import type { RouteToken } from "./route/kinds.js";
import type { SegmentToken } from "./segment/kinds.js";
import type { UexlToken } from "./uexl/kinds.js";

/** The ids of each language, oldest first. */
export const languages = {
  route: ["route"],
  uexl: ["uexl", "uexl-2026"],
  chronos: ["chronos", "chronos-extended"],
  segment: ["segment", "segment-2026"],
  foolang: ["foolang", "foolang-2024"],
} as const;

export type Language = keyof typeof languages;
export const languageNames = Object.keys(languages) as Language[];

export type IdOf<L extends Language> = (typeof languages)[L][number];
/** The id of a built-in dialect. */
export type DialectId = IdOf<Language>;

/** The ids of all built-in dialects. */
export const dialectIds: readonly DialectId[] = Object.freeze(Object.values(languages).flat());

interface LanguageTokens {
  route: RouteToken;
  uexl: UexlToken;
  chronos: ChronosToken;
  segment: SegmentToken;
  foolang: FoolangToken;
}

/** The token union of a built-in dialect. */
export type TokenOfId<Id extends DialectId> = {
  [L in Language]: Id extends IdOf<L> ? LanguageTokens[L] : never;
}[Language];

export function assertDialectId(id: string): asserts id is DialectId {
  if (!dialectIds.some((known) => known === id)) {
    throw new RangeError(
      `Unknown dialect ${JSON.stringify(id)}. The dialects are: ${dialectIds.join(", ")}.`,
    );
  }
}

export const languageOf = (id: DialectId): Language =>
  languageNames.find((name) => languages[name].some((own) => own === id)) as Language;
