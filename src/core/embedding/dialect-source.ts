// Reads a dialect's tokens at whatever position a parser has reached. The lexer's state is kept in
// the parse's history, so it goes back whenever the parser does.
import type { LexerCheckpoint } from "../combinators/history.js";
import type { ParseState } from "../combinators/parse-state.js";
import type { Run } from "../combinators/run.js";
import { outsideParse } from "../combinators/scope.js";
import {
  EMPTY_STEP,
  positionOf,
  type Reading,
  type TokenSource,
} from "../combinators/token-source.js";
import type { Conventions } from "../conventions.js";
import { explainInvalid, type Finding } from "../diagnostics/explain.js";
import type { Entry } from "../engine/entry.js";
import type { Lexicon } from "../engine/lexicon.js";
import { whole } from "../engine/piece.js";
import { ReadAhead } from "../engine/scanner/read-ahead.js";
import { Scanner } from "../engine/scanner/scanner.js";
import { TokenizeError } from "../errors.js";
import { tokenAt } from "../grammar/rules/lexeme.js";
import { type LexState, movedOn } from "../lexer-state.js";
import type { LineIndex } from "../positions.js";
import type { Token } from "../token.js";
import { sliceOf } from "../unicode.js";
import { labelOf, tokenName } from "./token-names.js";

export function sourceFor(run: Run, lexicon: Lexicon): TokenSource {
  const latest = run.parse.latest?.source;
  if (latest?.lexicon === lexicon) return latest;
  const parse = run.openParse();
  return (
    parse.sources.find((each) => each.lexicon === lexicon) ?? new DialectSource(lexicon, parse)
  );
}

/** The options of a choice all ask for one token, so the answer is kept until the lexers move on. */
export function nextReading(run: Run, lexicon: Lexicon, at: number): Reading {
  const { parse } = run;
  const { latest } = parse;
  const isKnown = latest?.from === at && latest.lexers === parse.history.lexers;
  if (!isKnown || latest.source.lexicon !== lexicon) return sourceFor(run, lexicon).readFrom(at);
  parse.reads++;
  return latest;
}

class DialectSource implements TokenSource {
  readonly conventions: Conventions;
  /** Its number in the parse. */
  private readonly number: number;
  private readonly text: string;
  private readonly scanner: Scanner;
  private readonly ahead: ReadAhead;
  private readonly advance = (): void => this.ahead.advance();
  private readonly lines: LineIndex;
  /** The trivia last listed, which is the same all through a run of empty tokens. */
  private leading: { first: Reading; trivia: Found[] } | undefined = undefined;

  constructor(
    readonly lexicon: Lexicon,
    private readonly parse: ParseState,
  ) {
    const { conventions } = lexicon;
    this.conventions = conventions;
    this.number = parse.sources.push(this) - 1;
    this.text = parse.text;
    parse.mayTakeEmpty ||= !lexicon.hasOnlyModes;
    this.scanner = new Scanner(lexicon, whole(parse.text), {
      origin: parse.originUnder(conventions),
    });
    this.ahead = new ReadAhead(this.scanner, false);
    this.lines = parse.lines(conventions);
  }

  readFrom(from: number): Reading {
    const { parse } = this;
    parse.reads++;
    parse.latest = this.read(from, this.stateAt(from), parse.history.lexers);
    return parse.latest;
  }

  readAfter(reading: Reading): Reading {
    return this.read(this.positionAfter(reading), reading.after);
  }

  take(reading: Reading): number {
    const { parse } = this;
    const { from, start, end, before, after } = reading;
    const position = this.positionAfter(reading);
    const isEmpty = start === end && !this.isEnd(reading);
    if (isEmpty) this.checkpoint(position, after, this.firstEmptyAt(from) ?? reading);
    else if (after !== before) this.checkpoint(position, after);
    if (from === parse.phraseFrom) parse.record(position, { firstToken: reading });
    return position;
  }

  skipFrom(from: number): number {
    const before = this.stateAt(from);
    let [position, state] = [from, before];
    this.passTrivia(from, before, (start, end, after) => {
      position = end > start ? end : afterEmpty(position);
      state = after;
    });
    if (state !== before) this.checkpoint(position, state);
    this.ahead.passOver(from | 0, position | 0);
    return position;
  }

