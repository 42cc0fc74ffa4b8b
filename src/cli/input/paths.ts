// Finds the files that a folder, or a glob which the shell left alone, stands for.
import { readdirSync, realpathSync, statSync } from "node:fs";
import { isAbsolute, join } from "node:path";
import { complain } from "../output.js";
import { asUsageError, oneLine, UsageError } from "../status.js";
import { STDIN } from "./bytes.js";

function statOf(path: string): ReturnType<typeof statSync> {
  try {
    return statSync(path);
  } catch {
    // Reading it will say what is wrong.
    return undefined;
  }
}

export const isFolder = (path: string): boolean =>
  path !== STDIN && statOf(path)?.isDirectory() === true;

/** A file that exists is never taken for a pattern. */
const isGlob = (path: string): boolean => /[*?[{]/.test(path) && statOf(path) === undefined;

export const standsForMany = (path: string): boolean => isFolder(path) || isGlob(path);

/** The files, sorted and at any depth. Dot-files and node_modules count only if they are named. */
export async function filesAt(path: string): Promise<string[]> {
  if (!standsForMany(path)) return [path];
  if (isFolder(path)) return [...filesIn(path, new Set())].sort();
  // Loaded here, so that a command on plain files starts without it.
  const { glob } = await import("tinyglobby");
  const pattern = process.platform === "win32" ? path.replaceAll("\\", "/") : path;
  const matches = await glob(pattern, {
    absolute: isAbsolute(path),
    ignore: path.includes("node_modules") ? [] : "**/node_modules/**",
  });
  if (matches.length === 0) throw new UsageError("no file matches this pattern");
  return matches.sort();
}

/** A glob would miss a name with a line end in it, and follow a link to a parent. */
function* filesIn(folder: string, seen: Set<string>): Generator<string> {
  const real = realpathSync(folder);
  if (seen.has(real)) return;
  seen.add(real);
  for (const name of namesIn(folder)) {
    if (name.startsWith(".") || name === "node_modules") continue;
    const path = join(folder, name);
    const stat = statOf(path);
    if (stat?.isDirectory()) yield* filesIn(path, seen);
    else if (stat?.isFile()) yield path;
  }
}

/** A folder that cannot be read is reported as a file would be, and the others are still searched. */
function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch (error) {
    complain(`${folder}: ${oneLine(asUsageError(error))}`);
    return [];
  }
}
