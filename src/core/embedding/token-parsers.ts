// A dialect's tokens as Parsimmon parsers: `token`, `kind` and `trivia`.

import { Wishes } from "../combinators/expected.js";
import { type Gate, gated, type Run } from "../combinators/run.js";
import { quote } from "../diagnostics/printable.js";
import type { Lexicon } from "../engine/lexicon.js";
import type { Lexeme } from "../grammar/lexeme.js";
import { fromStep } from "../grammar/pattern.js";
import { NO_MATCH, type Parser } from "../parsimmon.js";
import type { Token } from "../token.js";
import { type Reading, readerFor } from "./readings.js";

export const END_OF_INPUT = "the end of input";

/** A token, or a wish for one, in the words of a diagnostic: `IDENT "x"`. */
export function inTokenWords(lexicon: Lexicon, kind: string, text: string | undefined): string {
  if (kind === lexicon.end?.kind) return END_OF_INPUT;
  return text === undefined ? kind : `${kind} ${quote(text)}`;
}

/** Admits the lexemes of one dialect that are marked at their index. */
class TokenGate implements Gate {
  constructor(
    private readonly lexicon: Lexicon,
    private readonly accepted: readonly boolean[],
    private readonly wishes: Wishes,
  ) {}

  admits(run: Run, at: number): boolean {
    const reading = readerFor(run, this.lexicon).readFrom(at);
    return this.accepted[reading.index] === true || this.refuse(run, reading);
  }

  refuse(run: Run, reading: Reading): false {
    reading.reader.notes.refuse(reading);
    run.fail(reading.start, this.wishes);
    return false;
  }

  or(other: Gate | undefined): Gate | undefined {
    if (!(other instanceof TokenGate) || other.lexicon !== this.lexicon) return undefined;
    const accepted = this.accepted.map((each, index) => each || other.accepted[index] === true);
    const wishes = other.wishes.addedTo(this.wishes);
    return wishes.areKept ? new TokenGate(this.lexicon, accepted, wishes) : undefined;
  }
}

function nextTokenIf(
  lexicon: Lexicon,
  expected: string[],
  accepts: (lexeme: Lexeme) => boolean,
  texts?: readonly string[],
): Parser<Token> {
  const { lexemes, end } = lexicon;
  const accepted = lexemes.map(accepts);
  accepted.push(end !== undefined && accepts(end));
  const gate = new TokenGate(lexicon, accepted, new Wishes(expected));
  return fromStep(
    gated(gate, (run, at) => {
      const reader = readerFor(run, lexicon);
      const reading = reader.readFrom(at);
      if (accepted[reading.index] === true && (texts?.includes(reader.textOf(reading)) ?? true)) {
        run.value = reader.take(reading);
        return reading.end;
      }
      gate.refuse(run, reading);
      return NO_MATCH;
    }),
  );
}

export function tokenParser(lexicon: Lexicon): Parser<Token> {
  return nextTokenIf(lexicon, ["a token"], (lexeme) => lexeme !== lexicon.end);
}

export function kindParser(
  lexicon: Lexicon,
  kinds: readonly string[],
  texts: readonly string[] | undefined,
): Parser<Token> {
  const expected = kinds.flatMap((kind) => {
    const spelling = spellingOfKind(lexicon, kind);
    return (texts ?? [spelling]).map((text) => inTokenWords(lexicon, kind, text));
  });
  return nextTokenIf(lexicon, expected, ({ kind }) => kinds.includes(kind), texts);
}

/** The one text that tokens of a kind can have, if there is just one. */
function spellingOfKind(lexicon: Lexicon, kind: string): string | undefined {
  const [first, second] = lexicon.lexemes.filter((each) => each.kind === kind && !each.skipped);
  if (kind === lexicon.end?.kind) return undefined;
  if (first === undefined) {
    const kinds = [...new Set(significantLexemes(lexicon).map((each) => each.kind))].join(", ");
    throw new RangeError(`Dialect "${lexicon.id}" has no kind "${kind}". Its kinds are: ${kinds}.`);
  }
  return second === undefined ? first.spelling : undefined;
}

export function triviaParser(lexicon: Lexicon): Parser<string> {
  return fromStep((run, at) => {
    const end = readerFor(run, lexicon).skipFrom(at);
    run.value = run.input.slice(at, end);
    return end;
  });
}

export function significantLexemes({ lexemes, end }: Lexicon): Lexeme[] {
  return [...lexemes.filter(({ skipped }) => !skipped), ...(end ? [end] : [])];
}