  triviaAt(position: number): Token[] {
    const first = this.firstEmptyAt(position) ?? this.read(position, this.stateAt(position));
    if (this.leading?.first !== first) {
      const trivia: Found[] = [];
      for (let reading = first; ; reading = this.readAfter(reading)) {
        this.passTrivia(reading.from, reading.before, (start, end, _, index) =>
          trivia.push({ start, end, index }),
        );
        if (reading.end > reading.start || this.isEnd(reading)) break;
      }
      this.leading = { first, trivia };
    }
    return this.leading.trivia.map((each) => this.tokenOf(each));
  }

  textOf(found: Found): string {
    return this.lexemeOf(found)?.spelling ?? sliceOf(this.text, found.start, found.end);
  }

  tokenOf(found: Found): Token {
    const lexeme = this.lexemeOf(found) as Entry;
    return lexeme.value === undefined ? this.make(lexeme, found) : this.makeApart(lexeme, found);
  }

  nameOf(reading: Reading): string | undefined {
    const kind = this.lexemeOf(reading)?.kind;
    return kind && tokenName(this.lexicon, kind, this.textOf(reading));
  }

  faultOf(reading: Reading): Finding | undefined {
    if (this.lexemeOf(reading)?.error === undefined) return undefined;
    return explainInvalid(this.lexicon.wording, this.tokenOf(reading));
  }

  labelOf(name: string): string | undefined {
    return labelOf(this.lexicon, name);
  }

  private makeApart(lexeme: Entry, found: Found): Token {
    return outsideParse(() => this.make(lexeme, found));
  }

  private make(lexeme: Entry, { start, end }: Found): Token {
    const { offset } = this.parse;
    return tokenAt(lexeme, this.text, offset, start, end, this.lines, offset + start);
  }

  private read(from: number, before: LexState, lexers?: object): Reading {
    const { ahead } = this;
    ahead.goTo(from | 0, before);
    if (ahead.hasNext) ahead.advance();
    else outsideParse(this.advance);
    const { start, end, index, state: after } = ahead;
    return { source: this, from, start, end, index, before, after, lexers };
  }

  private passTrivia(
    from: number,
    before: LexState,
    visit: (start: number, end: number, after: LexState, index: number) => void,
  ): void {
    const { scanner } = this;
    // `maySkip` comes first: if the text ahead is another language's, `step` might read all of it as
    // one token, such as an unclosed string, on every call.
    for (let at = from | 0, state = before; ; ) {
      const next = outsideParse(() =>
        scanner.maySkip(at, state) ? scanner.step(at, state) : undefined,
      );
      if (!next || !this.lexicon.lexemes[next.index]?.skipped) return;
      visit(at, next.end, next.state, next.index);
      ({ end: at, state } = next);
    }
  }

  private stateAt(position: number): LexState {
    const { lexers } = this.parse.history;
    const checkpoint = this.number < lexers.length ? lexers[this.number] : undefined;
    if (checkpoint === undefined) return this.lexicon.initial;
    // If another parser has taken text since the checkpoint, rules that matched nothing may match again.
    return position < checkpoint.offset + 1 ? checkpoint.state : movedOn(checkpoint.state);
  }

  private firstEmptyAt(position: number): Reading | undefined {
    const checkpoint = this.parse.history.lexers[this.number];
    return checkpoint?.offset === Math.floor(position) ? checkpoint.firstEmpty : undefined;
  }

  private checkpoint(position: number, state: LexState, firstEmpty?: Reading): void {
    const lexers: (LexerCheckpoint | undefined)[] = this.parse.history.lexers.slice();
    lexers[this.number] = { state, offset: position | 0, firstEmpty };
    this.parse.record(position, { lexers });
  }

  /** The end token leaves the position as it is, so that it can be taken any number of times. */
  private positionAfter(reading: Reading): number {
    if (reading.end > reading.start) return reading.end;
    return this.isEnd(reading) ? positionOf(reading) : afterEmpty(positionOf(reading));
  }

  private isEnd({ index }: Found): boolean {
    return index === this.lexicon.lexemes.length;
  }

  private lexemeOf(found: Found): Entry | undefined {
    return this.isEnd(found) ? this.lexicon.end : this.lexicon.lexemes[found.index];
  }
}

type Found = Pick<Reading, "start" | "end" | "index">;

function afterEmpty(position: number): number {
  const next = position + EMPTY_STEP;
  if (!Number.isInteger(next)) return next;
  throw new TokenizeError(`A parser can take at most ${1 / EMPTY_STEP - 1} empty tokens in a row.`);
}
