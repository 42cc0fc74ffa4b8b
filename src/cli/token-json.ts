// Writes tokens as JSON, straight into bytes. The output is some twenty times the size of the
// source, and making it through strings takes several times as long as the lexing does.
import type { Token } from "../core/token.js";
import { toJson } from "./output.js";

const QUOTE = 0x22;
const BACKSLASH = 0x5c;
const ZERO = 0x30;
/** More than the field names, four numbers and a separator take, with a fragment's padding. */
const FIXED_BYTES = 128;
/** An escape such as `\u001b`, for one UTF-16 unit. */
const MOST_BYTES_PER_UNIT = 6;

/** Fixed text, padded to whole words so that it can be copied four bytes at a time. */
interface Fragment {
  words: Int32Array;
  length: number;
}

function fragment(text: string): Fragment {
  const length = Buffer.byteLength(text);
  const padded = Buffer.alloc(Math.ceil(length / 4) * 4);
  padded.write(text);
  const wordAt = (_: unknown, index: number): number => padded.readInt32LE(index * 4);
  return { words: Int32Array.from({ length: padded.length / 4 }, wordAt), length };
}

const [START, END, LINE, COLUMN] = ["start", "end", "line", "column"].map((name) =>
  fragment(`,"${name}":`),
) as [Fragment, Fragment, Fragment, Fragment];

export interface Framing {
  /** What goes before and after each token. */
  before: string;
  after: string;
  /** A first field for each token. */
  file?: string | undefined;
}

export class TokenJson {
  private bytes = Buffer.alloc(0);
  private view = new DataView(this.bytes.buffer);
  private readonly openings = new Map<string, Fragment>();
  private readonly closing: Fragment;

  constructor(private readonly framing: Framing) {
    this.closing = fragment(`}${framing.after}`);
  }

  /** The same bytes as `toJson` gives, in a buffer that the next call overwrites. */
  encode(tokens: readonly Token[]): Buffer {
    let at = 0;
    for (const token of tokens) {
      at = hasOnlyBasics(token) ? this.putBasics(token, at) : this.putAny(token, at);
    }
    return this.bytes.subarray(0, at);
  }

  private putAny(token: Token, at: number): number {
    const { before, after, file } = this.framing;
    const json = before + toJson(file === undefined ? token : { file, ...token }) + after;
    this.reserve(at, Buffer.byteLength(json));
    return at + this.bytes.write(json, at);
  }

  private putBasics({ kind, text, start, end, line, column }: Token, from: number): number {
    const opening = this.openings.get(kind) ?? this.addOpening(kind);
    this.reserve(from, opening.length + text.length * MOST_BYTES_PER_UNIT + FIXED_BYTES);
    const { bytes, view } = this;
    let at = putText(bytes, putFragment(view, from, opening), text);
    at = putNumber(bytes, putFragment(view, at, START), start);
    at = putNumber(bytes, putFragment(view, at, END), end);
    at = putNumber(bytes, putFragment(view, at, LINE), line);
    at = putNumber(bytes, putFragment(view, at, COLUMN), column);
    return putFragment(view, at, this.closing);
  }

  private addOpening(kind: string): Fragment {
    const { before, file } = this.framing;
    const opening = fragment(`${before}${toJson({ file, kind }).slice(0, -1)},"text":`);
    this.openings.set(kind, opening);
    return opening;
  }

  private reserve(used: number, more: number): void {
    if (used + more <= this.bytes.length) return;
    const larger = Buffer.allocUnsafeSlow(Math.max(used + more, 2 * used));
    this.bytes.copy(larger, 0, 0, used);
    this.bytes = larger;
    this.view = new DataView(larger.buffer);
  }
}

/** Whether the token has only the six fields that every token has, with numbers that fit 31 bits. */
function hasOnlyBasics(token: Token): boolean {
  let count = 0;
  for (const _ in token) count++;
  return count === 6 && token.end < 2 ** 31 - 1;
}

function putFragment(view: DataView, at: number, { words, length }: Fragment): number {
  for (let index = 0; index < words.length; index++) {
    view.setInt32(at + 4 * index, words[index] as number, true);
  }
  return at + length;
}

function putText(bytes: Buffer, at: number, text: string): number {
  bytes[at] = QUOTE;
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    const isSafe = unit >= 0x20 && unit < 0x7f && unit !== QUOTE && unit !== BACKSLASH;
    if (!isSafe) return at + bytes.write(toJson(text), at);
    bytes[at + 1 + index] = unit;
  }
  bytes[at + 1 + text.length] = QUOTE;
  return at + text.length + 2;
}

function putNumber(bytes: Buffer, at: number, value: number): number {
  let end = at + 1;
  for (let power = 10; power <= value; power *= 10) end++;
  for (let place = end - 1, rest = value | 0; place >= at; place--) {
    const tens = (rest / 10) | 0;
    bytes[place] = ZERO + rest - tens * 10;
    rest = tens;
  }
  return end;
}
