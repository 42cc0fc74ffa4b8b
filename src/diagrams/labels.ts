// How diagrams, pages and the playground write a text. What cannot be seen gets a stand-in, as ⟨LF⟩.
import { codePointName } from "../core/diagnostics/printable.js";
import type { CharacterSet } from "../core/grammar/patterns/character-set.js";
import type { Lexeme } from "../core/grammar/rules/lexeme.js";

/** The texts whose stand-ins have a name. Any other character goes by its code point. */
export const STAND_INS: ReadonlyMap<string, string> = new Map(
  Object.entries({ " ": "SP", "\t": "TAB", "\n": "LF", "\r": "CR", "": "empty" }),
);
const UNSEEN = /(?! )[\p{Cc}\p{Cf}\p{Cs}\p{Z}\p{Noncharacter_Code_Point}]/gu;
const MAX_LENGTH = 60;

const nameOf = (character: string): string => STAND_INS.get(character) ?? codePointName(character);

export const withStandIns = (text: string): string =>
  text.replace(UNSEEN, (character) => `⟨${nameOf(character)}⟩`);

/** Fit for XML, which forbids most control characters, and cut short if it is long. */
export function legible(text: string, limit = MAX_LENGTH): string {
  const characters = [...text.slice(0, 2 * limit + 1)];
  const kept = characters.length > limit ? `${characters.slice(0, limit).join("")}…` : text;
  return withStandIns(kept);
}

export const quoted = (text: string, limit?: number): string => `"${legible(text, limit)}"`;

/** A fixed text, in which a space counts too. */
export const textLabel = (text: string): string => legible(text).replaceAll(" ", "⟨SP⟩");

/** A class as it was written, or the members of a list with spaces between them. */
export function setLabel({ members, written }: CharacterSet): string {
  if (members instanceof RegExp) {
    const [, source = written, flags = ""] = /^\/(.*)\/(\w*)$/s.exec(written) ?? [];
    if (source === ".") return flags.includes("s") ? "any character" : "any but a line end";
    const hasCase = flags.includes("i") && /\p{L}/u.test(source.replace(/\\[dDsSwWnrt]/g, ""));
    return legible(source) + (hasCase ? " in any case" : "");
  }
  const names = [...members].map((member) => {
    const character = String.fromCodePoint(member);
    return textLabel(character) === character ? character : nameOf(character);
  });
  return legible(names.join(" ")) || "no character";
}

/** The token that a lexeme makes, and what it does to the mode. */
export function outcomeOf({ kind, error, empty, skipped, pop, next, push }: Lexeme): string {
  const made = error === undefined ? kind : `${kind} ${error}`;
  const effects = [
    empty && "may be empty",
    skipped && "skipped",
    pop && "pop",
    next && `next ${next}`,
    push && `push ${push}`,
  ];
  return [made, ...effects.filter((effect) => typeof effect === "string")]
    .map((words) => legible(words))
    .join(", ");
}
