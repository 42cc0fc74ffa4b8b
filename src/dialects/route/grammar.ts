// Command-line route patterns. A `§` names the rule's section in spec/dialects/route.md.
import { defineDialect } from "../../core/define.js";
import type { WithTokens } from "../../core/dialect.js";
import {
  alt,
  anyChar,
  charOf,
  endOfInput,
  invalid,
  literal,
  manyOf,
  optional,
  runOf,
  seq,
  skip,
  token,
  tokenTable,
} from "../../core/grammar/index.js";
import type { RouteToken } from "./kinds.js";
import { wording } from "./wording.js";

const wordCharacter = /(?![\u{10000}-\u{10ffff}])[\p{L}\p{Nd}_]/u;
const word = runOf(wordCharacter).desc("word");
const dash = literal("-");
const spaceOrEnd = alt(charOf(/\p{White_Space}/u), endOfInput);

/** `dry-run`: words joined by single dashes. */
const name = word.sepBy1(dash).desc("name");

const grammar = defineDialect({
  id: "route",
  end: "EndOfInput",
  wording,
  rules: {
    // § whitespace
    whitespace: skip(runOf(" \t\r\n")),
    // § endOfOptions: `-- x`, not `--x`
    endOfOptions: token("EndOfOptions", literal("--").lookahead(spaceOrEnd)),
    // § dashes
    dashes: tokenTable({ DoubleDash: "--", SingleDash: "-" }),
    // § punctuation
    punctuation: tokenTable({
      LeftBrace: "{",
      RightBrace: "}",
      Colon: ":",
      Pipe: "|",
      Comma: ",",
      Question: "?",
      Asterisk: "*",
    }),
    // § angleBrackets: `<env>`
    angleBrackets: invalid("angle-brackets", seq("<", manyOf(/[^>]/), optional(">"))),
    // § doubleDash: `test--case`
    doubleDash: invalid("double-dash", seq(name, "--", alt(word, dash).many())),
    // § trailingDash: `test-`
    trailingDash: invalid("trailing-dash", seq(name, dash)),
    // § identifier
    identifier: token("Identifier", name, { category: "name" }),
    // § invalidCharacter
    invalidCharacter: invalid("invalid-character", anyChar),
  },
});

/** The type of the dialect `route`. */
export type Route = WithTokens<typeof grammar, RouteToken>;
/** Command-line route patterns, as in TimeWarp.Nuru. */
export const route: Route = grammar;
