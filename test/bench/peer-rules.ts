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
      match: /[A-Za-z_\u00c0-\uffff][\w\u00c0-\uffff]*/,
      anyStart: true,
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

const digits = String.raw`\d(?:_?\d)*`;
const exponent = `[eE][+-]?${digits}`;
const comment = (match) => ({ kind: "Comment", match, skip: true, lineBreaks: true });
const bracketRules = [
  { kind: "Open", match: /[([{]/ },
  { kind: "Close", match: /[)\]}]/ },
];

/** For valid text, with the kinds of the examples. peer-passes.ts adds what takes state. */
export const realRules = {
  python: [
    { ...whitespace(/[ \t\f]+/), lineBreaks: false },
    { ...comment(/#[^\r\n]*/), lineBreaks: false },
    { kind: "Continuation", match: /\\\r?\n/, skip: true, lineBreaks: true },
    { kind: "Newline", match: /\r?\n/, lineBreaks: true },
    {
      kind: "String",
      match:
        /[rbfuRBFU]{0,2}(?:"""(?:\\[\s\S]|[^\\])*?"""|'''(?:\\[\s\S]|[^\\])*?'''|"(?:\\[\s\S]|[^"\\\n])*"|'(?:\\[\s\S]|[^'\\\n])*')/,
      lineBreaks: true,
    },
    {
      kind: "Number",
      match: re`0[xXoObB][\da-fA-F_]+|(?:${digits}\.?(?:${digits})?|\.${digits})(?:${exponent})?[jJ]?`,
    },
    { kind: "Name", match: /[A-Za-z_]\w*/ },
    ...bracketRules,
    { kind: "Operator", match: /(?:\*\*|\/\/|<<|>>)=?|->|\.\.\.|[-+*/%&|^<>=!:@]=?|[~.,;]/ },
  ],
  go: [
    { ...whitespace(/[ \t\r]+/), lineBreaks: false },
    { kind: "Newline", match: /\n/, lineBreaks: true },
    comment(/\/\/[^\n]*|\/\*[\s\S]*?\*\//),
    {
      kind: "Name",
      match: /[A-Za-z_\u00c0-\uffff][\w\u00c0-\uffff]*/,
      anyStart: true,
      keywords: {
        Jump: "break continue fallthrough return".split(" "),
        Keyword:
          "case chan const default defer else for func go goto if import interface map package range select struct switch type var".split(
            " ",
          ),
      },
    },
    { kind: "Imaginary", match: re`${digits}(?:\.\d*)?(?:${exponent})?i` },
    { kind: "Float", match: re`(?:${digits}\.\d*|\.\d+)(?:${exponent})?|${digits}${exponent}` },
    { kind: "Int", match: /0[xXoObB][\da-fA-F_]+|\d[\d_]*/ },
    { kind: "Rune", match: /'(?:\\.|[^'\\\n])+'/ },
    { kind: "String", match: /"(?:\\.|[^"\\\n])*"|`[^`]*`/, lineBreaks: true },
    { kind: "Semicolon", match: ";" },
    { kind: "Step", match: /\+\+|--/ },
    ...bracketRules,
    { kind: "Operator", match: /&&|\|\||<-|\.\.\.|(?:<<|>>|&\^|[-+*/%&|^<>=!:])=?|[~.,]/ },
  ],
};

export const keywordsOf = ({ keywords = {} }) =>
  Object.entries(keywords).flatMap(([kind, words]) => words.map((word) => ({ kind, word })));
