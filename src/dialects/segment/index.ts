// The entry `twinlex/segment`.
export {
  createSegment,
  createSegment2026,
  type Segmenter,
  segment,
  segment2026,
} from "./grammar.js";
export type * from "./kinds.js";
export { defaultDelimiters, defaultSpecials } from "./options.js";
export { isCacheable, type Segment, segments } from "./segments.js";
