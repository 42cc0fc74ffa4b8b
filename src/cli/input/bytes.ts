// Reads a file or a pipe as bytes, up to the size limit.
import { randomUUID } from "node:crypto";
import { createReadStream, fstatSync, openSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { asUsageError, UsageError } from "../status.js";

export const STDIN = "-";

/** The limit on an input, which may be a single token, and must then fit in a string. */
export const MAX_MEBIBYTES = 256;
export const MAX_BYTES = MAX_MEBIBYTES << 20;
const HELD_IN_MEMORY = 4 << 20;
const CHUNK_BYTES = 32 << 10;

/** The bytes of a file or of standard input. Unless `live`, too many are refused at the outset. */
export async function* readBytes(path: string, live = false): AsyncGenerator<Buffer> {
  try {
    const stats = path === STDIN ? fstatSync(0) : statSync(path);
    if (stats.isDirectory()) throw new UsageError("is a folder");
    refusePastLimit(stats.size);
    const stream =
      path === STDIN ? process.stdin : createReadStream(path, { highWaterMark: CHUNK_BYTES });
    yield* stats.isFile() || live ? stream : readToEnd(stream);
  } catch (error) {
    throw asUsageError(error);
  }
}

function refusePastLimit(size: number): void {
  if (size > MAX_BYTES) throw new UsageError(`is larger than the limit of ${MAX_MEBIBYTES} MiB`);
}

/** A pipe shows its size only by ending, so all of it is read first: into a file, if it is long. */
async function* readToEnd(pipe: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const held: Buffer[] = [];
  let size = 0;
  let spool: number | undefined;
  for await (const chunk of pipe) {
    size += chunk.length;
    refusePastLimit(size);
    held.push(chunk);
    if (size > HELD_IN_MEMORY) {
      spool ??= namelessFile();
      for (const waiting of held.splice(0)) writeFileSync(spool, waiting);
    }
  }
  if (spool !== undefined) {
    yield* createReadStream("", { fd: spool, start: 0, highWaterMark: CHUNK_BYTES });
    return;
  }
  // The encoding is detected from the first chunk, whose size must not depend on the pipe's writer.
  const whole = Buffer.concat(held);
  for (let at = 0; at < size; at += CHUNK_BYTES) yield whole.subarray(at, at + CHUNK_BYTES);
}

/** Opens a temporary file and unlinks it at once, so that nothing is left behind however the command ends. */
function namelessFile(): number {
  const path = join(tmpdir(), `twinlex-${randomUUID()}`);
  try {
    const fd = openSync(path, "wx+", 0o600);
    rmSync(path);
    return fd;
  } catch (error) {
    throw asUsageError(error, `cannot make a temporary file in ${tmpdir()}: `);
  }
}
