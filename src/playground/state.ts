// What the page holds, and its form as a link.
import type { Dialect } from "../core/dialect.js";
import type { DialectOptions } from "../dialects/descriptor.js";
import { dialect } from "../dialects/registry.js";
import { own } from "./own-dialect.js";

/** All that a link holds. */
export interface PlaygroundState {
  /** A built-in id, or the path of the user's module. */
  id: string;
  text: string;
  options?: DialectOptions | undefined;
}

export const dialectOf = ({ id, options }: Omit<PlaygroundState, "text">): Dialect =>
  id === own?.id ? own.dialect : dialect(id, options);

/** A longer text is shown whole, but is not explained, and is compared only on request. */
export const MAX_CHECKED_LENGTH = 2_000_000;

// A fragment is this prefix and then, in base64url, the state as zlib-compressed JSON. JSON keeps
// lone surrogates, and zlib's checksum tells a damaged link from a different text.
const PREFIX = "#v1:";

/** Browsers refuse much longer addresses. */
export const MAX_FRAGMENT_LENGTH = 1_500_000;

/** Thrown for a link that inflates to more bytes than the caller allows. */
export class LinkTooLarge extends Error {}

export async function toFragment(state: PlaygroundState): Promise<string> {
  const bytes = await transcode(
    new CompressionStream("deflate"),
    JSON.stringify(state),
    MAX_FRAGMENT_LENGTH,
  );
  const binary = Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
  return PREFIX + btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replace(/=+$/, "");
}

/** Rejects if the link is damaged. Mail and chat programs escape links, and add punctuation to them. */
export async function fromFragment(fragment: string, maxBytes: number): Promise<PlaygroundState> {
  const decoded = decodeURIComponent(fragment);
  if (!decoded.startsWith(PREFIX)) throw new SyntaxError("Not a playground link.");
  const digits = decoded.slice(PREFIX.length).replace(/[^\w+/-]{1,9}$/, "");
  const binary = atob(digits.replaceAll("-", "+").replaceAll("_", "/"));
  const packed = Uint8Array.from(binary, (character) => character.charCodeAt(0));
  const bytes = await transcode(new DecompressionStream("deflate"), packed, maxBytes);
  const { id, text, options } = JSON.parse(new TextDecoder().decode(bytes));
  if (typeof text !== "string") throw new TypeError("The link has no text.");
  dialectOf({ id, options });
  return { id, text, options };
}

/** Compresses or inflates the input, and gives up past `maxBytes` of output. */
async function transcode(
  codec: GenericTransformStream,
  input: BlobPart,
  maxBytes: number,
): Promise<Uint8Array> {
  const reader = new Blob([input]).stream().pipeThrough<Uint8Array<ArrayBuffer>>(codec).getReader();
  const chunks: BlobPart[] = [];
  let size = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    size += next.value.length;
    if (size > maxBytes) {
      await reader.cancel();
      throw new LinkTooLarge();
    }
    chunks.push(next.value);
  }
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}
