import assert from "node:assert";
import { P, parse } from "twinlex";
import { chronosExtended } from "twinlex/chronos";
import { asIfRead, file } from "./corpus.js";
import { figure, race, table, times } from "./measure.js";
import { peerRules } from "./peer-rules.js";
import { plainParsers } from "./peers.js";

/** One Chronos recogniser, over either sort of token parser. It yields the tokens it took. */
function chronosParser(kind) {
  const anyOf = (kinds) => kind(kinds.split(" "));
  const list = (item) => P.seq(item, kind("COMMA").atMost(1)).many();
  const type = P.lazy(() =>
    P.alt(
      anyOf("I64 I8 IDENT"),
      P.seq(kind("AMPERSAND"), type),
      P.seq(kind("LBRACKET"), type, kind("SEMICOLON"), kind("NUMBER"), kind("RBRACKET")),
    ),
  );
  const expression = P.lazy(() => P.seq(operand, P.seq(binary, operand).many()));
  const binary = anyOf(
    "PLUSEQ MINUSEQ PLUS MINUS STAR SLASH PERCENT EQEQ NEQ LTEQ GTEQ LT GT AMPAMP PIPEPIPE EQ",
  );
  const call = P.seq(kind("LPAREN"), list(expression), kind("RPAREN"));
  const suffix = P.alt(
    call,
    P.seq(kind("DOT"), kind("IDENT")),
    P.seq(kind("LBRACKET"), expression, kind("RBRACKET")),
  );
  const operand = P.seq(
    anyOf("BANG AMPERSAND").many(),
    anyOf("IDENT NUMBER STRING").or(call),
    suffix.many(),
  );
  const field = P.seq(kind("IDENT"), kind("COLON"), type);
  const block = P.lazy(() => P.seq(kind("LBRACE"), statement.many(), kind("RBRACE")));
  const statement = P.alt(
    P.seq(anyOf("IF WHILE"), call, block, P.seq(kind("ELSE"), block).atMost(1)),
    P.seq(anyOf("LET RETURN").atMost(1), field.or(expression), kind("SEMICOLON")),
  );
  return P.alt(
    P.seq(kind("STRUCT"), kind("IDENT"), kind("LBRACE"), list(field), kind("RBRACE")),
    P.seq(
      kind("FN"),
      kind("IDENT"),
      kind("LPAREN"),
      list(field),
      kind("RPAREN"),
      kind("ARROW"),
      type,
      block,
    ),
  ).many();
}

export function embedding() {
  const ours = chronosExtended;
  const plain = plainParsers(peerRules["chronos-extended"]);
  const startsOf = (tree) => tree.flat(Infinity).map(({ start }) => start.offset ?? start);
  const inOrder = (kind, source) =>
    P.seq(
      ...ours
        .tokenize(source)
        .slice(0, -1)
        .map((token) => kind(token.kind)),
    );
  const parsers = {
    "a Chronos parser, with backtracking": chronosParser,
    "each token by its kind, no choices": inOrder,
    "any kind, repeated": (kind) => kind(ours.kinds.filter((each) => each !== "EOF")).many(),
  };

  const row = table("Parsing 20 kB, MB/s", ["parser", "on kind", "on plain .node()", "ratio"]);
  const source = file("chronos-extended", 20_000);
  for (const [name, build] of Object.entries(parsers)) {
    const onOurs = build(ours.kind, source).skip(ours.trivia);
    const onPlain = plain.trivia.then(build(plain.kind, source));
    assert.deepStrictEqual(
      startsOf(parse(onOurs, source).value),
      startsOf(onPlain.tryParse(source)),
    );
    // A new text for each parse, or our line index would be made only once.
    let count = 0;
    const fresh = () => asIfRead(`// ${count++}\n${source}`);
    const ms = race({ ours: () => parse(onOurs, fresh()), plain: () => onPlain.tryParse(fresh()) });
    row([name, figure(20 / ms.ours), figure(20 / ms.plain), times(ms.plain / ms.ours)]);
  }
  alternation();
}

function alternation() {
  const { token } = chronosExtended;
  const pairs = {
    "equal copies": (text) => [asIfRead(text), asIfRead(text)],
    "equal but for the last character": (text) => [asIfRead(`${text}a`), asIfRead(`${text}b`)],
  };
  const row = table("Two inputs read in turn, token by token", [
    "inputs",
    "time for 10 times the text",
  ]);
  for (const [name, pairOf] of Object.entries(pairs)) {
    const taskFor = (bytes) => {
      const text = file("chronos-extended", bytes);
      return () => {
        const [first, second] = pairOf(text);
        for (let at = 0; at >= 0; at = token._(second, at).index) token._(first, at);
      };
    };
    const ms = race({ small: taskFor(100_000), large: taskFor(1_000_000) }, 3);
    row([name, times(ms.large / ms.small)]);
  }
}
