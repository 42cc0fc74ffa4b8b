import type { SegmentOptions } from "../dialects/segment/kinds.js";

/** One input for both lexers. */
export interface Case {
  input: string;
  options?: SegmentOptions;
}

/** The case with U+FFFD for each lone surrogate, which many languages' strings cannot hold. */
export function withoutLoneSurrogates({ input, options }: Case): Case {
  const mend = (text: string): string => text.replace(/\p{Cs}/gu, "\ufffd");
  if (options === undefined) return { input: mend(input) };
  const lists = Object.entries(options).map(([name, list]) => [name, list?.map(mend)]);
  return { input: mend(input), options: Object.fromEntries(lists) };
}
