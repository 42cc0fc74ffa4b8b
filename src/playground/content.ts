import type { Language } from "../dialects/ids.js";

/** What the command embeds in the page, as JSON. */
export type Content = Record<Language, { page: string; sample: string }>;
