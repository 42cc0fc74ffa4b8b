// Brings two lexers' answers to the same alignment, so that only real differences are left.

import { inUnit, OFFSET_UNITS, type OffsetUnit } from "../lexers/offsets.js";
import { type FuzzToken, isRecord, type Outcome, tokensOf } from "../lexers/outcome.js";
import type { Fields } from "./differences.js";

/** From the right lexer's kinds to the left's. A list means any of them, and `null` drops the token. */
export type KindNames = Readonly<Record<string, string | readonly string[] | null>>;

/** How the right lexer's answers are to be read. */
export interface AlignmentOptions {
  /** Default: `all`. */
  fields?: Fields;
  /** What its offsets count. Default: `utf16`. */
  offsets?: OffsetUnit;
  /** The second lexer's kind names, each with the kinds that it stands for. */
  kinds?: KindNames;
  /** `false` if it gives no end token. */
  endToken?: boolean;
  /** It stops at an error, so nothing after the first is compared. */
  untilFirstError?: boolean;
}

export type Outcomes = readonly [left: Outcome, right: Outcome];

export const isError = ({ kind, error }: FuzzToken): boolean =>
  kind === "Invalid" || error !== undefined;

export const isEmpty = (token: FuzzToken | undefined): boolean =>
  token?.start !== undefined && token.start === token.end;

export function isKindNames(value: unknown): value is KindNames {
  const isNames = (names: unknown[]): boolean =>
    names.length > 0 && names.every((name) => typeof name === "string");
  return isRecord(value) && Object.values(value).every((to) => to === null || isNames([to].flat()));
}

export function assertAlignment({ offsets = "utf16", kinds = {} }: AlignmentOptions): void {
  if (!OFFSET_UNITS.includes(offsets)) {
    throw new RangeError(`The option offsets must be one of ${OFFSET_UNITS.join(", ")}.`);
  }
  if (!isKindNames(kinds)) {
    throw new TypeError("The option kinds must map each kind to a kind, a list of kinds or null.");
  }
}

export function aligned(
  [left, right]: Outcomes,
  input: string,
  alignment: AlignmentOptions,
): Outcomes {
  if ("breakdown" in left) return [left, right];
  const { offsets = "utf16", kinds, endToken = true, untilFirstError = false } = alignment;
  let ours = inUnit(left.tokens, input, offsets);
  if (!endToken && isEmpty(ours.at(-1))) ours = ours.slice(0, -1);
  let theirs = kinds ? renamed(tokensOf(right), kinds, ours) : tokensOf(right);

  if ("breakdown" in right) {
    const isRightToRefuse = untilFirstError && right.refused && ours.some(isError);
    return isRightToRefuse ? [{ tokens: [] }, { tokens: [] }] : [{ tokens: ours }, right];
  }
  const stop = untilFirstError ? ours.findIndex(isError) : -1;
  if (stop >= 0) {
    const length = hasStopped(theirs, stop, left.tokens.at(-1), ours[stop]) ? stop : stop + 1;
    [ours, theirs] = [ours.slice(0, length), theirs.slice(0, length)];
  }
  return [{ tokens: ours }, { tokens: theirs }];
}

/** In place of the error, a lexer that stops may give nothing, or the end token. */
function hasStopped(
  theirs: readonly FuzzToken[],
  index: number,
  end: FuzzToken | undefined,
  error: FuzzToken | undefined,
): boolean {
  const next = theirs[index];
  if (next === undefined) return true;
  return isEmpty(end) && next.kind === end?.kind && !(Number(next.start) > Number(error?.start));
}

function renamed(
  theirs: readonly FuzzToken[],
  kinds: KindNames,
  ours: readonly FuzzToken[],
): FuzzToken[] {
  const namesFor = ({ kind = "" }: FuzzToken): KindNames[string] | undefined =>
    Object.hasOwn(kinds, kind) ? kinds[kind] : undefined;
  return theirs
    .filter((token) => namesFor(token) !== null)
    .map((token, index) => {
      const names = namesFor(token);
      const kind = typeof names === "string" ? names : names?.find((n) => n === ours[index]?.kind);
      return kind === undefined ? token : { ...token, kind };
    });
}
