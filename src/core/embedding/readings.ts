// Reads a dialect's tokens at whatever offset a host parser has reached.

import type { Run } from "../combinators/run.js";
import { type Recovery, trail } from "../combinators/trail.js";
import { type Conventions, USUAL } from "../conventions.js";
import type { Entry, Lexicon } from "../engine/lexicon.js";
import { IN_MAIN, type ModeStack, modesAfter } from "../engine/modes.js";
import { Scanner, whole } from "../engine/scanner.js";
import { makeToken } from "../grammar/lexeme.js";
import { type HostInput, hostInput } from "../host-input.js";
import type { LineIndex } from "../positions.js";
import type { Token } from "../token.js";
import { sliceOf } from "../unicode.js";
import { ModeLog } from "./mode-log.js";
import { ReadAhead } from "./read-ahead.js";

/** What a dialect finds from an offset on. It becomes a token only if a parser takes it. */
export interface Reading {
  readonly reader: HostReader;
  readonly from: number;
  /** Where the trivia ends. */
  readonly start: number;
  readonly end: number;
  /** The index of the lexeme. At the end of input, it is one past the last. */
  readonly index: number;
  /** None at the end of input, in a dialect without an end token. */
  readonly lexeme: Entry | undefined;
  /** The modes at `from`, and those after the token. */
  readonly before: ModeStack;
  readonly modes: ModeStack;
}

/** What the token parsers of all dialects remember about one input. */
export class Notes {
  /** Alternatives ask for the same token again and again. */
  latest: Reading | undefined = undefined;
  /** The furthest token that a parser turned down, and the recoveries on the way there. */
  refused: Reading | undefined = undefined;
  refusedAfter: Recovery | undefined = undefined;
  /** Where the innermost `spanned` phrase began, and the token that was taken there. */
  phraseFrom = -1;
  phraseToken: Reading | undefined = undefined;
  private readonly readers = new Map<Lexicon, HostReader>();

  constructor(readonly host: HostInput) {}

  /** Lines are counted as the dialect that read last counts them. */
  get conventions(): Conventions {
    return this.latest?.reader.lexicon.conventions ?? USUAL;
  }

  readerOf(lexicon: Lexicon): HostReader {
    if (this.latest?.reader.lexicon === lexicon) return this.latest.reader;
    const reader = this.readers.get(lexicon) ?? new HostReader(lexicon, this);
    this.readers.set(lexicon, reader);
    return reader;
  }

  forgetBeyond(offset: number): void {
    for (const reader of this.readers.values()) reader.forgetBeyond(offset);
  }

  refuse(reading: Reading): void {
    const { refused } = this;
    if (refused === reading || (refused !== undefined && reading.start < refused.start)) return;
    this.refused = reading;
    this.refusedAfter = trail.last;
  }
}

export function notesOn(host: HostInput): Notes {
  host.notes ??= new Notes(host);
  return host.notes as Notes;
}

export function readerFor(run: Run, lexicon: Lexicon): HostReader {
  if ((run.reader as HostReader | undefined)?.lexicon !== lexicon) {
    run.reader = notesOn(hostInput(run.input)).readerOf(lexicon);
  }
  return run.reader as HostReader;
}

/** One dialect's reader of one input. */
export class HostReader {
  readonly text: string;
  private readonly scanner: Scanner;
  private readonly ahead: ReadAhead;
  private readonly lines: LineIndex;
  private readonly modeLog = new ModeLog();
  /** The modes have been recorded anew since the latest reading. */
  private isStale = false;

  constructor(
    readonly lexicon: Lexicon,
    readonly notes: Notes,
  ) {
    this.text = notes.host.text;
    this.scanner = new Scanner(lexicon, whole(this.text));
    this.ahead = new ReadAhead(this);
    this.lines = notes.host.lines(lexicon.conventions);
  }

  /** Skips trivia and reads one token, just as `tokenize` would from this offset. */
  readFrom(from: number): Reading {
    const { latest } = this.notes;
    const holds = latest?.reader === this && latest.from === from && !this.isStale;
    return holds ? latest : this.read(from);
  }

  private read(from: number): Reading {
    const modes = this.modeLog.at(from);
    const reading = this.ahead.find(from, modes) ?? this.scan(from, modes);
    this.ahead.credit += 2 * (reading.end - from);
    this.ahead.end = reading.end;
    this.isStale = false;
    this.notes.latest = reading;
    return reading;
  }

  private scan(from: number, before: ModeStack): Reading {
    const { scanner } = this;
    const { lexemes, end: lexeme } = this.lexicon;
    let modes = before;
    let start = from;
    for (; start < this.text.length; start = scanner.end) {
      const index = scanner.read(start, modes.mode);
      const lexeme = lexemes[index] as Entry;
      const { end } = scanner;
      modes = modesAfter(lexeme, modes, start, end);
      if (!lexeme.skipped) return { reader: this, from, start, end, index, lexeme, before, modes };
    }
    return { reader: this, from, start, end: start, index: lexemes.length, lexeme, before, modes };
  }

  textOf({ lexeme, start, end }: Reading): string {
    return lexeme?.spelling ?? sliceOf(this.text, start, end);
  }

  /** A new token each time, as a parser may change the one that it is given. */
  tokenOf(reading: Reading): Token {
    const { lexeme, start, end } = reading;
    const { line, column } = this.lines.locate(start);
    return makeToken(lexeme as Entry, this.textOf(reading), start, end, line, column);
  }

  take(reading: Reading): Token {
    if (reading.from === this.notes.phraseFrom) this.notes.phraseToken = reading;
    if (reading.modes !== IN_MAIN || this.notes.host.notedUpTo > 0)
      this.record(reading.from, reading.end, reading.modes);
    return this.tokenOf(reading);
  }

  /** Takes the trivia at an offset, and gives its end. */
  skipFrom(from: number): number {
    const { scanner } = this;
    let modes = this.modeLog.at(from);
    let end = from;
    // Asking the skip rules first saves reading the host's text as one long token, again and again.
    while (end < this.text.length && scanner.maySkip(end, modes.mode)) {
      const found = this.lexicon.lexemes[scanner.read(end, modes.mode)] as Entry;
      if (!found.skipped) break;
      modes = modesAfter(found, modes, end, scanner.end);
      end = scanner.end;
    }
    if (from === this.ahead.end) this.ahead.end = end;
    this.record(from, end, modes);
    return end;
  }

  forgetBeyond(offset: number): void {
    if (offset < (this.notes.latest?.from ?? 0)) this.isStale = true;
    this.modeLog.forgetBeyond(offset);
  }

  /** What was recorded beyond `from` belongs to a branch that the parser has left. */
  private record(from: number, end: number, modes: ModeStack): void {
    const { notes } = this;
    if (end === from) return;
    notes.host.forgetBeyond(this.text, from);
    if (modes === this.modeLog.at(from)) return;
    this.modeLog.add(end, modes);
    notes.host.notedUpTo = Math.max(notes.host.notedUpTo, end);
  }
}
