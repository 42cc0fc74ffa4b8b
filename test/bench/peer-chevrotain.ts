import { createToken, Lexer } from "chevrotain";
import { peerOf } from "./peer-passes.js";
import { keywordsOf } from "./peer-rules.js";

/** Chevrotain files every unit above 255 under one of a few buckets, which these cover. */
const startHints = (match) => [
  ...Array.from({ length: 256 }, (_, unit) => unit).filter((unit) =>
    match.test(String.fromCharCode(unit)),
  ),
  ...Array.from({ length: 256 }, (_, bucket) => 256 + 255 * bucket),
];

function chevrotain(rules) {
  const types = rules.flatMap((rule) => [
    // A lookahead is quicker than `longer_alt`, which runs the name's pattern as well.
    ...keywordsOf(rule).map(({ kind, word }) =>
      createToken({
        name: word,
        label: kind,
        pattern: new RegExp(`${word}(?![\\w$])`),
        line_breaks: false,
      }),
    ),
    createToken({
      name: rule.kind,
      label: rule.kind,
      pattern: rule.match,
      line_breaks: rule.lineBreaks === true,
      ...(rule.skip && { group: Lexer.SKIPPED }),
      ...(rule.anyStart && { start_chars_hint: startHints(rule.match) }),
    }),
  ]);
  const added = Object.fromEntries(
    ["Indent", "Dedent", "Semicolon"].map((name) => [name, createToken({ name, label: name })]),
  );
  const lexer = new Lexer(types, { positionTracking: "onlyStart", ensureOptimizations: true });
  return {
    tokenize: (source) => lexer.tokenize(source).tokens,
    kindOf: (token) => token.tokenType.LABEL,
    columnOf: (token) => token.startColumn,
    made: (kind, { image, startOffset, startLine, startColumn }) => ({
      image,
      startOffset,
      startLine,
      startColumn,
      tokenTypeIdx: 0,
      tokenType: added[kind],
    }),
    placeOf: (token) => [token.startOffset, token.image, token.startLine],
  };
}

export const peer = (language) => peerOf(chevrotain, language);
