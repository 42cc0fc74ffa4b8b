// A count in words, for reports.

/** `1 run`, `10,000 runs`. */
export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
