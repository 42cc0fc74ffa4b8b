// Reads a file or a pipe as text.
import { warn } from "../output.js";
import { readBytes, STDIN } from "./bytes.js";
import { type Decoder, forgivingDecoder, strictDecoder } from "./decoders.js";
import { detectEncoding, endsLinesWithCr } from "./detect.js";

export const displayName = (path: string): string => (path === STDIN ? "<stdin>" : path);

interface ReadOptions {
  /** For an encoding that the user named. Without it, the encoding is detected. */
  newDecoder?: (head: Buffer) => Decoder;
  live?: boolean;
}

/** The text of a file, in pieces, however it was saved. */
export function readText(
  path: string,
  options: ReadOptions,
  lineEnds = "\n",
): AsyncGenerator<string> {
  const chunks = decoded(path, options);
  return lineEnds.includes("\n") && !lineEnds.includes("\r") ? withLineFeeds(chunks) : chunks;
}

/** The text of a file, with its line ends as they are. */
export async function readWhole(path: string): Promise<string> {
  let text = "";
  for await (const chunk of decoded(path, {})) text += chunk;
  return text;
}

async function* decoded(path: string, options: ReadOptions): AsyncGenerator<string> {
  const onStrayByte = (message: string): void => warn(`${displayName(path)}: warning: ${message}`);
  let decode: Decoder | undefined;
  for await (const bytes of readBytes(path, options.live)) {
    decode ??= options.newDecoder?.(bytes);
    if (decode === undefined) {
      const encoding = detectEncoding(bytes);
      decode = encoding === undefined ? forgivingDecoder(onStrayByte) : strictDecoder(encoding);
    }
    yield decode(bytes);
  }
  if (decode !== undefined) yield decode();
}

/** Turns the line ends of a file that uses CR alone into LF. In any other file, a lone CR is data. */
async function* withLineFeeds(chunks: AsyncIterable<string>): AsyncGenerator<string> {
  let usesCr: boolean | undefined;
  let heldCr = "";
  for await (const chunk of chunks) {
    const text = heldCr + chunk;
    usesCr ??= endsLinesWithCr(text);
    // A last CR may yet turn out to be half of a CRLF.
    heldCr = text.endsWith("\r") ? "\r" : "";
    const converted = usesCr ? text.replace(/\r(?!\n)/g, "\n") : text;
    yield converted.slice(0, text.length - heldCr.length);
  }
  if (heldCr) yield usesCr === false ? heldCr : "\n";
}
