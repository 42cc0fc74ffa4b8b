// Grammars and texts that are hard on an automaton.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { anyChar, defineDialect, dialect, nested, seq, until } from "twinlex";
import { regex } from "twinlex/regex";
import { python } from "../../spec/examples/python.js";
import { asIfRead, seededRandom } from "./corpus.js";
import { bytesKept, figure, race, table, times } from "./measure.js";
import { trials } from "./memory-trial.js";

const awkward = {
  "`/* … */`, never closed": [seq("/*", until("*/"), "*/"), "/* "],
  "`nested`, never closed": [nested("/*", "*/"), "/* "],
  "`/(a+)+b/`": [regex(/(a+)+b/), "a"],
  "`/.{0,200}x/`": [regex(/.{0,200}x/), "a"],
};

export const tasks = {
  awkward(name, length) {
    const [Long, unit] = awkward[name];
    const { scan } = defineDialect({ id: "long", rules: { Long, Other: anyChar } });
    const text = asIfRead(unit.repeat(length / unit.length));
    return () => scan(text);
  },
};

export async function growth() {
  const row = table("A rule that fails late, with no fallback", [
    "rule",
    "1 MB, ms",
    "times the time for 100 kB",
  ]);
  for (const name of Object.keys(awkward)) {
    const ms = await race(
      import.meta.url,
      { small: ["awkward", name, 1e5], large: ["awkward", name, 1e6] },
      3,
    );
    row([name, figure(ms.large), times(ms.large / ms.small)]);
  }
}

function peaks() {
  const script = fileURLToPath(new URL("memory-trial.js", import.meta.url));
  const row = table("scan of 10 MB, with a heap of 256 MB", [
    "text",
    "seconds",
    "peak of the process, MB",
  ]);
  for (const name of Object.keys(trials)) {
    const { ms, peak } = JSON.parse(
      execFileSync(process.execPath, ["--max-old-space-size=256", script, name]),
    );
    row([name, figure(ms / 1000), figure(peak)]);
  }
}

/** No string could hold so many levels, so they are streamed. */
export function indentation() {
  const row = table("Python, each line indented one more", ["levels", "GB", "ns a character"]);
  for (const levels of [10_000, 100_000]) {
    const [stream, margin, began] = [
      python.stream(),
      asIfRead(" ".repeat(levels)),
      performance.now(),
    ];
    for (let level = 0; level < levels; level++) stream.push(`${margin.slice(0, level)}a\n`);
    if (stream.end().length < levels) throw new Error("Some Dedents are missing.");
    const characters = levels ** 2 / 2;
    row([
      levels,
      (characters / 1e9).toFixed(2),
      figure(((performance.now() - began) * 1e6) / characters),
    ]);
  }
}

function cache() {
  const random = seededRandom(1);
  const word = () =>
    String.fromCharCode(...Array.from({ length: 4 + random(9) }, () => 97 + random(26)));
  const specials = Array.from({ length: 30_000 }, word);
  const [{ scan }, source] = [dialect("segment-2026", { specials }), asIfRead(specials.join(" "))];
  let [kept, most] = [0, 0];
  for (let round = 0; round < 40; round++) {
    kept += bytesKept(() => [1, 2, 3, 4, 5].map(() => scan(source).length)).bytes;
    most = Math.max(most, kept);
  }
  table("30,000 specials, all in use", ["most memory kept, MB"])([figure(most / 1e6)]);
}

export function memory() {
  peaks();
  cache();
}
