// The escapes of uEXL strings: their patterns, and what they stand for.
import { alt, charOf, longestOf, not, seq } from "../../core/grammar/index.js";
import { matchEnd, NO_MATCH, type Parser } from "../../core/parsimmon.js";

/** From what follows a backslash to the text that it stands for. */
export type EscapeTable = Readonly<Record<string, string>>;

const commonEscapes: EscapeTable = {
  '"': '"',
  "\\": "\\",
  "/": "/",
  n: "\n",
  t: "\t",
  r: "\r",
  b: "\b",
  f: "\f",
  a: "\u0007",
  v: "\v",
};

const hex = charOf(/[0-9a-f]/i).desc("hex");
const basicScalar = seq(not(seq(charOf("dD"), charOf(/[89a-f]/i))), hex.times(4));
const plane = alt(seq("0", not("0"), hex), "10");

const unicodeEscape = alt(
  seq(alt("\\u", "\\U0000"), basicScalar),
  seq("\\U00", plane, hex.times(4)),
).desc("Unicode escape");

export const byteEscape = alt(
  seq("\\x", hex.times(2)),
  seq("\\", charOf("0123"), charOf(/[0-7]/).times(2)),
).desc("byte escape");

/** The escapes of one sort of string, bytes aside. */
export interface Escapes {
  readonly pattern: Parser<unknown>;
  readonly name: Parser<string>;
  readonly meanings: ReadonlyMap<string, string>;
}

export function escapesWith(extra: EscapeTable): Escapes {
  const meanings = new Map(Object.entries({ ...commonEscapes, ...extra }));
  const name = longestOf(meanings.keys());
  return { meanings, name, pattern: alt(seq("\\", name), unicodeEscape).desc("escape") };
}

/** The value of a string's body. An escape that is none stays as written. */
export function decode(body: string, escapes: Escapes, withBytes: boolean): string {
  let value = "";
  let copied = 0;
  for (let at = body.indexOf("\\"); at >= 0; at = body.indexOf("\\", copied)) {
    const [end, meaning] =
      named(body, at, escapes) ??
      scalar(body, at) ??
      (withBytes ? byteRun(body, at) : asWritten(body, at));
    value += body.slice(copied, at) + meaning;
    copied = end;
  }
  return value + body.slice(copied);
}

type Decoded = [end: number, meaning: string];

function named(body: string, at: number, { name, meanings }: Escapes): Decoded | undefined {
  const end = matchEnd(name, body, at + 1);
  return end === NO_MATCH ? undefined : [end, meanings.get(body.slice(at + 1, end)) as string];
}

function scalar(body: string, at: number): Decoded | undefined {
  const end = matchEnd(unicodeEscape, body, at);
  if (end === NO_MATCH) return undefined;
  return [end, String.fromCodePoint(Number.parseInt(body.slice(at + 2, end), 16))];
}

const utf8 = new TextDecoder("utf-8", { ignoreBOM: true });

/** Adjacent bytes are decoded together, since one character may take several. */
function byteRun(body: string, start: number): Decoded {
  const bytes: number[] = [];
  let at = start;
  for (
    let end = matchEnd(byteEscape, body, at);
    end !== NO_MATCH;
    end = matchEnd(byteEscape, body, at)
  ) {
    const isHex = body[at + 1] === "x";
    bytes.push(Number.parseInt(body.slice(at + (isHex ? 2 : 1), end), isHex ? 16 : 8));
    at = end;
  }
  return at === start ? asWritten(body, at) : [at, utf8.decode(Uint8Array.from(bytes))];
}

const asWritten = (body: string, at: number): Decoded => [at + 2, body.slice(at, at + 2)];
