// The messages and hints of uEXL.
import type { Explanation, Wording } from "../../core/diagnostics/explain.js";
import { matchEnd, NO_MATCH } from "../../core/parsimmon.js";
import { byteEscape, escapesWith } from "./escapes.js";

const knownEscape = escapesWith({}).pattern.or(byteEscape);

const escapeHints: [RegExp, string][] = [
  [/^\\'/, "a single quote needs no backslash between double quotes"],
  [/^\\u/, "\\u takes four hex digits, and no surrogate; above FFFF, use \\U and eight"],
  [/^\\U/, "\\U takes eight hex digits, up to 0010FFFF, and no surrogate"],
  [/^\\x/, "\\x takes two hex digits"],
  [/^\\\d/, "an octal escape takes three digits, up to \\377"],
  [/^/, 'write \\\\ for a backslash, or use a raw string: r"…"'],
];

function firstBadEscape(text: string): string | undefined {
  for (let at = text.indexOf("\\"); at >= 0; ) {
    const end = matchEnd(knownEscape, text, at);
    if (end === NO_MATCH) {
      return /^\\(?:u\p{AHex}{0,4}|U\p{AHex}{0,8}|x\p{AHex}?|\d{1,3}|.)/su.exec(
        text.slice(at),
      )?.[0];
    }
    at = text.indexOf("\\", end);
  }
  return undefined;
}

function invalidString(text: string): Explanation {
  const bad = firstBadEscape(text);
  if (bad !== undefined) {
    const hint = escapeHints.find(([form]) => form.test(bad))?.[1];
    return { message: `this string has the invalid escape ${bad}`, hint };
  }
  return text.includes("\n")
    ? {
        message: "a string with a byte escape cannot span lines",
        hint: "write \\n for the line break",
      }
    : {
        message: "a string with a byte escape cannot hold \\/",
        hint: "write / without the backslash",
      };
}

export const wording: Wording = {
  errors: {
    "invalid-number": () => ({
      message: "this number is too large",
      hint: "the largest is about 1.8e308",
    }),
    "invalid-string": ({ text }) => invalidString(text),
    "unterminated-quote": ({ text }) => ({
      message: "this string is never closed",
      hint: `end it with ${text[text.startsWith("r") ? 1 : 0]}`,
    }),
  },
};
