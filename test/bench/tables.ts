// What `scan` keeps, and what `rescan` saves.
import { asIfRead, filesOf, seededRandom } from "./corpus.js";
import { bytesKept, figure, race, table, times } from "./measure.js";
import { dialectFor } from "./throughput.js";

const setUp = async (language) => [
  await dialectFor(language),
  asIfRead(filesOf(language, 1_000_000).join("\n")),
];

export const tasks = {
  async scan(language) {
    const [d, source] = await setUp(language);
    return () => d.scan(source);
  },
  async rescan(language) {
    const [d, source] = await setUp(language);
    const [scanned, random] = [d.scan(source), seededRandom(1)];
    const letters = Array.from(source.matchAll(/(?<=[a-z]{2})[a-z]/g), ({ index }) => index);
    // Reading the new token back counts too, as its line and column are worked out late.
    return () => {
      const start = letters[random(letters.length)];
      d.rescan(scanned, { start, end: start, text: "x" }).tokenAt(start);
    };
  },
};

export async function tables() {
  const row = table("A text of 1 MB", [
    "language",
    "scan, bytes a token",
    "tokenize, bytes a token",
    "a keystroke, µs",
    "scan ÷ rescan",
  ]);
  for (const language of ["python", "go", "chronos-extended"]) {
    const [d, source] = await setUp(language);
    const memory = [d.scan, d.tokenize].map((read) => {
      read(source);
      const { bytes, held } = bytesKept(() => read(source));
      return figure(bytes / held.length);
    });
    const ms = await race(import.meta.url, {
      scan: ["scan", language],
      rescan: ["rescan", language],
    });
    row([language, ...memory, figure(ms.rescan * 1000), times(ms.scan / ms.rescan)]);
  }
}
