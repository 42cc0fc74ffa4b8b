// Reads a dialect's tokens at whatever offset a host parser has reached.
import type { Language } from "../drivers/reader.js";
import type { Entry } from "../engine/lexicon.js";
import { IN_MAIN, type ModeStack, modesAfter } from "../engine/modes.js";
import { Scanner, whole } from "../engine/scanner.js";
import { makeToken } from "../grammar/lexeme.js";
import type { HostInput } from "../host-input.js";
import { firstIndex } from "../search.js";
import type { Token } from "../token.js";

/** What a dialect finds from an offset on. */
export interface Reading {
  readonly reader: HostReader;
  readonly from: number;
  /** Where the trivia ends. */
  readonly start: number;
  /** None at the end of input, in a dialect without an end token. */
  readonly token: Token | undefined;
  /** The modes after the token. */
  readonly modes: ModeStack;
  /** A parser has been given the token, and may have changed it. */
  isTaken: boolean;
}

/** What the token parsers of all dialects remember about one input. */
export class Notes {
  /** Alternatives ask for the same token again and again. */
  latest: Reading | undefined;
  /** The furthest token that a parser turned down. */
  refused: Reading | undefined;
  private readonly readers = new Map<Language, HostReader>();

  constructor(readonly host: HostInput) {}

  readerOf(language: Language): HostReader {
    if (this.latest?.reader.language === language) return this.latest.reader;
    const reader = this.readers.get(language) ?? new HostReader(language, this);
    this.readers.set(language, reader);
    return reader;
  }
}

export function notesOn(host: HostInput): Notes {
  host.notes ??= new Notes(host);
  return host.notes as Notes;
}

/**
 * Parsimmon passes on an offset but no state, so the modes are looked up by offset: they are those
 * after the last lexeme that was taken before it. That needs no undoing when a parser backtracks.
 */
export class HostReader {
  private readonly scanner: Scanner;
  /** Each offset at which the modes change, in order. */
  private readonly changes: { offset: number; modes: ModeStack }[] = [];

  constructor(
    readonly language: Language,
    private readonly notes: Notes,
  ) {
    this.scanner = new Scanner(language.lexicon, whole(notes.host.text));
  }

  /** Skips trivia and reads one token, just as `tokenize` would from this offset. */
  readFrom(from: number): Reading {
    const { scanner, notes } = this;
    const { latest, host } = notes;
    if (latest?.from === from && latest.reader === this && !latest.isTaken) return latest;

    const { lexemes, end, conventions } = this.language.lexicon;
    const { text: input } = scanner.piece;
    let modes = this.modesAt(from);
    let lexeme = end;
    let start = from;
    let text = "";
    for (; start < input.length; start = scanner.end) {
      const found = lexemes[scanner.read(start, modes.mode)] as Entry;
      modes = modesAfter(found, modes, start, scanner.end);
      if (found.skipped) continue;
      lexeme = found;
      text = found.spelling ?? input.slice(start, scanner.end);
      break;
    }
    const { line, column } = host.lines(conventions).locate(start);
    const token = lexeme && makeToken(lexeme, text, start, start + text.length, line, column);
    notes.latest = { reader: this, from, start, token, modes, isTaken: false };
    return notes.latest;
  }

  take(reading: Reading, end: number): void {
    reading.isTaken = true;
    this.record(reading.from, end, reading.modes);
  }

  /** Takes the trivia at an offset, and gives its end. */
  skipFrom(from: number): number {
    const { scanner } = this;
    let modes = this.modesAt(from);
    let end = from;
    // Asking the skip rules first saves reading the host's text as one long token, again and again.
    while (end < scanner.piece.text.length && scanner.maySkip(end, modes.mode)) {
      const found = this.language.lexicon.lexemes[scanner.read(end, modes.mode)] as Entry;
      if (!found.skipped) break;
      modes = modesAfter(found, modes, end, scanner.end);
      end = scanner.end;
    }
    this.record(from, end, modes);
    return end;
  }

  private countUpTo(offset: number): number {
    const { changes } = this;
    if ((changes.at(-1)?.offset ?? 0) <= offset) return changes.length;
    return firstIndex(changes.length, (index) => (changes[index]?.offset as number) > offset);
  }

  private modesAt(offset: number): ModeStack {
    return this.changes.length === 0
      ? IN_MAIN
      : (this.changes[this.countUpTo(offset) - 1]?.modes ?? IN_MAIN);
  }

  /** What was recorded beyond `from` belongs to a branch that the parser has left. */
  private record(from: number, end: number, modes: ModeStack): void {
    const { changes } = this;
    if (end === from || (changes.length === 0 && modes === IN_MAIN)) return;
    changes.length = this.countUpTo(from);
    if (modes !== this.modesAt(from)) changes.push({ offset: end, modes });
  }
}
