// The line that shows a terminal how a fuzzing run is going.
const CLEAR_LINE = "\r\u001b[K";
const PROGRESS_MS = 250;

/** Keeps one line of a terminal up to date with a fuzzing run. */
export function progressLine(): ((runs: number, found: number) => void) | undefined {
  if (!process.stderr.isTTY) return undefined;
  const start = performance.now();
  let shown = start;
  return (runs, found) => {
    const now = performance.now();
    if (now - shown < PROGRESS_MS) return;
    shown = now;
    const elapsed = Math.round((now - start) / 1000);
    process.stderr.write(
      `${CLEAR_LINE}${runs.toLocaleString("en")} runs in ${elapsed} s, ${found} found`,
    );
  };
}

export function clearProgress(): void {
  if (process.stderr.isTTY) process.stderr.write(CLEAR_LINE);
}
