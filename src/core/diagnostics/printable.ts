// Makes text safe for a terminal, and measures its width.
import { splitsPair } from "../unicode.js";

// Controls, format characters (the bidirectional overrides too), lone surrogates and odd spaces.
const invisible = /(?! )[\p{Cc}\p{Cf}\p{Cs}\p{Z}]/gu;
const allPlain = /^[ -~]*$/;

export const spellUnit = (unit: string): string =>
  `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;

export function codePointName(character: string): string {
  const codePoint = character.codePointAt(0) as number;
  return `U+${codePoint.toString(16).toUpperCase().padStart(4, "0")}`;
}

/** Spells out, as `\u001b`, what a terminal would act on or hide. JSON stays valid JSON. */
export function printable(text: string): string {
  if (allPlain.test(text)) return text;
  return text.replace(invisible, (character) => character.split("").map(spellUnit).join(""));
}

/** The text in double quotes, printable, and cut short if it is long. */
export function quote(text: string, limit = 40): string {
  if (text.length <= limit) return printable(JSON.stringify(text));
  return `${quote(text.slice(0, splitsPair(text, limit) ? limit - 1 : limit), limit)}…`;
}

const combining = /[\p{Mn}\p{Me}\u1160-\u11ff]/u;

// East Asian Wide and Fullwidth by block, and emoji. A flag is two narrow regional indicators.
const wide =
  /(?!\p{Regional_Indicator})[\p{Emoji_Presentation}\u1100-\u115f\u2329\u232a\u2e80-\u303e\u3041-\u4dbf\u4e00-\ua4cf\ua960-\ua97f\uac00-\ud7a3\uf900-\ufaff\ufe10-\ufe19\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe6\u{16fe0}-\u{1b2ff}\u{1f200}-\u{1f2ff}\u{20000}-\u{3fffd}]/u;

/** How many terminal cells a printable text takes. */
export function displayWidth(text: string): number {
  if (allPlain.test(text)) return text.length;
  let width = 0;
  for (const character of text) {
    if (!combining.test(character)) width += wide.test(character) ? 2 : 1;
  }
  return width;
}
