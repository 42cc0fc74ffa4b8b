import { createToken, Lexer } from "chevrotain";
import moo from "moo";
import { P } from "twinlex";

// Each peer is `{ tokenize(source), row(token) }`; a row is [kind, start, text, line].

const keywordsOf = ({ keywords = {} }) =>
  Object.entries(keywords).flatMap(([kind, words]) => words.map((word) => ({ kind, word })));

/** Chevrotain files every unit above 255 under one of a few buckets, which these cover. */
const startHints = (match) => [
  ...Array.from({ length: 256 }, (_, unit) => unit).filter((unit) =>
    match.test(String.fromCharCode(unit)),
  ),
  ...Array.from({ length: 256 }, (_, bucket) => 256 + 255 * bucket),
];

export function chevrotain(rules) {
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
  const lexer = new Lexer(types, { positionTracking: "onlyStart", ensureOptimizations: true });
  return {
    tokenize: (source) => lexer.tokenize(source).tokens,
    row: (token) => [token.tokenType.LABEL, token.startOffset, token.image, token.startLine],
  };
}

export function mooLexer(rules) {
  const lexer = moo.compile(
    Object.fromEntries(
      rules.map(({ kind, match, lineBreaks = false, keywords }) => [
        kind,
        { match, lineBreaks, ...(keywords && { type: moo.keywords(keywords) }) },
      ]),
    ),
  );
  return {
    tokenize(source) {
      const tokens = [];
      lexer.reset(source);
      for (let token = lexer.next(); token !== undefined; token = lexer.next()) {
        if (token.type !== "Whitespace" && token.type !== "Comment") tokens.push(token);
      }
      return tokens;
    },
    row: (token) => [token.type, token.offset, token.text, token.line],
  };
}

/** Plain Parsimmon's counterparts of `trivia`, `token` and `kind`. */
export function plainParsers(rules) {
  const parserOf = (match) => (typeof match === "string" ? P.string(match) : P.regexp(match));
  const trivia = P.alt(
    ...rules.filter(({ skip }) => skip).map(({ match }) => parserOf(match)),
  ).many();
  const kinds = rules
    .filter(({ skip }) => !skip)
    .flatMap((rule) => [
      ...keywordsOf(rule).map(({ kind, word }) => ({
        kind,
        match: new RegExp(`${word}(?![\\w$])`),
      })),
      rule,
    ])
    .map(({ kind, match }) => [kind, parserOf(match).map((text) => ({ kind, text }))]);
  // One `.mark()` round the choice is quicker than a `.node()` on each option.
  const oneOf = (wanted) =>
    P.alt(...wanted.map(([, parser]) => parser))
      .mark()
      .skip(trivia);
  return {
    trivia,
    token: oneOf(kinds),
    kind: (wanted) => oneOf(kinds.filter(([kind]) => [wanted].flat().includes(kind))),
  };
}

export function plainParsimmon(rules) {
  const { trivia, token } = plainParsers(rules);
  const tokens = trivia.then(token.many());
  return {
    tokenize: (source) => tokens.tryParse(source),
    row: ({ value, start }) => [value.kind, start.offset, value.text, start.line],
  };
}
