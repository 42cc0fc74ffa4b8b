// Finds the files that a folder, or a glob which the shell left alone, stands for. The walk is our
// own, as those of the libraries pass over a folder that they cannot read in silence.
import { type Dirent, lstatSync, readdirSync, realpathSync, type Stats, statSync } from "node:fs";
import { join, parse, sep } from "node:path";
import { printable } from "../../core/diagnostics/printable.js";
import { complain } from "../output.js";
import { asUsageError, oneLine, UsageError } from "../status.js";
import { STDIN } from "./bytes.js";

interface FolderEntry {
  path: string;
  /** For a link, those of its target. */
  stats?: Stats | Dirent;
  /** Why there are no stats. */
  error?: NodeJS.ErrnoException;
}

function entryAt(path: string): FolderEntry {
  try {
    return { path, stats: statSync(path) };
  } catch (error) {
    return { path, error: error as NodeJS.ErrnoException };
  }
}

const WILDCARD = /[*?[{]|[+@!]\(/;

export const isFolder = (path: string): boolean =>
  path !== STDIN && entryAt(path).stats?.isDirectory() === true;

/** A file that exists is never taken for a pattern. */
const isGlob = (path: string): boolean => WILDCARD.test(path) && entryAt(path).stats === undefined;

export const standsForMany = (path: string): boolean => isFolder(path) || isGlob(path);

/** The files, sorted and at any depth. Dot-files and node_modules count only if they are named. */
export async function filesAt(named: string): Promise<string[]> {
  if (!standsForMany(named)) return [named];
  const path = named.replaceAll(sep, "/");
  if (isFolder(path)) return filesAmong(follow(path, childNamed).flatMap((top) => treeAt(top)));

  // Loaded here, so that a command on plain files starts without the libraries.
  const { nameTest, withoutBraces } = await import("./glob.js");
  const mayEnter = (name: string): boolean => name !== "node_modules" || path.includes(name);
  function matchesIn(folder: FolderEntry, part: string): FolderEntry[] {
    if (part === "**") return treeAt(folder, mayEnter);
    if (!WILDCARD.test(part) && !/[|\\]/.test(part)) return childNamed(folder, part);
    const matches = nameTest(part);
    return childrenOf(folder, (name) => mayEnter(name) && matches(name));
  }
  // A folder that matches stands for its files, unless it matches only by a last `*`.
  const matchesOf = (glob: string): FolderEntry[] =>
    follow(glob, matchesIn).flatMap((last) => (glob.endsWith("*") ? last : treeAt(last, mayEnter)));

  // The braces may also be part of a folder's name.
  for (const globs of [withoutBraces(path), [path]]) {
    const files = filesAmong(globs.flatMap(matchesOf));
    if (files.length > 0) return files;
  }
  throw new UsageError("no file matches this pattern");
}

const filesAmong = (entries: FolderEntry[]): string[] =>
  [...new Set(entries.filter(({ stats }) => stats?.isFile()).map(({ path }) => path))].sort();

/** Where a path leads, part by part. Only a folder leads on, so `a/` and `a/*` never give a file `a`. */
function follow(
  path: string,
  step: (folder: FolderEntry, part: string) => FolderEntry[],
): FolderEntry[] {
  const { root } = parse(path);
  let entries = [entryAt(root || ".")];
  for (const part of path.slice(root.length).split("/")) {
    entries = entries.flatMap((entry) => (inFolder(entry, statSync) ? step(entry, part) : []));
  }
  return entries;
}

/** Nothing, if the entry is no folder. If it is one and the action fails, that is reported. */
function inFolder<T>({ path, stats }: FolderEntry, action: (path: string) => T): T | undefined {
  try {
    return stats?.isDirectory() ? action(path) : undefined;
  } catch (error) {
    return reportOnce(path, path.includes("\ufffd") ? "has a name that is not UTF-8" : error);
  }
}

/** An entry and all below it. Each folder is entered once, since a link may lead to its parent. */
function treeAt(
  entry: FolderEntry,
  mayEnter = (name: string): boolean => name !== "node_modules",
  entered = new Set<string>(),
): FolderEntry[] {
  if (!entry.stats?.isDirectory()) return [entry];
  const real = inFolder(entry, (path) => realpathSync(path));
  if (real === undefined || entered.has(real)) return [];
  entered.add(real);
  const children = childrenOf(entry, (name) => !name.startsWith(".") && mayEnter(name));
  return [entry, ...children.flatMap((child) => treeAt(child, mayEnter, entered))];
}

/** The child may be missing, but one that is out of reach is reported. */
function childNamed({ path }: FolderEntry, name: string): FolderEntry[] {
  // `link/..` is the parent of the link's target, which `join` cannot know.
  const leavesLink = name === ".." && lstatSync(path).isSymbolicLink();
  const child = entryAt(join(leavesLink ? realpathSync(path) : path, name));
  if (child.error?.code === "EACCES") reportOnce(child.path, child.error);
  return [child];
}

function childrenOf(folder: FolderEntry, isWanted: (name: string) => boolean): FolderEntry[] {
  const children = inFolder(folder, (path) =>
    readdirSync(path, { withFileTypes: true }).filter(({ name }) => isWanted(name)),
  );
  return (children ?? []).flatMap((child) =>
    child.isSymbolicLink()
      ? childNamed(folder, child.name)
      : { path: join(folder.path, child.name), stats: child },
  );
}

const reported = new Set<string>();

/** The walk goes on, and may come to the same path again. */
function reportOnce(path: string, error: unknown): undefined {
  if (!reported.has(path)) complain(`${printable(path)}: ${oneLine(asUsageError(error))}`);
  reported.add(path);
}
