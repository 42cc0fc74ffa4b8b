// What tokens are called. The field `expected` has their *names*, such as `IDENT` or `EQ "="`, for
// programs to go by. A message has their *labels*, which are for the language's own users.
import { quote } from "../diagnostics/printable.js";
import type { Lexicon } from "../engine/lexicon.js";

export const END_OF_INPUT = "the end of input";

export function tokenName(lexicon: Lexicon, kind: string, text: string | undefined): string {
  if (kind === lexicon.end?.kind) return END_OF_INPUT;
  return text ? `${kind} ${quote(text)}` : kind;
}

export function labelOf({ lexemes, wording }: Lexicon, name: string): string | undefined {
  const { kind, spelling } =
    lexemes.find((each) => name === each.kind || name.startsWith(`${each.kind} "`)) ?? {};
  if (kind === undefined) return undefined;
  const text = name.slice(kind.length + 1);
  const { labels = {} } = wording;
  if (!Object.hasOwn(labels, kind)) return text === quote(kind) ? text : undefined;
  const isFixed = lexemes.every((each) => each.kind !== kind || each.spelling === spelling);
  const isBlank = /^("( |\\[nrt])*")?$/.test(text);
  return isBlank || (spelling && isFixed) ? labels[kind] : `${labels[kind]} ${text}`;
}
