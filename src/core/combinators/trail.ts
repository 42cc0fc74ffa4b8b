// The mistakes that the current parse has recovered from. A branch that is backed out of loses its own.
import { forgetBeyond } from "../host-input.js";

/** A mistake that a parser has recovered from, and where it went on. */
export interface Recovery {
  readonly end: number;
  readonly earlier: Recovery | undefined;
}

/** The recoveries on the way to where the parser stands, in the source that `parse` was given. */
export const trail: { source: string | undefined; last: Recovery | undefined } = {
  source: undefined,
  last: undefined,
};

/**
 * A plain parser does not say when it backs out, but it shows by coming back to an earlier offset.
 * The recoveries and the changes of mode beyond that are dropped.
 */
export function comeBackTo(input: string, offset: number): void {
  forgetBeyond(input, offset);
  while (trail.last !== undefined && trail.last.end > offset && input === trail.source) {
    trail.last = trail.last.earlier;
  }
}
