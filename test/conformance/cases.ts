import { readFileSync } from "node:fs";

export function conformanceCases(id) {
  const lines = readFileSync(new URL(`${id}.jsonl`, import.meta.url), "utf8")
    .trimEnd()
    .split("\n");
  return lines.map((line) => JSON.parse(line));
}

/** A token as the conformance files write it. */
export function asRow({ kind, start, end, value, error }) {
  const detail = error ?? (kind === "Number" && !Number.isFinite(value) ? String(value) : value);
  return detail === undefined || detail === null ? [kind, start, end] : [kind, start, end, detail];
}
