// Compares two lists of tokens, and names the sort of each difference.
import {
  type Breakdown,
  classOf,
  type FuzzToken,
  type Outcome,
  tokensOf,
} from "../lexers/outcome.js";

/** Where two lexers' answers differ. */
export interface Difference {
  /** Names the sort of difference. Inputs that show the same fault mostly get the same name. */
  sort: string;
  /** The index of the token that differs. */
  index: number;
  /** The field that differs, where both lexers have a token at that index. */
  field?: string;
}

/** A difference as data. Its `sort` is for people and baselines, and is never taken apart. */
export interface Mismatch extends Difference {
  /** A token that the right lexer lacks or adds, a field that differs, an error that it lets pass, or no tokens at all. */
  type: "missing" | "extra" | "field" | "accepted" | Breakdown["type"];
  /** What is wrong: `span` for a token's place or kind, or else the field or the breakdown. */
  wrongPart: string;
}

/** The fields that say which token it is. Once one of them differs, the others mean little. */
const SPAN_FIELDS = ["start", "kind", "end"];

/** Which fields count: those of either token, or only those that both have. */
export type Fields = "all" | "common";

/**
 * The differences between two outcomes, for as long as their tokens keep in step. With `needsKind`,
 * the kind counts even where only one token has it.
 */
export function differences(
  left: Outcome,
  right: Outcome,
  fields: Fields,
  needsKind = false,
): Mismatch[] {
  for (const outcome of [left, right]) {
    const type = "breakdown" in outcome && outcome.breakdown;
    if (type) return [{ sort: type, index: 0, type, wrongPart: type }];
  }
  const [lefts, rights] = [tokensOf(left), tokensOf(right)];
  const found: Mismatch[] = [];
  for (let index = 0; index < Math.max(lefts.length, rights.length); index++) {
    const [ours, theirs] = [lefts[index], rights[index]];
    if (!ours || !theirs) return [...found, unmatched(ours, theirs, index)];
    if (skipsEmptyTokens(lefts, index, theirs)) return [...found, unmatched(ours, theirs, index)];
    const differing = differingFields(ours, theirs, fields);
    if (needsKind && ours.kind !== theirs.kind) differing.push("kind");
    const spanField = SPAN_FIELDS.find((field) => differing.includes(field));
    for (const field of spanField === undefined ? differing : [spanField]) {
      found.push(inField(field, ours, theirs, index));
    }
    const isOutOfStep = differing.includes("start") || differing.includes("end");
    if (isOutOfStep || skipsEmptyTokens(rights, index, ours)) break;
  }
  return found;
}

/** Whether `token` comes later in the list, behind empty ones at its offset, such as dedents. */
function skipsEmptyTokens(list: readonly FuzzToken[], index: number, token: FuzzToken): boolean {
  const { start, kind } = token;
  if (start === undefined || list[index]?.kind === kind) return false;
  for (let at = index; list[at]?.start === start && list[at]?.end === start; at++) {
    if (list[at + 1]?.kind === kind && list[at + 1]?.start === start) return true;
  }
  return false;
}

function unmatched(
  ours: FuzzToken | undefined,
  theirs: FuzzToken | undefined,
  index: number,
): Mismatch {
  const type = ours ? "missing" : "extra";
  return { sort: `${type} ${(ours ?? theirs)?.kind ?? "token"}`, index, type, wrongPart: "span" };
}

function inField(field: string, ours: FuzzToken, theirs: FuzzToken, index: number): Mismatch {
  if (field === "start" && ours.start !== undefined && theirs.start !== undefined) {
    // The token that starts earlier is the missing or the extra one.
    return { ...unmatched(ours.start < theirs.start ? ours : undefined, theirs, index), field };
  }
  const wrongPart = SPAN_FIELDS.includes(field) ? "span" : field;
  return { sort: sortOf(field, ours, theirs), index, field, type: "field", wrongPart };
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
  if (classOf(value) === "Date") return [Number(value)];
  if (classOf(value) === "RegExp") return [String(value)];
  return Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1));
}

function sortOf(field: string, ours: FuzzToken, theirs: FuzzToken): string {
  const isAbsent = [ours, theirs].some((token) => Reflect.get(token, field) === undefined);
  if (SPAN_FIELDS.includes(field) && isAbsent) return `no ${field}`;
  if (field === "kind")
    return `${theirs.kind} for ${ours.kind}${ours.error ? ` ${ours.error}` : ""}`;
  if (field === "end")
    return `${ours.kind} ends ${Number(theirs.end) < Number(ours.end) ? "early" : "late"}`;
  return field === "line" || field === "column"
    ? `wrong ${field}`
    : `wrong ${field} of ${ours.kind}`;
}
