// Reads a glob by the rules of bash, with the two libraries of which minimatch is made.
import { Matcher } from "@isaacs/nonrecursive-glob-match";
import { expand } from "brace-expansion";
import { UsageError } from "../status.js";

const MAX_PATTERNS = 10_000;

/** `{a,b/c}/*` as `a/*` and `b/c/*`, since a choice may span several parts of a path. */
export function withoutBraces(glob: string): string[] {
  // The library halves `\\`, which the matcher has yet to see, and stops in silence at its limits.
  const limits = { max: MAX_PATTERNS + 1, maxLength: Infinity };
  const patterns = expand(glob.replaceAll("\\\\", "$&$&"), limits);
  if (patterns.length <= MAX_PATTERNS) return patterns;
  throw new UsageError(`its braces stand for more than the limit of ${MAX_PATTERNS} patterns`);
}

/** An escape, a class or the start of a group, which all stay; or else the bracket of `(a|b)`. */
const BARE_GROUP = /\\.|\[[^\]]+\]|[?*+@!]\(|(\()(?=(?:[^()]|\([^()]*\))*\|)/gs;

/** Beyond bash's rules, `(a|b)` is `@(a|b)`, and a name such as `[id]` matches itself. */
export function nameTest(part: string): (name: string) => boolean {
  const matcher = new Matcher(part.replace(BARE_GROUP, (all, bare) => (bare ? "@(" : all)));
  return (name) => name === part || matcher.test(name);
}
