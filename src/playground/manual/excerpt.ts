// Cuts a rule, and the declarations that it uses, out of a grammar's source. It goes by indentation,
// which is enough for formatted code and needs no parser in the page.

interface CodeBlock {
  line: number;
  text: string;
}

/** The source of a rule, sought from the first line that `after` matches. */
export function ruleExcerpt(source: string, rule: string, after?: RegExp): string | undefined {
  const lines = source.split(/\r?\n/);
  const from = after ? lines.findIndex((line) => after.test(line)) : 0;
  const find = (form: RegExp): number =>
    from < 0 ? -1 : lines.findIndex((line, index) => index >= from && form.test(line));
  const key = keyOf(rule).source;
  const at = [new RegExp(`^\\s*(${key}|${escaped(rule)},$)`), keyOf(rule)]
    .map(find)
    .find((line) => line >= 0);
  if (at === undefined) return undefined;

  const own = blockAt(lines, at);
  const found = new Map([[at, own]]);
  for (const using of found.values()) {
    for (const name of namesIn(using.text)) {
      const declaration = new RegExp(
        `^\\s*(export )?(const|let|var|function) ${escaped(name)}(?![\\w$])`,
      );
      const candidates = lines.flatMap((each, index) => (declaration.test(each) ? index : []));
      const nearest = candidates.findLast((index) => index < endOf(using)) ?? candidates[0];
      if (nearest === undefined) continue;
      const block = blockAt(lines, nearest);
      if (![...found.values()].some((each) => overlap(each, block))) found.set(nearest, block);
    }
  }
  const used = [...found.values()].filter((block) => block !== own).sort((a, b) => a.line - b.line);
  return [used.map(({ text }) => text).join("\n"), own.text].filter(Boolean).join("\n\n");
}

const escaped = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");

/** Matches the name where it is the key of an object. */
export const keyOf = (name: string): RegExp =>
  new RegExp(`(?<![\\w$])["']?${escaped(name)}["']?\\s*:`);

const endOf = ({ line, text }: CodeBlock): number => line + text.split("\n").length;
const overlap = (a: CodeBlock, b: CodeBlock): boolean => a.line < endOf(b) && b.line < endOf(a);

/** A line, those that are indented under it, and those that close its brackets. */
function blockAt(lines: readonly string[], line: number): CodeBlock {
  const depth = (lines[line] as string).search(/\S/);
  const belongs = (text: string): boolean =>
    text.trim() === "" || text.search(/\S/) > depth || /^[)\]}]/.test(text.slice(depth));
  const end = lines.findIndex((text, index) => index > line && !belongs(text));
  const kept = lines.slice(line, end < 0 ? undefined : end).map((text) => text.slice(depth));
  return { line, text: kept.join("\n").trimEnd() };
}

/** Roughly the code's identifiers, but not keys, members, or words in comments and strings. */
function namesIn(code: string): string[] {
  const bare = code.replace(
    /\/\/.*|"(\\.|[^"\\\n])*"|'(\\.|[^'\\\n])*'|(?<!\.)\.[\w$]+|[\w$]+:/g,
    " ",
  );
  return [...new Set(bare.match(/[A-Za-z_$][\w$]*/g))];
}
