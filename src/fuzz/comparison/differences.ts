// Compares two lists of tokens, and names the sort of each difference.
import { type FuzzToken, type Outcome, tokensOf } from "../lexers/outcome.js";

/** Where two lexers' answers differ. */
export interface Difference {
  /** Names the sort of difference. Inputs that show the same fault mostly get the same name. */
  sort: string;
  /** The index of the token that differs. */
  index: number;
  /** The field that differs, where both lexers have a token at that index. */
  field?: string;
}

/** Which fields count: those of either token, or only those that both have. */
export type Fields = "all" | "common";

/** The differences between two outcomes, for as long as their tokens keep in step. */
export function differences(left: Outcome, right: Outcome, fields: Fields): Difference[] {
  if ("breakdown" in left) return [{ sort: left.breakdown, index: 0 }];
  if ("breakdown" in right) return [{ sort: right.breakdown, index: 0 }];

  const found: Difference[] = [];
  for (let index = 0; index < Math.max(left.tokens.length, right.tokens.length); index++) {
    const ours = left.tokens[index];
    const theirs = right.tokens[index];
    if (ours === undefined || theirs === undefined) {
      return [
        ...found,
        {
          sort: ours ? `missing ${ours.kind ?? "token"}` : `extra ${theirs?.kind ?? "token"}`,
          index,
        },
      ];
    }
    const differing = differingFields(ours, theirs, fields);
    const spanField = ["start", "kind", "end"].find((field) => differing.includes(field));
    for (const field of spanField === undefined ? differing : [spanField]) {
      found.push({ sort: sortOf(field, ours, theirs), index, field });
    }
    if (differing.includes("start") || differing.includes("end")) break;
  }
  return found;
}

/** Whether there is any field to compare. */
export function sharesField(left: Outcome, right: Outcome): boolean {
  const theirs: readonly Record<string, unknown>[] = tokensOf(right);
  return tokensOf(left).some((token, index) =>
    Object.entries(token).some(
      ([field, value]) => value !== undefined && theirs[index]?.[field] !== undefined,
    ),
  );
}

function differingFields(
  ours: Record<string, unknown>,
  theirs: Record<string, unknown>,
  fields: Fields,
): string[] {
  const differing: string[] = [];
  for (const field in ours) {
    const isLeftOut = fields === "common" && theirs[field] === undefined;
    if (!isLeftOut && !isSame(ours[field], theirs[field])) differing.push(field);
  }
  if (fields === "all") {
    for (const field in theirs)
      if (!(field in ours) && theirs[field] !== undefined) differing.push(field);
  }
  return differing;
}

function isSame(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (typeof a !== "object" || typeof b !== "object" || a === null || b === null) return false;
  const [ours, theirs] = [contentsOf(a), contentsOf(b)];
  return ours.length === theirs.length && ours.every((item, index) => isSame(item, theirs[index]));
}

function contentsOf(value: object): unknown[] {
  if (Symbol.iterator in value) return [...(value as Iterable<unknown>)];
  if (value instanceof Date) return [value.getTime()];
  if (value instanceof RegExp) return [String(value)];
  return Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1));
}

function sortOf(field: string, ours: FuzzToken, theirs: FuzzToken): string {
  const isSpanField = field === "start" || field === "kind" || field === "end";
  if (isSpanField && (ours[field] === undefined || theirs[field] === undefined))
    return `no ${field}`;
  switch (field) {
    case "start":
      // Named after the earlier token: the one that follows it could be anything.
      return Number(ours.start) < Number(theirs.start)
        ? `missing ${ours.kind}`
        : `extra ${theirs.kind}`;
    case "kind":
      return `${theirs.kind} for ${ours.kind}${ours.error === undefined ? "" : ` ${ours.error}`}`;
    case "end":
      return `${ours.kind} ends ${Number(theirs.end) < Number(ours.end) ? "early" : "late"}`;
    case "line":
    case "column":
      return `wrong ${field}`;
    default:
      return `wrong ${field} of ${ours.kind}`;
  }
}
