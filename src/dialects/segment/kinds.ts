// The token types of the segmenter, which its grammar and its twin share.
import type { PlainToken } from "../../core/token.js";

/** The kinds of a segmenter's tokens. */
export type SegmentKind = "Special" | "PartialSpecial" | "Word";

/** A token of `segment` or `segment-2026`. */
export type SegmentToken = PlainToken<SegmentKind>;

/** What a segmenter cuts at. */
export interface SegmentOptions {
  /** Non-empty texts that are tokens wherever they stand. Default: those of the `fun` grammar. */
  specials?: readonly string[];
  /** Single characters that are skipped. Default: space, LF and tab. */
  delimiters?: readonly string[];
}
