// What a token can be to a highlighter.

// biome-ignore format: a list of names
export const CATEGORIES = ["keyword", "name", "number", "string", "symbol", "comment", "space", "invalid"] as const;

/** What a token is to a highlighter. */
export type Category = (typeof CATEGORIES)[number];
