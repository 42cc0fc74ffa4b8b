// Finds the files that a folder, or a glob which the shell left alone, stands for. Both are walked
// one level at a time, so that only names meet the pattern, and no folder is passed over in silence.
import { type Dirent, readdirSync, realpathSync, type Stats, statSync } from "node:fs";
import { join, parse, sep } from "node:path";
import { printable } from "../../core/diagnostics/printable.js";
import { complain } from "../output.js";
import { asUsageError, oneLine, UsageError } from "../status.js";
import { STDIN } from "./bytes.js";

interface Entry {
  path: string;
  /** For a link, those of its target. */
  stats?: Stats | Dirent;
  /** Why there are no stats. */
  error?: NodeJS.ErrnoException;
}

/** One part of a glob: it leads from an entry to those that the part matches there. */
type Step = (entry: Entry) => Entry[];

function entryAt(path: string): Entry {
  try {
    return { path, stats: statSync(path) };
  } catch (error) {
    return { path, error: error as NodeJS.ErrnoException };
  }
}

const WILDCARD = /[*?[{]/;

export const isFolder = (path: string): boolean =>
  path !== STDIN && entryAt(path).stats?.isDirectory() === true;

/** A file that exists is never taken for a pattern. */
const isGlob = (path: string): boolean => WILDCARD.test(path) && entryAt(path).stats === undefined;

export const standsForMany = (path: string): boolean => isFolder(path) || isGlob(path);

/** The files, sorted and at any depth. Dot-files and node_modules count only if they are named. */
export async function filesAt(path: string): Promise<string[]> {
  if (!standsForMany(path)) return [path];
  if (isFolder(path)) return filesAmong(withDescendants(entryAt(path), isUnhidden));
  const files = filesAmong(await matchesOf(sep === "/" ? path : path.replaceAll(sep, "/")));
  if (files.length === 0) throw new UsageError("no file matches this pattern");
  return files;
}

const filesAmong = (entries: Entry[]): string[] =>
  [...new Set(entries.filter(({ stats }) => stats?.isFile()).map(({ path }) => path))].sort();

const isUnhidden = (name: string): boolean => !name.startsWith(".") && name !== "node_modules";

async function matchesOf(glob: string): Promise<Entry[]> {
  // Loaded here, so that a command on plain files starts without it.
  const { default: picomatch } = await import("picomatch");
  const mayEnter = (name: string): boolean => name !== "node_modules" || glob.includes(name);

  function stepFor(part: string): Step {
    if (part === "**")
      return (entry) => withDescendants(entry, (name) => !name.startsWith(".") && mayEnter(name));
    if (!WILDCARD.test(part) && !/[+@!]\(|[|\\]/.test(part))
      return ({ path }) => [reach(join(path, part))];
    // The brackets of `a (x86)` are text; those of `@(a)` and `(a|b)` are a group.
    const escaped = part.replace(/(?<![?*+@!\\])\(([^()|]*)\)/g, "\\($1\\)");
    const matches = picomatch(escaped, { nonegate: true, posix: true, flags: "s" });
    return (entry) =>
      childrenOf(entry, (name) => mayEnter(name) && (name === part || matches(name)));
  }

  return [...new Set([glob, ...withoutBraces(glob)])].flatMap((pattern) => {
    const { root } = parse(pattern);
    const parts = pattern.slice(root.length).split("/").filter(Boolean);
    // A folder that matches stands for its files, unless it matches only by a last `*`.
    if (!parts.at(-1)?.endsWith("*")) parts.push("**");
    return parts.reduce((entries, part) => entries.flatMap(stepFor(part)), [entryAt(root || ".")]);
  });
}

/** `{a,b/c}/*` as `a/*` and `b/c/*`, since a choice may span several parts of a path. */
function withoutBraces(glob: string): string[] {
  const [, before, choices, after] = /^(.*)(?<!\\)\{([^{}]*,[^{}]*)\}(.*)$/s.exec(glob) ?? [];
  return choices?.split(",").flatMap((choice) => withoutBraces(before + choice + after)) ?? [glob];
}

/** Each folder is entered once, since a link may lead to its parent. */
function withDescendants(
  entry: Entry,
  isWanted: (name: string) => boolean,
  entered = new Set<string>(),
): Entry[] {
  if (!entry.stats?.isDirectory()) return [entry];
  const real = realpathSync(entry.path);
  if (entered.has(real)) return [];
  entered.add(real);
  const children = childrenOf(entry, isWanted);
  return [entry, ...children.flatMap((child) => withDescendants(child, isWanted, entered))];
}

/** An entry that a walk comes to. It may be missing, but one that is out of reach is reported. */
function reach(path: string): Entry {
  const entry = entryAt(path);
  if (entry.error?.code === "EACCES") reportOnce(path, entry.error);
  return entry;
}

function childrenOf({ path, stats }: Entry, isWanted: (name: string) => boolean): Entry[] {
  if (!stats?.isDirectory()) return [];
  try {
    return readdirSync(path, { withFileTypes: true })
      .filter(({ name }) => isWanted(name))
      .map((child) => {
        const childPath = join(path, child.name);
        return child.isSymbolicLink() ? reach(childPath) : { path: childPath, stats: child };
      });
  } catch (error) {
    reportOnce(path, error);
    return [];
  }
}

const reported = new Set<string>();

/** The walk goes on, and may come to the same path again. */
function reportOnce(path: string, error: unknown): void {
  if (!reported.has(path)) complain(`${printable(path)}: ${oneLine(asUsageError(error))}`);
  reported.add(path);
}
