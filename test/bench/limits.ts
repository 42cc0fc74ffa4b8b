// Grammars and texts that are hard on an automaton.
import { anyChar, defineDialect, dialect, nested, P, parse, seq, until } from "twinlex";
import { regex } from "twinlex/regex";
import { asIfRead, seededRandom } from "./corpus.js";
import { bytesKept, figure, race, table, times } from "./measure.js";

function growth() {
  const trials = [
    ["`/* … */`, never closed", seq("/*", until("*/"), "*/"), "/* "],
    ["`nested`, never closed", nested("/*", "*/"), "/* "],
    ["`/(a+)+b/`", regex(/(a+)+b/), "a"],
  ];
  const row = table("A rule that fails at the end of the text, with no fallback", [
    "rule",
    "100 kB, ms",
    "1 MB, ms",
    "growth",
  ]);
  for (const [name, Long, unit] of trials) {
    const { scan } = defineDialect({ id: "long", rules: { Long, Other: anyChar } });
    const [small, large] = [1e5, 1e6].map((length) => asIfRead(unit.repeat(length / unit.length)));
    const ms = race({ small: () => scan(small), large: () => scan(large) }, 3);
    row([name, figure(ms.small), figure(ms.large), times(ms.large / ms.small)]);
  }
}

function manySpecials() {
  const random = seededRandom(1);
  const word = () =>
    Array.from({ length: 4 + random(9) }, () => String.fromCharCode(97 + random(26))).join("");
  const specials = Array.from({ length: 30_000 }, word);
  const source = asIfRead(specials.join(" "));
  const row = table("30,000 specials, each used once", [
    "dialect",
    "first call ÷ Parsimmon's",
    "later calls ÷ Parsimmon's",
    "most memory kept, MB",
  ]);
  for (const id of ["segment", "segment-2026"]) {
    const ours = () => dialect(id, { specials }).tokenize;
    const plain = () => {
      const tokens = P.alt(...Object.values(dialect(id, { specials }).rules)).many();
      return (text) => parse(tokens, text);
    };
    const first = race({ ours: () => ours()(source), plain: () => plain()(source) }, 3);
    const [warm, warmPlain] = [ours(), plain()];
    const later = race({ ours: () => warm(source), plain: () => warmPlain(source) }, 3);

    const { scan } = dialect(id, { specials });
    let [kept, most] = [0, 0];
    for (let round = 0; round < 40; round++) {
      kept += bytesKept(() => [1, 2, 3, 4, 5].map(() => scan(source).length)).bytes;
      most = Math.max(most, kept);
    }
    row([id, times(first.ours / first.plain), times(later.ours / later.plain), figure(most / 1e6)]);
  }
}

export function limits() {
  growth();
  manySpecials();
}
