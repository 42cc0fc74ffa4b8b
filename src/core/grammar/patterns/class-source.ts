// Reads the source of an expression that is given as a set, for signs that it means something else.
// The core has no parser for expressions, and for these two questions it needs none.

/** `\p{L}`, `\u{1f600}`, or a surrogate pair that is not two ends of ranges, written or escaped. */
const UNICODE_ONLY =
  /\\[pPu]\{|(?<!-)(?:[\ud800-\udbff]|\\u[dD][89abAB]..)(?:[\udc00-\udfff]|\\u[dD][c-fC-F]..)/;

export const needsUnicode = (source: string): boolean =>
  UNICODE_ONLY.test(source.replaceAll("\\\\", "x"));

const ESCAPE = String.raw`\\(?:[pPuq]\{.*?\}|u[dD][89abAB]..\\u[dD][c-fC-F]..|u\w{4}|x\w\w|c\w|\d{1,3}|.)`;

/** Whether an option needs two characters, as in `/ab/` or `/\n|\r\n/`. Each atom becomes an `x`. */
export function asksForSeveral(source: string, flags: string): boolean {
  let rest = source.replace(new RegExp(ESCAPE, "gsu"), (all) => (/^\\[bB]/.test(all) ? "" : "x"));
  const reduce = (innermost: RegExp, replacement: (...parts: string[]) => string): void => {
    while (innermost.test(rest)) rest = rest.replace(innermost, replacement);
  };
  const leastOf = (options: string): number[] =>
    options.split("|").map((option) => {
      const counted = option
        .replace(/[$^]/g, "")
        .replace(/.(?:[*?]|\{0(?:,\d*)?\})\??|(?:\+|\{1(?:,\d*)?\})\??/gsu, "");
      return [...counted].length;
    });
  reduce(flags.includes("v") ? /\[[^[\]]*\]/ : /\[[^\]]*\]/, () => "x");
  reduce(/\((\?<?[=!]|\?[\w-]*:|\?<[^>]*>)?([^()]*)\)/, (_, opening = "", body = "") =>
    /[=!]$/.test(opening) ? "" : (["x?", "x"][Math.min(...leastOf(body))] ?? "xx"),
  );
  return Math.max(...leastOf(rest)) > 1;
}
