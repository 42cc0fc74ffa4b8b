import { dialect } from "twinlex";
import { file, samples, seededRandom } from "./corpus.js";
import { bytesKept, figure, race, table, times } from "./measure.js";

/** What `scan` keeps, and what `rescan` saves. */
export function tables() {
  const columns = [
    "dialect",
    "scan, bytes a token",
    "tokenize, bytes a token",
    "keystroke, µs",
    "scan ÷ rescan",
  ];
  const row = table("Tables of 1 MB", columns);
  for (const id of Object.keys(samples)) {
    const d = dialect(id);
    const source = file(id, 1_000_000);
    const perToken = (read) => {
      read(source);
      const { bytes, held } = bytesKept(() => read(source));
      return figure(bytes / held.length);
    };
    const memory = [perToken(d.scan), perToken(d.tokenize)];

    const scanned = d.scan(source);
    const random = seededRandom(1);
    const ms = race({
      scan: () => d.scan(source),
      // Reading the new token back counts too, as its line and column are worked out late.
      rescan: () => {
        const start = random(source.length);
        d.rescan(scanned, { start, end: start, text: "x" }).tokenAt(start);
      },
    });
    row([id, ...memory, figure(ms.rescan * 1000), times(ms.scan / ms.rescan)]);
  }
}
