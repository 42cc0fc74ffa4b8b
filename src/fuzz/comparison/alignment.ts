// Brings two lexers' answers to the same conventions, so that only real differences are left.
import type { Dialect } from "../../core/dialect.js";
import { inUnit, type OffsetUnit } from "../lexers/offsets.js";
import { type FuzzToken, isRecord, type Outcome, tokensOf } from "../lexers/outcome.js";
import type { Fields } from "./differences.js";
import { firstError, isError } from "./errors.js";

/** From the right lexer's kinds to the left's. A list means any of them, and `null` drops the token. */
export type KindNames = Readonly<Record<string, string | readonly string[] | null>>;

export const INVALID_INPUT_CHOICES = ["compare", "reject", "skip"] as const;

/** How the right lexer's answers are to be read. */
export interface AlignmentOptions {
  /** The dialect to derive inputs from, and to count coverage in. Default: a lexer that is one. */
  grammar?: Dialect;
  /** Default: `all`. */
  fields?: Fields;
  /** Fields that are never compared. */
  ignoreFields?: readonly string[];
  /** What its offsets count. Default: `utf16`. */
  offsets?: OffsetUnit;
  /** The second lexer's kind names, each with the kinds that it stands for. */
  kinds?: KindNames;
  /** Kinds of the first lexer, whose tokens are dropped from both answers. */
  ignoreKinds?: readonly string[];
  /** `false` if it gives no end token. */
  endToken?: boolean;
  /** It stops at an error, so nothing after the first is compared. */
  untilFirstError?: boolean;
  /** For a text that the first lexer rejects: `reject` asks only that the second does too, and `skip` asks nothing. Default: `compare`. */
  invalidInput?: (typeof INVALID_INPUT_CHOICES)[number];
}

export type Outcomes = readonly [left: Outcome, right: Outcome];

export const isEmpty = (token: FuzzToken | undefined): boolean =>
  token?.start !== undefined && token.start === token.end;

export function isKindNames(value: unknown): value is KindNames {
  const isNames = (names: unknown[]): boolean =>
    names.length > 0 && names.every((name) => typeof name === "string");
  return isRecord(value) && Object.values(value).every((to) => to === null || isNames([to].flat()));
}

export const withoutKinds = (
  tokens: readonly FuzzToken[],
  kinds: readonly (string | undefined)[] | undefined,
): readonly FuzzToken[] => (kinds ? tokens.filter(({ kind }) => !kinds.includes(kind)) : tokens);

/** The left lexer's end token. With `end: null` there is none, even if an empty Dedent comes last. */
export function endTokenOf(tokens: readonly FuzzToken[], grammar?: Dialect): FuzzToken | undefined {
  return isEmpty(tokens.at(-1)) && grammar?.end !== null ? tokens.at(-1) : undefined;
}

export function aligned(
  [left, right]: Outcomes,
  input: string,
  options: AlignmentOptions,
): Outcomes {
  if ("breakdown" in left) return [left, right];
  const { grammar, offsets = "utf16", endToken = true, ignoreFields } = options;
  const kept = withoutKinds(left.tokens, options.ignoreKinds);
  const end = endTokenOf(left.tokens, grammar);
  let ours = inUnit(!endToken && end === kept.at(-1) ? kept.slice(0, -1) : kept, input, offsets);
  let theirs = renamed(tokensOf(right), ours, options);
  const error = options.untilFirstError ? firstError(kept, input, grammar) : undefined;

  if ("breakdown" in right) {
    return error && right.refused ? [{ tokens: [] }, { tokens: [] }] : [{ tokens: ours }, right];
  }
  if (error !== undefined) {
    const length = comparedLength(ours, theirs, error.index, end);
    [ours, theirs] = [ours.slice(0, length), theirs.slice(0, length)];
  }
  const answer = (tokens: readonly FuzzToken[]): Outcome => ({
    tokens: ignoreFields ? tokens.map((token) => withoutFields(token, ignoreFields)) : tokens,
  });
  return [answer(ours), answer(theirs)];
}

const withoutFields = (token: FuzzToken, fields: readonly string[]): FuzzToken =>
  Object.fromEntries(Object.entries(token).filter(([field]) => !fields.includes(field)));

/** How many tokens count, for a lexer that stops at the error that ours has at this index. */
function comparedLength(
  ours: readonly FuzzToken[],
  theirs: readonly FuzzToken[],
  index: number,
  end: FuzzToken | undefined,
): number {
  // In place of the error, the lexer may give nothing, or the end token.
  const hasStopped = (at: number): boolean =>
    at >= theirs.length ||
    (end !== undefined &&
      theirs[at]?.kind === end.kind &&
      !(Number(theirs[at]?.start) > Number(ours[at]?.start)));
  if (isError(ours[index] ?? {})) return hasStopped(index) ? index : index + 1;
  // The error is a mode that is never closed. The lexer may stop at any token after its opening.
  let at = index;
  while (!hasStopped(at) && !isError(theirs[at] ?? {})) at++;
  return at;
}

function renamed(
  theirs: readonly FuzzToken[],
  ours: readonly FuzzToken[],
  { kinds, ignoreKinds }: AlignmentOptions,
): readonly FuzzToken[] {
  if (kinds === undefined) return withoutKinds(theirs, ignoreKinds);
  const result: FuzzToken[] = [];
  for (const token of theirs) {
    const { kind: own = "" } = token;
    const names = Object.hasOwn(kinds, own) ? kinds[own] : undefined;
    if (names === null) continue;
    const kind =
      typeof names === "string" ? names : names?.find((n) => n === ours[result.length]?.kind);
    const meanings = kind ? [kind] : (names ?? [own]);
    if (ignoreKinds?.some((ignored) => meanings.includes(ignored))) continue;
    result.push(kind === undefined ? token : { ...token, kind });
  }
  return result;
}
