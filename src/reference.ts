// The entry `twinlex/reference`: the twins.
import type { Token } from "./core/token.js";
import { tokenizeChronos } from "./dialects/chronos/reference.js";
import { tokenizeFoolang } from "./dialects/foolang/reference.js";
import { assertDialectId, type DialectId, languageOf, type TokenOfId } from "./dialects/ids.js";
import type { TriviaToken } from "./dialects/reference-cursor.js";
import { tokenizeRoute } from "./dialects/route/reference.js";
import type { SegmentOptions } from "./dialects/segment/kinds.js";
import { segmentTokenizer } from "./dialects/segment/reference.js";
import { tokenizeUexl } from "./dialects/uexl/reference.js";

/** The twin of a dialect: a plain lexer that shares no logic with the grammar. */
export interface Reference<T extends Token = Token> {
  /** The id of the dialect whose twin it is. */
  readonly id: DialectId;
  tokenize(source: string, options?: { trivia?: false }): T[];
  /** With `trivia: true`, skipped text comes as tokens too, and the texts join to the source. */
  tokenize(source: string, options?: { trivia?: boolean }): (T | TriviaToken)[];
}

type Tokenizer = (source: string, trivia: boolean) => Token[];

/** The twin of a built-in dialect. Only `segment` and `segment-2026` take options. */
export function reference<Id extends DialectId>(
  id: Id,
  options?: SegmentOptions,
): Reference<TokenOfId<Id>>;
export function reference(id: string, options?: SegmentOptions): Reference;
export function reference(id: string, options: SegmentOptions = {}): Reference {
  assertDialectId(id);
  assertKnownOptions(id, options);
  const tokenizer = tokenizerOf(id, options);
  return {
    id,
    tokenize(source: string, { trivia = false }: { trivia?: boolean } = {}): Token[] {
      if (typeof source !== "string") {
        const found = source === null ? "null" : typeof source;
        throw new TypeError(`The source must be a string, not ${found}.`);
      }
      return tokenizer(source, trivia);
    },
  };
}

function tokenizerOf(id: DialectId, options: SegmentOptions): Tokenizer {
  switch (languageOf(id)) {
    case "route":
      return tokenizeRoute;
    case "uexl":
      return (source, trivia) => tokenizeUexl(source, trivia, id === "uexl-2026");
    case "chronos":
      return (source, trivia) => tokenizeChronos(source, trivia, id === "chronos-extended");
    case "segment":
      return segmentTokenizer(options, id === "segment-2026");
    case "foolang":
      return (source, trivia) => tokenizeFoolang(source, trivia, id === "foolang-2024");
  }
}

function assertKnownOptions(id: DialectId, options: SegmentOptions): void {
  if (typeof options !== "object" || options === null) {
    throw new TypeError("The options must be an object.");
  }
  const known = languageOf(id) === "segment" ? ["specials", "delimiters"] : [];
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined || known.includes(name)) continue;
    const takes = known.length === 0 ? "no options" : `only ${known.join(" and ")}`;
    throw new RangeError(`The dialect "${id}" takes ${takes}, but was given "${name}".`);
  }
}
