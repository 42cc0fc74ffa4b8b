// The built-in dialects, by id.
import type { Dialect } from "../core/dialect.js";
import type { Parser } from "../core/parsimmon.js";
import type { InvalidToken } from "../core/token.js";
import { chronos, chronosExtended } from "./chronos/index.js";
import { foolang, foolang2024 } from "./foolang/index.js";
import { assertDialectId, type DialectId, type TokenOfId } from "./ids.js";
import { route } from "./route/index.js";
import { createSegment, createSegment2026, segment, segment2026 } from "./segment/index.js";
import type { SegmentOptions } from "./segment/kinds.js";
import { uexl, uexl2026 } from "./uexl/index.js";

const builtIn = {
  route,
  uexl,
  "uexl-2026": uexl2026,
  chronos,
  "chronos-extended": chronosExtended,
  segment,
  "segment-2026": segment2026,
  foolang,
  "foolang-2024": foolang2024,
} satisfies {
  [Id in DialectId]: { token: Parser<TokenOfId<Id> | InvalidToken<"invalid-character">> };
};

/** A built-in dialect. Only the segmenters take options. */
export function dialect<Id extends DialectId>(
  id: Id,
  options?: SegmentOptions,
): (typeof builtIn)[Id];
export function dialect(id: string, options?: SegmentOptions): Dialect;
export function dialect(id: string, options?: SegmentOptions): unknown {
  assertDialectId(id);
  if (Object.values(options ?? {}).every((option) => option === undefined)) return builtIn[id];
  if (id === "segment") return createSegment(options);
  if (id === "segment-2026") return createSegment2026(options);
  throw new TypeError(`The dialect "${id}" takes no options; only the segmenters do.`);
}
