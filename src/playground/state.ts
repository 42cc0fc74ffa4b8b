import type { Dialect } from "../core/dialect.js";
import { assertDialectId, type DialectId } from "../dialects/ids.js";
import { dialect } from "../dialects/registry.js";
import type { SegmentOptions } from "../dialects/segment/kinds.js";

/** All that a link holds. */
export interface State {
  id: DialectId;
  text: string;
  options?: SegmentOptions | undefined;
}

export const dialectOf = ({ id, options }: Omit<State, "text">): Dialect =>
  dialect(id as string, options);

// A fragment is this prefix and then, in base64url, the state as zlib-compressed JSON. JSON keeps
// lone surrogates, and zlib's checksum tells a damaged link from a different text.
const PREFIX = "#v1:";

/** Browsers refuse much longer addresses. */
export const MAX_FRAGMENT_LENGTH = 1_500_000;
const MAX_STATE_BYTES = 64 << 20;

export async function toFragment(state: State): Promise<string> {
  const bytes = await through(new CompressionStream("deflate"), JSON.stringify(state));
  const binary = Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
  return PREFIX + btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replace(/=+$/, "");
}

/** Rejects if the link is damaged. */
export async function fromFragment(fragment: string): Promise<State> {
  if (!fragment.startsWith(PREFIX)) throw new SyntaxError("Not a playground link.");
  const binary = atob(fragment.slice(PREFIX.length).replaceAll("-", "+").replaceAll("_", "/"));
  const packed = Uint8Array.from(binary, (character) => character.charCodeAt(0));
  const json = new TextDecoder().decode(await through(new DecompressionStream("deflate"), packed));
  const { id, text, options } = JSON.parse(json);
  assertDialectId(id);
  if (typeof text !== "string") throw new TypeError("The link has no text.");
  dialectOf({ id, options });
  return { id, text, options };
}

async function through(codec: GenericTransformStream, input: BlobPart): Promise<Uint8Array> {
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      size += chunk.length;
      if (size > MAX_STATE_BYTES) throw new RangeError("The link holds too much.");
      controller.enqueue(chunk);
    },
  });
  const output = new Blob([input]).stream().pipeThrough(codec).pipeThrough(limit);
  return new Uint8Array(await new Response(output).arrayBuffer());
}
