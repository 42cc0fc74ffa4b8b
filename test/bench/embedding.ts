import assert from "node:assert";
import { alt, P, parse, seq } from "twinlex";
import { chronosExtended } from "twinlex/chronos";
import { chevrotainParser, chronosParser } from "./chronos-parsers.js";
import { asIfRead, file } from "./corpus.js";
import { figure, race, table, times } from "./measure.js";
import { peerRules } from "./peer-rules.js";
import { plainParsers } from "./peers.js";

export function embedding() {
  againstChevrotain();
  againstPlainParsimmon();
  alternation();
}

function againstChevrotain() {
  const { kind, trivia } = chronosExtended;
  const onOurs = chronosParser(kind, { seq, alt }).skip(trivia);
  const onParsimmons = chronosParser(kind, P).skip(trivia);
  const parsers = {
    ours: (source) => parse(onOurs, source).value,
    parsimmons: (source) => parse(onParsimmons, source).value,
    chevrotain: chevrotainParser(),
  };
  const outline = (tree) =>
    Array.isArray(tree)
      ? tree.map(outline)
      : `${tree.start ?? tree.startOffset} ${tree.line ?? tree.startLine} ${tree.text ?? tree.image}`;

  const row = table("A Chronos parser, lexing included, MB/s", [
    "input",
    "our seq and alt",
    "P.seq and P.alt",
    "Chevrotain",
    "ours ÷ Chevrotain",
  ]);
  const sizes = { "one function": 1, "20 kB": 20_000, "1 MB": 1_000_000 };
  for (const [name, bytes] of Object.entries(sizes)) {
    const source = file("chronos-extended", bytes);
    const tasks = Object.entries(parsers).map(([who, run]) => {
      assert.deepStrictEqual(outline(run(source)), outline(parsers.chevrotain(source)));
      // `parse` keeps nothing of a source, so one text will do.
      return [who, () => run(source)];
    });
    const ms = race(Object.fromEntries(tasks));
    const speeds = Object.values(ms).map((each) => figure(Buffer.byteLength(source) / 1000 / each));
    row([name, ...speeds, times(ms.chevrotain / ms.ours)]);
  }
}

function againstPlainParsimmon() {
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
    "a Chronos parser, with backtracking": (kind) => chronosParser(kind, P),
    "each token by its kind, no choices": inOrder,
    "any kind, repeated": (kind) => kind(ours.kinds.filter((each) => each !== "EOF")).many(),
  };

  const row = table("Parsing 20 kB, MB/s", ["parser", "on kind", "on plain Parsimmon", "ratio"]);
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
