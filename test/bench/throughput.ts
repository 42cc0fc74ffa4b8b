import assert from "node:assert";
import { dialect } from "twinlex";
import { reference } from "twinlex/reference";
import { file, inScript, lines, samples } from "./corpus.js";
import { figure, race, table, times } from "./measure.js";
import { peerRules } from "./peer-rules.js";
import { chevrotain, mooLexer, plainParsimmon } from "./peers.js";

const smallFiles = (id) => [1, 2, 3, 4, 5, 6, 7, 8].map((seed) => file(id, 4_000, seed));

const sizes = {
  "one line": lines,
  "4 kB": smallFiles,
  "4 kB, Cyrillic": (id) => smallFiles(id).map((source) => inScript("Cyrillic", id, source)),
  "4 kB, Chinese": (id) => smallFiles(id).map((source) => inScript("Chinese", id, source)),
  "200 kB": (id) => [file(id, 200_000)],
  "1 MB": (id) => [file(id, 1_000_000)],
  "1 MB, Cyrillic": (id) => [inScript("Cyrillic", id, file(id, 1_000_000))],
  "10 MB": (id) => [file(id, 10_000_000)],
};

/** The contestants for a dialect, once each peer has been seen to give the same tokens. */
function contestantsFor(id) {
  const ours = dialect(id);
  const rules = peerRules[id];
  const peers = {
    Chevrotain: chevrotain(rules),
    moo: mooLexer(rules),
    Parsimmon: plainParsimmon(rules),
  };
  for (const source of [
    ...lines(id),
    file(id, 30_000),
    ...sizes["4 kB, Cyrillic"](id),
    ...sizes["4 kB, Chinese"](id),
  ]) {
    const expected = ours
      .tokenize(source)
      .filter(({ text }) => text !== "")
      .map(({ kind, start, text, line }) => [kind, start, text, line]);
    for (const [name, { tokenize, row }] of Object.entries(peers)) {
      assert.deepStrictEqual(tokenize(source).map(row), expected, `${name} differs on ${id}`);
    }
  }
  return {
    tokenize: ours.tokenize,
    scan: ours.scan,
    twin: reference(id).tokenize,
    ...Object.fromEntries(Object.entries(peers).map(([name, peer]) => [name, peer.tokenize])),
  };
}

export function throughput() {
  const fields = Object.keys(samples).map((id) => [id, contestantsFor(id)]);
  const names = Object.keys(fields[0][1]);
  const ratios = ["tokenize ÷ Chevrotain", "tokenize ÷ moo", "scan ÷ Chevrotain"];
  const row = table("Throughput, in million UTF-16 units a second", [
    "input",
    "dialect",
    ...names,
    ...ratios,
  ]);

  for (const size of Object.keys(sizes)) {
    for (const [id, contestants] of fields) {
      const sources = sizes[size](id);
      const units = sources.join("").length;
      const entered = names.filter((name) => name !== "Parsimmon" || units < 100_000);
      const taskOf = (name) => () => {
        for (const source of sources) contestants[name](source);
      };
      const ms = race(Object.fromEntries(entered.map((name) => [name, taskOf(name)])));
      row([
        size,
        id,
        ...names.map((name) => (name in ms ? figure(units / 1000 / ms[name]) : "–")),
        times(ms.Chevrotain / ms.tokenize),
        times(ms.moo / ms.tokenize),
        times(ms.Chevrotain / ms.scan),
      ]);
    }
  }
}
