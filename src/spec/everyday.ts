// Texts that a person might write. Those that are derived from a grammar are right, but look like
// noise, so everyday ones are tried on each rule first.
import { tableOf } from "../analysis/automaton/model.js";
import type { Dialect } from "../core/dialect.js";

// biome-ignore format: a list of texts
const STOCK = ["Hello there ", "total", "price", "Point", "42", "3.14", "if", "return", "=", "+", "(", ")"];

/** Texts that the rule takes whole behind the lead-in. `shortest` is one that it is known to take. */
export function everydayTexts(
  dialect: Dialect,
  rule: string,
  leadIn: string,
  shortest: string,
): string[] {
  const isTaken = (text: string): boolean => {
    const table = tableOf(dialect, leadIn + text);
    const index = table?.indexFrom(leadIn.length) ?? 0;
    return (
      table?.rule(index) === rule &&
      table.start(index) === leadIn.length &&
      table.end(index) === table.source.length
    );
  };
  const stock = STOCK.filter(isTaken);
  return stock.length > 0 ? stock : withWords(shortest).filter(isTaken).slice(0, 1);
}

/** Each way to put words into an empty string or comment: `"some words"`, `{# some words #}`. */
function withWords(text: string): string[] {
  const characters = [...text];
  return characters.map((character, index) => {
    const [before, after] = [characters.slice(0, index + 1), characters.slice(index + 1)];
    const gap = /["'`]/.test(character) && before.length === 1 ? "" : " ";
    return `${before.join("")}${gap}some words${after.length > 0 ? gap : ""}${after.join("")}`;
  });
}
