// An example as HTML: its input is coloured by token, and it is marked if it is not true.
import type { Dialect } from "../core/dialect.js";
import { type Markup, markup } from "../diagrams/markup.js";
import { exampleFailure } from "./check.js";
import { writeRows, writeSettings } from "./example.js";
import type { Example } from "./page.js";
import { UNICODE, writeField } from "./spelling.js";
import { dialectNamed } from "./subject.js";

export function exampleHtml(example: Example, subject: Dialect): Markup {
  const settings = writeSettings(example, UNICODE);
  const rows = writeRows(example.rows, UNICODE);
  const failure = exampleFailure({ ...example, spelling: UNICODE }, subject);
  const verdict = failure ? [`This fails its check: ${failure.message}`] : [];
  const part = (name: string, lines: string[]): Markup[] =>
    lines.length === 0 ? [] : [markup`<span class="${name}">${lines.join("\n")}\n</span>`];
  const input = markup`<span class="input">${colouredInput(example, subject)}\n</span>`;
  return preformatted(
    `${example.nearMiss ? "near-miss" : "example"}${failure ? " untrue" : ""}`,
    [...settings, ...example.input.split("\n"), ...rows],
    markup`${part("settings", settings)}${input}${part("rows", rows)}${part("failure", verdict)}`,
  );
}

/** With the number of columns, a style sheet can choose a font size at which the block fits. */
export function preformatted(classes: string, lines: string[], content: Markup): Markup {
  const columns = lines.reduce((most, { length }) => Math.max(most, length), 1);
  return markup`<pre class="${classes}"><code style="--columns:${columns}">${content}</code></pre>\n`;
}

function colouredInput({ id, options, input, leadIn }: Example, subject: Dialect): Markup {
  if (input === leadIn) return markup`${writeField("", UNICODE)}`;
  /** A line break at either end of the input, and a space at the end of a line, would not be seen. */
  const shown = (start: number, end: number): string =>
    input.slice(start, end).replace(/./gsu, (character, offset) => {
      const at = start + offset;
      if (character === "\n" && at > leadIn.length && at < input.length - 1) return character;
      if (character === " " && (input[at + 1] ?? "\n") !== "\n") return character;
      return writeField(character, UNICODE);
    });
  try {
    const dialect = dialectNamed(subject, id, options);
    const table = dialect.scan(input, { trivia: true });
    const pieces: Markup[] = [];
    let done = leadIn.length;
    for (let index = 0; index < table.length; index++) {
      const token = table.token(index);
      const start = Math.max(token.start, done);
      if (token.end <= start) continue;
      const category = dialect.categoryOf(token, table.mode(index), table.rule(index));
      const text = shown(start, token.end);
      pieces.push(
        markup`${shown(done, start)}<span class="token-${category}" title="${token.kind}">${text}</span>`,
      );
      done = token.end;
    }
    return markup`${pieces}${shown(done, input.length)}`;
  } catch {
    // A rule's own code threw, and the example is marked for that.
    return markup`${shown(leadIn.length, input.length)}`;
  }
}
