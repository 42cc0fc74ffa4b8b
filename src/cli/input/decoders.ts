// Turns bytes into text, a chunk at a time.
import { isUtf8 } from "node:buffer";
import { UsageError } from "../status.js";

/** Decodes the next bytes; without any, what is left at the end. A byte-order mark is kept. */
export type Decoder = (bytes?: Buffer) => string;

/** Refuses bytes that the encoding does not have. */
export function strictDecoder(encoding: string, Implementation = TextDecoder): Decoder {
  const decoder = new Implementation(encoding, { fatal: true, ignoreBOM: true });
  return (bytes) => {
    try {
      return decoder.decode(bytes, { stream: bytes !== undefined });
    } catch {
      throw new UsageError(`is not valid ${encoding}; name its encoding with --encoding`);
    }
  };
}

/** The code pages of Windows that the Encoding Standard knows by other names only. */
const CODE_PAGES = new Map([
  ["874", "windows-874"],
  ["932", "shift_jis"],
  ["936", "gbk"],
  ["949", "euc-kr"],
  ["950", "big5"],
  ["65001", "utf-8"],
]);

/**
 * Gives a maker of decoders for the label of `--encoding`. They are a library's, because Node's own
 * depart from the standard: its euc-kr, for one, reads most Korean syllables as other characters.
 */
export async function decodersFor(label: string): Promise<(head: Buffer) => Decoder> {
  const library = await import("@exodus/bytes/encoding.js");
  const codePage = CODE_PAGES.get(label.replace(/^(cp|ms|windows)-?/i, ""));
  const encoding = library.normalizeEncoding(codePage ?? label.replace(/^utf16/i, "utf-16"));
  if (encoding === null || encoding === "replacement") {
    throw new UsageError(
      `unknown encoding "${label}"; try utf-8, utf-16le, utf-16be, windows-1252, cp932, cp936 or another WHATWG label`,
    );
  }
  // As in the standard, a byte-order mark overrules the label: `utf-16` alone means little-endian.
  return (head) => strictDecoder(library.getBOMEncoding(head) ?? encoding, library.TextDecoder);
}

// Over bytes read as Latin-1: a well-formed UTF-8 sequence, or else one stray byte.
const sequenceOrStray =
  /[\xc2-\xdf][\x80-\xbf]|(?:\xe0[\xa0-\xbf]|\xed[\x80-\x9f]|[\xe1-\xec\xee\xef][\x80-\xbf]|(?:\xf0[\x90-\xbf]|[\xf1-\xf3][\x80-\xbf]|\xf4[\x80-\x8f])[\x80-\xbf])[\x80-\xbf]|[\x80-\xff]/g;
const unfinishedSequence = /(?:[\xc2-\xf4]|[\xe0-\xf4][\x80-\xbf]|[\xf0-\xf4][\x80-\xbf]{2})$/;

/** UTF-8, with any byte that is not part of it read as Windows-1252. */
export function forgivingDecoder(warn: (message: string) => void): Decoder {
  // A strict decoder streams, without which some releases of Node read Windows-1252 as Latin-1.
  const windows1252 = strictDecoder("windows-1252");
  let carried: Buffer = Buffer.alloc(0);
  let passed = 0;
  let hasWarned = false;

  const decodeMatch = (match: string, at: number): string => {
    const bytes = Buffer.from(match, "latin1");
    if (bytes.length > 1) return bytes.toString();
    if (!hasWarned) {
      warn(
        `byte 0x${bytes.toString("hex").toUpperCase()} at offset ${passed + at} is not UTF-8, so such ` +
          "bytes are read as Windows-1252; --encoding overrides this, as with cp1250 (Central " +
          "European), cp1251 (Cyrillic), cp932 (Japanese), cp936 (Chinese) or cp949 (Korean)",
      );
    }
    hasWarned = true;
    return windows1252(bytes);
  };

  return (bytes) => {
    const all = bytes ? Buffer.concat([carried, bytes]) : carried;
    const tail = bytes && unfinishedSequence.exec(all.subarray(-3).toString("latin1"));
    const body = all.subarray(0, all.length - (tail?.[0].length ?? 0));
    const text = isUtf8(body)
      ? body.toString()
      : body.toString("latin1").replace(sequenceOrStray, decodeMatch);
    carried = all.subarray(body.length);
    passed += body.length;
    return text;
  };
}
