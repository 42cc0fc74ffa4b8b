// A segmenter's tokens as aufbau has them, in bytes.
import type { Dialect } from "../../core/dialect.js";
import type { Token } from "../../core/token.js";
import { segment } from "./grammar.js";

/** A token as aufbau sees it, in UTF-8. */
export interface Segment {
  /** Its text. */
  bytes: Uint8Array;
  /** A byte offset. */
  start: number;
  /** A byte offset; exclusive. */
  end: number;
  /** Its place among the segments, from 0. */
  index: number;
  /** Whether more input could make it a special. */
  isPartialSpecial: boolean;
}

/** The byte view of a source's tokens. A lone surrogate counts as the three bytes of U+FFFD. */
export function segments(source: string, segmenter: Pick<Dialect, "lexer"> = segment): Segment[] {
  const encoder = new TextEncoder();
  const found: Segment[] = [];
  let unitsPassed = 0;
  let bytesPassed = 0;
  for (const token of segmenter.lexer(source)) {
    const start = bytesPassed + encoder.encode(source.slice(unitsPassed, token.start)).length;
    const bytes = encoder.encode(token.text);
    unitsPassed = token.end;
    bytesPassed = start + bytes.length;
    const isPartialSpecial = token.kind === "PartialSpecial";
    found.push({ bytes, start, end: bytesPassed, index: found.length, isPartialSpecial });
  }
  return found;
}

/** Whether a parser may cache its result for a span: not if more input may change the last item. */
export function isCacheable(span: readonly (Segment | Token)[]): boolean {
  const last = span.at(-1);
  if (last === undefined) return true;
  return "kind" in last ? last.kind !== "PartialSpecial" : !last.isPartialSpecial;
}
