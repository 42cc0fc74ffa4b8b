import moo from "moo";
import { peerOf } from "./peer-passes.js";

function mooLexer(rules) {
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
        const { type } = token;
        if (type !== "Whitespace" && type !== "Comment" && type !== "Continuation")
          tokens.push(token);
      }
      return tokens;
    },
    kindOf: (token) => token.type,
    columnOf: (token) => token.col,
    made: (type, token) => ({ ...token, type }),
    placeOf: (token) => [token.offset, token.text, token.line],
  };
}

export const peer = (language) => peerOf(mooLexer, language);
