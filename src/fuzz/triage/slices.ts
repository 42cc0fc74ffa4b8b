// An input cut into its tokens and what lies between them, so that whole tokens can be taken out.
import { isEmpty } from "../comparison/alignment.js";
import type { FuzzToken } from "../lexers/outcome.js";

export interface Slice {
  text: string;
  /** As in `kindsOf`, without the first space. Empty between tokens. */
  kinds: string;
}

/** The kinds and error codes, in a form in which one list can be sought in another. */
export function kindsOf(tokens: readonly FuzzToken[]): string {
  const withText = tokens.filter((token) => !isEmpty(token));
  return ` ${withText.map(({ kind, error }) => `${kind}:${error} `).join("")}`;
}

export function slicesOf(input: string, tokens: readonly FuzzToken[]): Slice[] {
  const slices: Slice[] = [];
  let at = 0;
  const take = (end: number, kinds: string): void => {
    if (end > at) slices.push({ text: input.slice(at, end), kinds });
    at = Math.max(at, end);
  };
  for (const token of tokens) {
    take(token.start ?? 0, "");
    take(token.end ?? 0, kindsOf([token]).slice(1));
  }
  take(input.length, "");
  return slices;
}

export const joined = (slices: readonly Slice[]): Slice => ({
  text: slices.map(({ text }) => text).join(""),
  kinds: ` ${slices.map(({ kinds }) => kinds).join("")}`,
});
