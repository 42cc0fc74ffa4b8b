// Writes a file that the user keeps, such as a baseline or a spec page.
import {
  chmodSync,
  existsSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { asUsageError } from "./status.js";

/** Renames a finished copy over the file, so that the file is never seen, or left, half written. */
export function replaceFile(path: string, content: string | Uint8Array): void {
  const exists = existsSync(path);
  const target = exists ? realpathSync(path) : path;
  const copy = `${target}.${process.pid}.tmp`;
  try {
    writeFileSync(copy, content, { flush: true });
    if (exists) chmodSync(copy, statSync(target).mode);
    renameSync(copy, target);
  } catch (error) {
    rmSync(copy, { force: true });
    throw asUsageError(error, `cannot write ${path}: `);
  }
}
