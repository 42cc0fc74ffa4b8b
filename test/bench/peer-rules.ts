// The five languages as the peers would have them: valid text only, with no values decoded.

/** A Unicode class as BMP ranges. Chevrotain refuses the `u` flag, and moo is quicker without. */
function ranges(unicodeClass) {
  const bmp = Array.from({ length: 0xd800 }, (_, unit) => String.fromCharCode(unit)).join("");
  const spell = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const runs = bmp.match(new RegExp(`${unicodeClass.source}+`, "gu"));
  return runs.map((run) => `${spell(run[0])}-${spell(run.at(-1))}`).join("");
}

const re = (...template) => new RegExp(String.raw(...template));
const fixed = (table) => Object.entries(table).map(([kind, match]) => ({ kind, match }));
const space = ranges(/\p{White_Space}/u);
const alphanumeric = ranges(/[\p{Alphabetic}\p{N}_]/u);
const letter = ranges(/[\p{L}_]/u);
const routeWord = ranges(/[\p{L}\p{Nd}_]/u);
const quoted = /"[^"\\]*(?:\\[\s\S][^"\\]*)*"/;
const whitespace = (match) => ({ kind: "Whitespace", match, skip: true, lineBreaks: true });

const brackets = (names) =>
  fixed(Object.fromEntries(names.split(" ").map((kind, index) => [kind, "(){}[]"[index]])));

const segmentKeyword = String.raw`(?:let|in|if|then|else|true|false)(?!\w)`;
const segmentPiece = String.raw`(?:\w+|[^\w \n\tλ:.=()-]|-(?!>))`;
const foolangNumber = String.raw`\d[\d_]*`;
const foolangFraction = String.raw`\.(?![${space}])[\d_]*`;

export const peerRules = {
  route: [
    whitespace(/[ \t\r\n]+/),
    { kind: "EndOfOptions", match: re`--(?![^${space}])` },
    ...fixed({ DoubleDash: "--", SingleDash: "-", LeftBrace: "{", RightBrace: "}", Colon: ":" }),
    ...fixed({ Pipe: "|", Comma: ",", Question: "?", Asterisk: "*" }),
    { kind: "Identifier", match: re`[${routeWord}]+(?:-[${routeWord}]+)*` },
  ],
  "uexl-2026": [
    whitespace(re`[${space}]+`),
    { kind: "Number", match: /\d+(?:\.\d+)?(?:[eE][+-]?\d+)?/ },
    {
      kind: "String",
      match: re`${quoted.source}|'[^'\\]*(?:\\[\s\S][^'\\]*)*'|r(?:"[^"]*")+|r(?:'[^']*')+`,
      lineBreaks: true,
    },
    {
      kind: "Identifier",
      match: re`[${letter}$][${letter}$\d]*`,
      keywords: { Boolean: ["true", "false"], Null: ["null"], As: ["as"], Number: ["NaN", "Inf"] },
    },
    ...fixed({ QuestionDot: "?.", QuestionLeftBracket: "?[", Comma: ",", Dot: ".", Colon: ":" }),
    ...brackets("LeftParen RightParen LeftBrace RightBrace LeftBracket RightBracket"),
    { kind: "Pipe", match: re`\|[${space}]*(?::|[A-Za-z]+[${space}]*(?=[:(]))`, lineBreaks: true },
    {
      kind: "Operator",
      match: re`\?\?|&&|\|\||\+\+|\*\*|[=!<>]=|<<|>>|<>|--(?![${letter}\d+*/%<>=!&|^?~-])|[+*/%<>=!&|^?~-]`,
    },
  ],
  "chronos-extended": [
    whitespace(/[ \t\r\n]+/),
    { kind: "Comment", match: /\/\/[^\n]*/, skip: true },
    { kind: "STRING", match: quoted, lineBreaks: true },
    { kind: "NUMBER", match: /\d{1,19}/ },
    {
      kind: "IDENT",
      match: /[A-Za-z_]\w*/,
      keywords: Object.fromEntries(
        "fn let return if else while struct i64 i8"
          .split(" ")
          .map((word) => [word.toUpperCase(), [word]]),
      ),
    },
    ...fixed({ EQEQ: "==", NEQ: "!=", LTEQ: "<=", GTEQ: ">=", ARROW: "->", PLUSEQ: "+=" }),
    ...fixed({ MINUSEQ: "-=", AMPAMP: "&&", PIPEPIPE: "||", PLUS: "+", MINUS: "-", STAR: "*" }),
    ...fixed({ SLASH: "/", EQ: "=", LT: "<", GT: ">", SEMICOLON: ";", COLON: ":", COMMA: "," }),
    ...fixed({ DOT: ".", AMPERSAND: "&", PERCENT: "%", BANG: "!" }),
    ...brackets("LPAREN RPAREN LBRACE RBRACE LBRACKET RBRACKET"),
  ],
  "segment-2026": [
    whitespace(/[ \n\t]+/),
    { kind: "Special", match: re`->|[λ:.=()]|${segmentKeyword}` },
    {
      kind: "Word",
      match: re`${segmentPiece}(?:(?!${segmentKeyword})${segmentPiece})*`,
      anyStart: true,
    },
  ],
  "foolang-2024": [
    whitespace(re`[${space}]+`),
    { kind: "HEX_INTEGER", match: re`\d[xX][${alphanumeric}]*` },
    { kind: "BIN_INTEGER", match: re`\d[bB][${alphanumeric}]*` },
    {
      kind: "SINGLE_FLOAT",
      match: re`${foolangNumber}(?:${foolangFraction})?[fF][+-]?[${alphanumeric}]*`,
    },
    {
      kind: "DOUBLE_FLOAT",
      match: re`${foolangNumber}(?:(?:${foolangFraction})?[eE][+-]?|${foolangFraction})[${alphanumeric}]*`,
    },
    { kind: "DEC_INTEGER", match: re`\d[${alphanumeric}]*` },
    { kind: "BLOCK_COMMENT", match: /---[\s\S]*?---/, lineBreaks: true },
    { kind: "COMMENT", match: /--[^\n]*/ },
    { kind: "BLOCK_STRING", match: /"""(?:[^\\]|\\[\s\S])*?"""/, lineBreaks: true },
    { kind: "STRING", match: quoted, lineBreaks: true },
    { kind: "KEYWORD", match: re`[${alphanumeric}]+(?:\.[${alphanumeric}]+)*:(?!:)` },
    { kind: "WORD", match: re`[${alphanumeric}]+(?:\.[${alphanumeric}]+)*` },
    {
      kind: "SIGIL",
      match: re`[(){}[\],;$#.!]|[^(){}[\],;$#.!${space}${alphanumeric}]+`,
      anyStart: true,
    },
  ],
};
