// Decodes the text between the quotes of a uEXL string, for the twin. The rules are in
// spec/dialects/uexl.md.

interface Escape<Value> {
  value: Value;
  /** The offset after the escape. */
  end: number;
}

const SHORT_ESCAPES: ReadonlyMap<string, string> = new Map([
  ['"', '"'],
  ["\\", "\\"],
  ["/", "/"],
  ["n", "\n"],
  ["t", "\t"],
  ["r", "\r"],
  ["b", "\b"],
  ["f", "\f"],
  ["a", "\x07"],
  ["v", "\v"],
]);

// Despite its name, `ignoreBOM` is what keeps a leading U+FEFF in the result.
const utf8 = new TextDecoder("utf-8", { ignoreBOM: true });

/** An unknown escape, such as `\q` or `\x41`, stays as written. */
export function decodeSingleQuoted(body: string): string {
  let value = "";
  let copied = 0;
  for (let at = body.indexOf("\\"); at !== -1; at = body.indexOf("\\", at + 2)) {
    const decoded = body[at + 1] === "'" ? { value: "'", end: at + 2 } : commonEscape(body, at);
    if (decoded === undefined) continue;
    value += body.slice(copied, at) + decoded.value;
    copied = decoded.end;
  }
  return value + body.slice(copied);
}

/** `undefined` where the literal is invalid, as `"\q"` and `"\x41\/"` are. */
export function decodeDoubleQuoted(body: string): string | undefined {
  let value = "";
  let copied = 0;
  let hasBytes = false;
  let hasEscapedSlash = false;
  for (let at = body.indexOf("\\"); at !== -1; at = body.indexOf("\\", copied)) {
    const common = commonEscape(body, at);
    const decoded = common ?? byteEscapes(body, at);
    if (decoded === undefined) return undefined;
    hasBytes ||= common === undefined;
    hasEscapedSlash ||= body[at + 1] === "/";
    value += body.slice(copied, at) + decoded.value;
    copied = decoded.end;
  }
  // The original hands a literal with bytes to Go's unquoting, which refuses both of these.
  if (hasBytes && (hasEscapedSlash || body.includes("\n"))) return undefined;
  return value + body.slice(copied);
}

/** `\n`, `\u00e9` or `\U0001F600`, with its backslash at `at`. */
function commonEscape(body: string, at: number): Escape<string> | undefined {
  const letter = body.charAt(at + 1);
  if (letter === "u") return unicodeEscape(body, at, 4);
  if (letter === "U") return unicodeEscape(body, at, 8);
  const value = SHORT_ESCAPES.get(letter);
  return value === undefined ? undefined : { value, end: at + 2 };
}

function unicodeEscape(body: string, at: number, count: number): Escape<string> | undefined {
  const code = digits(body, at + 2, count, 16);
  if (code === undefined || !isScalarValue(code.value)) return undefined;
  return { value: String.fromCodePoint(code.value), end: code.end };
}

/** A whole run, since one character may take several: `\xc3\xa9` is `é`. */
function byteEscapes(body: string, at: number): Escape<string> | undefined {
  const bytes: number[] = [];
  let end = at;
  for (let byte = byteEscape(body, end); byte !== undefined; byte = byteEscape(body, end)) {
    bytes.push(byte.value);
    end = byte.end;
  }
  return bytes.length === 0 ? undefined : { value: utf8.decode(new Uint8Array(bytes)), end };
}

/** `\x41` or `\101` */
function byteEscape(body: string, at: number): Escape<number> | undefined {
  if (body[at] !== "\\") return undefined;
  const byte = body[at + 1] === "x" ? digits(body, at + 2, 2, 16) : digits(body, at + 1, 3, 8);
  return byte !== undefined && byte.value <= 0xff ? byte : undefined;
}

/** Exactly `count` digits. One at a time, because `parseInt` forgives signs, spaces and junk. */
function digits(
  body: string,
  start: number,
  count: number,
  radix: number,
): Escape<number> | undefined {
  const end = start + count;
  let value = 0;
  for (let at = start; at < end; at++) {
    const digit = Number.parseInt(body.charAt(at), radix);
    if (Number.isNaN(digit)) return undefined;
    value = value * radix + digit;
  }
  return { value, end };
}

function isScalarValue(code: number): boolean {
  return code < 0xd800 || (code > 0xdfff && code <= 0x10ffff);
}
