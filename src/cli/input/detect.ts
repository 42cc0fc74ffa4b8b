// Tells how a file was saved from its first bytes.
import { UsageError } from "../status.js";

export class BinaryFileError extends UsageError {}

const count = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;

/** From the first bytes of an input: a UTF-16 encoding, or nothing for 8-bit text. */
export function detectEncoding(head: Buffer): "utf-16le" | "utf-16be" | undefined {
  const mark = head.toString("hex", 0, 4);
  if (mark === "fffe0000" || mark === "0000feff") {
    throw new UsageError("is UTF-32, which is not supported; save it as UTF-8");
  }
  const encoding = mark.startsWith("fffe")
    ? "utf-16le"
    : mark.startsWith("feff")
      ? "utf-16be"
      : unmarkedUtf16(head);
  if (looksBinary(new TextDecoder(encoding).decode(head, { stream: true }))) {
    throw new BinaryFileError(
      "looks like a binary file; if it is text, name its encoding with --encoding",
    );
  }
  return encoding;
}

/** Source code is largely ASCII, so in UTF-16 every other byte is mostly zero. */
function unmarkedUtf16(head: Buffer): "utf-16le" | "utf-16be" | undefined {
  if (head.length % 2 !== 0) return undefined;
  const zeros = (parity: number): number =>
    head.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  const [even, odd] = [zeros(0), zeros(1)];
  // In other scripts only the spaces and signs have a zero, and the rest makes no sense as UTF-8.
  const isOneSided = even + odd > 0 && Math.min(even, odd) <= (even + odd) / 10;
  const isLikely =
    Math.abs(even - odd) > head.length / 4 || (isOneSided && looksBinary(head.toString()));
  if (!isLikely) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}

/** A stray control character is for a diagnostic to report. It takes more to refuse a file. */
function looksBinary(text: string): boolean {
  // biome-ignore lint/suspicious/noControlCharactersInRegex: they are what is being counted
  const controls = count(text, /[\0-\x06\x0e-\x19\x1c-\x1f]/g);
  const isUndecodable = text.includes("\ufffd");
  return (isUndecodable && text.includes("\0")) || (controls >= 4 && controls > text.length / 20);
}

/** Whether CR alone is the line end. Nothing, if the text has no whole line end to go by. */
export function endsLinesWithCr(text: string): boolean | undefined {
  const [loneCrs, lineFeeds] = [count(text, /\r[^\n]/g), count(text, /\n/g)];
  return loneCrs + lineFeeds === 0 ? undefined : loneCrs >= lineFeeds;
}
