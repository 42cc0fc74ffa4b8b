// Finds where a grammar rejects a text: at an Invalid token, or at a mode that is never closed.

import type { Dialect } from "../../core/dialect.js";
import { unlessThrown } from "../../core/errors.js";
import type { FuzzToken } from "../lexers/outcome.js";

export const isError = ({ kind, error }: FuzzToken): boolean =>
  kind === "Invalid" || error !== undefined;

interface Rejection {
  code: string;
  start: number;
  end: number;
}

/** The first error in a text. A grammar whose own code throws on it shows that as a crash. */
function rejectionOf(input: string, grammar: Dialect | undefined): Rejection | undefined {
  // Most lexers leave an open bracket to the parser.
  return unlessThrown(() => grammar?.diagnose(input))?.find(
    ({ severity, code }) => severity === "error" && code !== "unclosed-bracket",
  );
}

/** The first error among a text's tokens, by index. That of an open mode is the token that opens it. */
export function firstError(
  tokens: readonly FuzzToken[],
  input: string,
  grammar: Dialect | undefined,
): { index: number; code: string } | undefined {
  const index = tokens.findIndex(isError);
  if (index >= 0) return { index, code: tokens[index]?.error ?? "an error" };
  const open = rejectionOf(input, grammar);
  if (open === undefined) return undefined;
  return { index: tokens.filter(({ start = 0 }) => start < open.start).length, code: open.code };
}

const MAX_REPAIRS = 8;

/** The text with its errors cut out, as far as a few cuts go. */
export function withoutErrors(input: string, grammar: Dialect): string {
  let text = input;
  for (let count = 0; count < MAX_REPAIRS; count++) {
    const error = rejectionOf(text, grammar);
    if (error === undefined) break;
    // Whole characters are cut. An empty error, such as a bad dedent, takes the one before it.
    const head = text.slice(0, error.start);
    text = (error.end > error.start ? head : head.replace(/.$/su, "")) + text.slice(error.end);
  }
  return text;
}
