// Lexers with planted faults, and a short way to fuzz them.
import { dialect } from "twinlex";
import { differential, generators } from "twinlex/fuzz";
import { expect } from "vitest";

/** Kinds, spans, values and errors, as a lexer in another language would give them. */
export const terse = (id, input) =>
  dialect(id)
    .tokenize(input)
    .map(({ kind, start, end, value, error }) => ({ kind, start, end, value, error }));

/** A lexer that takes some characters for others. */
export const misreading = (id, pattern, replacement) => (input) =>
  terse(id, input.replace(pattern, replacement));

/** A lexer that puts other tokens, or none, in the place of some. */
export const altering = (id, change) => (input) =>
  terse(id, input).flatMap(
    (token, index, all) =>
      change(token, input.slice(token.start, token.end), all[index - 1]) || token,
  );

export const fuzz = (id, lexer, options) =>
  differential(dialect(id), lexer, {
    inputs: generators(id).text,
    fields: "common",
    keepGoing: true,
    seed: 1,
    runs: 1000,
    ...options,
  });

export const inputsOf = ({ counterexamples }) => counterexamples.map(({ input }) => input).sort();

/** Single faults that show as many sorts, or on many inputs: [name, id, lexer, plainest input]. */
export const singleFaults = [
  ["a byte-order mark is kept", "foolang", misreading("foolang", /^\ufeff/, "+"), "\ufeff"],
  ["NUL ends the input", "uexl", misreading("uexl", /\0.*/s, ""), "\0"],
  ["$ is a letter", "chronos", misreading("chronos", /\$/g, "q"), "$"],
  [
    "a token starts at the space before it",
    "chronos",
    altering("chronos", (token, text, previous) => text && { ...token, start: previous?.end ?? 0 }),
    " a",
  ],
  [
    "a dash ends a sigil",
    "foolang",
    altering("foolang", (token, text) => {
      const cut = token.start + text.indexOf("-", 1);
      return token.kind === "SIGIL" && cut > token.start && { ...token, end: cut };
    }),
    "+-",
  ],
  [
    "names are ASCII",
    "uexl",
    altering(
      "uexl",
      (token, text) => token.kind === "Identifier" && /[^ -~]/.test(text) && { kind: "Invalid" },
    ),
    "é",
  ],
  [
    "numbers lose digits",
    "uexl",
    altering(
      "uexl",
      (token) =>
        token.kind === "Number" && {
          ...token,
          value: Math.min(+token.value.toPrecision(15), Number.MAX_VALUE),
        },
    ),
    expect.stringMatching(/^[\d.e+-]{16,}$/),
  ],
];
