import P from "parsimmon";
import { keywordsOf } from "./peer-rules.js";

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
