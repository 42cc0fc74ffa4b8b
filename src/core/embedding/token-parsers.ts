// A dialect's tokens as Parsimmon parsers: `token`, `kind` and `trivia`.
import { quote } from "../diagnostics/printable.js";
import type { Language } from "../drivers/reader.js";
import type { Lexicon } from "../engine/lexicon.js";
import type { Lexeme } from "../grammar/lexeme.js";
import { hostInput } from "../host-input.js";
import { P, type Parser, success } from "../parsimmon.js";
import type { Token } from "../token.js";
import { notesOn } from "./readings.js";

export const END_OF_INPUT = "the end of input";

/** A token, or a wish for one, in the words of a diagnostic: `IDENT "x"`. */
export function inTokenWords(lexicon: Lexicon, kind: string, text: string | undefined): string {
  if (kind === lexicon.end?.kind) return END_OF_INPUT;
  return text === undefined ? kind : `${kind} ${quote(text)}`;
}

function nextTokenIf(
  language: Language,
  expected: string[],
  accepts: (token: Token) => boolean,
): Parser<Token> {
  return P<Token>((input, offset) => {
    const notes = notesOn(hostInput(input));
    const reading = notes.readerOf(language).readFrom(offset);
    const { token, start } = reading;
    if (token !== undefined && accepts(token)) {
      reading.reader.take(reading, token.end);
      return success(token.end, token);
    }
    if (start >= (notes.refused?.start ?? 0)) notes.refused = reading;
    return P.makeFailure(start, expected);
  });
}

export function tokenParser(language: Language): Parser<Token> {
  return nextTokenIf(language, ["a token"], (token) => token.text !== "");
}

export function kindParser(
  language: Language,
  kinds: readonly string[],
  texts: readonly string[] | undefined,
): Parser<Token> {
  const { lexicon } = language;
  const expected = kinds.flatMap((kind) => {
    const spelling = spellingOfKind(lexicon, kind);
    return (texts ?? [spelling]).map((text) => inTokenWords(lexicon, kind, text));
  });
  return nextTokenIf(
    language,
    expected,
    ({ kind, text }) => kinds.includes(kind) && (texts?.includes(text) ?? true),
  );
}

/** The one text that tokens of a kind can have, if there is just one. */
function spellingOfKind(lexicon: Lexicon, kind: string): string | undefined {
  const lexemes = significantLexemes(lexicon);
  const [first, ...others] = lexemes.filter((each) => each.kind === kind);
  if (first === undefined) {
    const kinds = [...new Set(lexemes.map((each) => each.kind))].join(", ");
    throw new RangeError(`Dialect "${lexicon.id}" has no kind "${kind}". Its kinds are: ${kinds}.`);
  }
  return others.length === 0 ? first.spelling : undefined;
}

export function triviaParser(language: Language): Parser<string> {
  return P<string>((input, offset) => {
    const end = notesOn(hostInput(input)).readerOf(language).skipFrom(offset);
    return P.makeSuccess(end, input.slice(offset, end));
  });
}

export function significantLexemes({ lexemes, end }: Lexicon): Lexeme[] {
  return [...lexemes.filter(({ skipped }) => !skipped), ...(end ? [end] : [])];
}
