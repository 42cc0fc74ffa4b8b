// A dialect's tokens as Parsimmon parsers: `token`, `kind`, `trivia` and `leadingTrivia`.
import { Expected } from "../combinators/expected.js";
import { type FirstSet, type Run, startingWith } from "../combinators/run.js";
import { positionOf, type Reading } from "../combinators/token-source.js";
import type { Lexicon } from "../engine/lexicon.js";
import { fromStep } from "../grammar/patterns/pattern.js";
import type { Lexeme } from "../grammar/rules/lexeme.js";
import { NO_MATCH, type Parser } from "../parsimmon.js";
import type { Token } from "../token.js";
import { nextReading, sourceFor } from "./dialect-source.js";
import { tokenName } from "./token-names.js";

/** A set of one dialect's lexemes: `accepted` is true at the index of each. */
class LexemeSet implements FirstSet {
  constructor(
    private readonly lexicon: Lexicon,
    private readonly accepted: readonly boolean[],
    private readonly expected: Expected,
  ) {}

  admits(run: Run, at: number): boolean {
    const reading = nextReading(run, this.lexicon, at);
    // Under `complete` no option may be skipped, as each must run to offer its tokens.
    if (this.accepted[reading.index] === true || run.parse.completer) return true;
    this.refuse(run, reading);
    return false;
  }

  refuse(run: Run, reading: Reading): void {
    const { furthest } = run.parse;
    const position = positionOf(reading);
    if (position >= furthest.refusedAt) {
      furthest.refused = reading;
      furthest.refusedAt = position;
    }
    run.fail(position, this.expected);
  }

  or(other: FirstSet | undefined): FirstSet | undefined {
    if (!(other instanceof LexemeSet) || other.lexicon !== this.lexicon) return undefined;
    const accepted = this.accepted.map((each, index) => each || other.accepted[index] === true);
    const expected = other.expected.addedTo(this.expected);
    return expected.isKept ? new LexemeSet(this.lexicon, accepted, expected) : undefined;
  }
}

/** A kind that a parser takes, with the one text that it must then have, if there is one. */
type Wanted = readonly [kind: string, text: string | undefined];

function nextTokenIf(
  lexicon: Lexicon,
  names: string[],
  accepts: (lexeme: Lexeme) => boolean,
  wanted: readonly Wanted[] = [],
  texts?: readonly string[],
): Parser<Token> {
  const { lexemes, end } = lexicon;
  const accepted = lexemes.map(accepts);
  accepted.push(end !== undefined && accepts(end));
  const set = new LexemeSet(lexicon, accepted, new Expected(names));
  return fromStep(
    startingWith(set, (run, at) => {
      const reading = nextReading(run, lexicon, at);
      const { source } = reading;
      let isTaken =
        accepted[reading.index] === true && (texts?.includes(source.textOf(reading)) ?? true);
      const { completer } = run.parse;
      if (completer !== undefined) {
        const found = lexemes[reading.index]?.kind;
        for (const [kind, text] of wanted) {
          const canBeTyped = kind !== lexicon.layout?.indent && kind !== lexicon.layout?.dedent;
          if (canBeTyped) completer.offer(reading, kind, text, kind === found);
        }
        isTaken &&= reading.end <= completer.barrier;
      }
      if (!isTaken) {
        set.refuse(run, reading);
        return NO_MATCH;
      }
      const position = source.take(reading);
      run.value = source.tokenOf(reading);
      return position;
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
  const wanted = kinds.flatMap((kind) => {
    const spelling = spellingOfKind(lexicon, kind);
    return (texts ?? [spelling]).map((text): Wanted => [kind, text]);
  });
  const names = wanted.map(([kind, text]) => tokenName(lexicon, kind, text));
  return nextTokenIf(lexicon, names, ({ kind }) => kinds.includes(kind), wanted, texts);
}

/** The one text that tokens of a kind can have, if there is just one. */
function spellingOfKind(lexicon: Lexicon, kind: string): string | undefined {
  const [first, second] = lexicon.lexemes.filter((each) => each.kind === kind && !each.skipped);
  if (kind === lexicon.end?.kind) return undefined;
  if (first === undefined) {
    const kinds = kindsOf(lexicon).join(", ");
    throw new RangeError(`Dialect "${lexicon.id}" has no kind "${kind}". Its kinds are: ${kinds}.`);
  }
  return (second === undefined && first.spelling) || undefined;
}

export function triviaParser(lexicon: Lexicon): Parser<string> {
  return fromStep((run, at) => {
    const end = sourceFor(run, lexicon).skipFrom(at);
    run.value = run.input.slice(at, end);
    return end;
  });
}

export function leadingTriviaParser(lexicon: Lexicon): Parser<Token[]> {
  return fromStep((run, at) => {
    run.value = sourceFor(run, lexicon).triviaAt(at);
    return at;
  });
}

/** Every kind but those of trivia. */
export function kindsOf({ lexemes, end }: Lexicon): string[] {
  const significant = [...lexemes.filter(({ skipped }) => !skipped), ...(end ? [end] : [])];
  return [...new Set(significant.map(({ kind }) => kind))];
}
