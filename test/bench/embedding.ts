// One Chronos parser, written four ways.
import assert from "node:assert";
import { alt, P, parse, seq } from "twinlex";
import { chronosExtended } from "twinlex/chronos";
import { chevrotainParser, chronosParser } from "./chronos-parsers.js";
import { asIfRead, file } from "./corpus.js";
import { race, table, times } from "./measure.js";
import { plainParsers } from "./peer-parsimmon.js";
import { peerRules } from "./peer-rules.js";

function onKinds(combinators) {
  const parser = chronosParser(chronosExtended.kind, combinators).skip(chronosExtended.trivia);
  return (source) => parse(parser, source).value;
}

const parsers = {
  "`kind`, with our `seq` and `alt`": () => onKinds({ seq, alt }),
  "`kind`, with `P.seq` and `P.alt`": () => onKinds(P),
  "Parsimmon alone"() {
    const { trivia, kind } = plainParsers(peerRules["chronos-extended"]);
    const parser = trivia.then(chronosParser(kind, P));
    let count = 0;
    // A new text each time, or Parsimmon would find its positions cached.
    return (source) => parser.tryParse(asIfRead(`${source}// ${count++}`));
  },
  Chevrotain: chevrotainParser,
};

export const tasks = {
  parse(name, bytes) {
    const [run, source] = [parsers[name](), file("chronos-extended", bytes)];
    return () => run(source);
  },
};

const startsOf = (tree) =>
  tree.flat(Infinity).map(({ start, startOffset }) => startOffset ?? start.offset ?? start);

export async function embedding() {
  const names = Object.keys(parsers);
  const source = file("chronos-extended", 20_000);
  const [first, ...others] = names.map((name) => startsOf(parsers[name]()(source)));
  for (const other of others) assert.deepStrictEqual(other, first);

  const row = table("A Chronos parser on 20 kB, lexing included", [
    "parser",
    "times Chevrotain's speed",
  ]);
  const ms = await race(
    import.meta.url,
    Object.fromEntries(names.map((name) => [name, ["parse", name, 20_000]])),
  );
  for (const name of names.slice(0, -1)) row([name, times(ms.Chevrotain / ms[name])]);
}
