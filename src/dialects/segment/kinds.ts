import type { PlainToken } from "../../core/token.js";

export type SegmentKind = "Special" | "PartialSpecial" | "Word";

export type SegmentToken = PlainToken<SegmentKind>;

export interface SegmentOptions {
  /** Non-empty texts that are tokens wherever they stand. Default: those of the `fun` grammar. */
  specials?: readonly string[];
  /** Single characters that are skipped. Default: space, LF and tab. */
  delimiters?: readonly string[];
}
