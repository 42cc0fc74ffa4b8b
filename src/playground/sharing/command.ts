// A shell command that reproduces what the page shows, for those who do not have the page.
import { printable } from "../../core/diagnostics/printable.js";
import { optionNames } from "../../dialects/registry.js";
import type { PlaygroundState } from "../state.js";

/** Well below the limit that Linux sets on one argument. */
const MAX_ARGUMENT_LENGTH = 10_000;

const quoted = (word: string): string =>
  /^[\w./][\w./-]*$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;

const json = (value: unknown): string => quoted(printable(JSON.stringify(value)));

export function commandFor({ id, text, options }: PlaygroundState): string {
  const visible = text.replaceAll("\n", "");
  // Pasting would change other characters or act on them, so they travel as JSON.
  if (printable(visible) !== visible || text.length > MAX_ARGUMENT_LENGTH) {
    return `printf '%s\\n' ${json({ input: text, options })} | twinlex serve ${quoted(id)}`;
  }
  const flags = optionNames.flatMap((name) =>
    options?.[name] === undefined ? [] : `--${name} ${json(options[name])}`,
  );
  return ["twinlex tokenize -d", quoted(id), ...flags, "-e", quoted(text)].join(" ");
}
