// Reads the file of `fuzz --baseline`.
import { isUtf8 } from "node:buffer";
import { accessSync, constants, existsSync } from "node:fs";
import { dirname } from "node:path";
import { type Baseline, parseBaseline } from "../../fuzz/baseline/file.js";
import { readBytes } from "../input/bytes.js";
import { strictDecoder } from "../input/decoders.js";
import { detectEncoding } from "../input/detect.js";
import { asUsageError, oneLine, UsageError } from "../status.js";

/** With `willWrite`, it need not exist yet; but a long run must not end at a missing folder. */
export async function readBaseline(path: string, willWrite: boolean): Promise<Baseline> {
  try {
    if (willWrite) accessSync(dirname(path), constants.W_OK);
  } catch (error) {
    throw asUsageError(error, `cannot write ${path}: `);
  }
  if (!existsSync(path)) {
    if (willWrite) return [];
    throw new UsageError(`${path}: no such file; add --update-baseline to make it`);
  }
  try {
    const text = await readBaselineText(path);
    return willWrite && text === "" ? [] : parseBaseline(text);
  } catch (error) {
    throw new UsageError(`${path}: ${oneLine(error)}`);
  }
}

/** An entry that was read in the wrong encoding would stand for another input. */
async function readBaselineText(path: string): Promise<string> {
  const chunks: Buffer[] = [];
  for await (const chunk of readBytes(path)) chunks.push(chunk);
  const bytes = Buffer.concat(chunks);
  const encoding = chunks[0] && detectEncoding(chunks[0]);
  const lines = encoding ? [] : bytes.toString("latin1").split("\n");
  const damaged = lines.findIndex((line) => !isUtf8(Buffer.from(line, "latin1")));
  if (damaged >= 0) throw new SyntaxError(`line ${damaged + 1}: it is not UTF-8`);
  const decode = strictDecoder(encoding ?? "utf-8");
  return decode(bytes) + decode();
}
