// Hints at the cause of a difference, mostly by finding a flag, such as --offsets, that would end it.
import { codePointName } from "../../core/diagnostics/printable.js";
import { type AlignmentOptions, aligned, isEmpty } from "../comparison/alignment.js";
import { isError } from "../comparison/errors.js";
import type { Failure } from "../comparison/failure.js";
import type { LexerPair } from "../comparison/pair.js";
import { isLongAssigned } from "../inputs/unicode-tables.js";
import { OFFSET_UNITS } from "../lexers/offsets.js";
import { type FuzzToken, tokensOf } from "../lexers/outcome.js";

export interface Hint {
  text: string;
  /** Set if all differences with this hint have one cause, such as "offsets in another unit". */
  cause?: string;
}

const unitNames = { utf16: "UTF-16 units", utf8: "bytes of UTF-8", codepoint: "code points" };

/** A lexer gives these fields on all of its tokens, or on none. */
const PLACE_FIELDS = ["text", "start", "end", "line", "column"];

const shifts = [
  { start: 1, end: 1, text: "its offsets seem to count from 1; they must count from 0" },
  { start: 0, end: -1, text: "its end seems to be a token's last character; give the next offset" },
];

const OPTIONS_HINT =
  "a lexer that is an object is not given these options; pass a function, such as (input, options) => dialect(id, options).tokenize(input)";
const OFFSETS_HINT =
  "it gives no offsets, so one fault can show as many differences; give tokens a start and an end";

/** The hint for a shrunk failure. In its text, "it" is the right lexer. */
export function hintFor(failure: Failure, pair: LexerPair): Hint | undefined {
  if (failure.options && !pair.takesOptions) return { text: OPTIONS_HINT };
  if (failure.type === "accepted") return undefined;
  const { settings: alignment } = pair;
  const isGone = (changes: AlignmentOptions, answers = failure.answers): boolean =>
    pair.compare(aligned(answers, failure.input, { ...alignment, ...changes })).length === 0;

  const units = OFFSET_UNITS.filter((offsets) => isGone({ offsets }));
  if (units.length > 0) {
    const names = units.map((unit) => `${unitNames[unit]} (--offsets ${unit})`);
    return {
      cause: "offsets in another unit",
      text: `the offsets would agree as ${names.join(" or ")}`,
    };
  }
  const theirs = tokensOf(failure.answers[1]);
  const ours = tokensOf(failure.left);
  const { field, index } = failure;
  const [our, their] = [ours[index], tokensOf(failure.right)[index]];
  if (field !== undefined && PLACE_FIELDS.includes(field) && !(field in Object(their))) {
    const text = `it gives no ${field}; to compare only the fields that it has, use --fields common`;
    return { cause: `no ${field}`, text };
  }
  if (field === "kind" && their?.kind === undefined)
    return { text: "give every token a kind; or to compare no kinds, use --ignore-fields kind" };
  if (field === "kind" && our?.kind?.toLowerCase() === their?.kind?.toLowerCase()) {
    return { text: `if only the name differs, use --kinds ${their?.kind}=${our?.kind}` };
  }
  // A single token that is off by one does not show that the lexer counts all offsets so.
  for (const shift of ours.length > 1 || isEmpty(ours[0]) ? shifts : []) {
    const tokens = theirs.map((token) => unshifted(token, shift));
    if (tokens.length > 0 && isGone({}, [failure.answers[0], { tokens }])) {
      return { cause: "offsets off by one", text: shift.text };
    }
  }
  const last = theirs.at(-1);
  if (!isEmpty(last) && isGone({ untilFirstError: true })) {
    const text = "if it stops at an error, use --until-first-error";
    // Only an error token proves that it stopped: no tokens for `@` may also mean that it skips `@`.
    return last !== undefined && isError(last) ? { text, cause: "stops at an error" } : { text };
  }
  if (!pair.givesEndToken && isGone({ endToken: false }))
    return { text: "if it has no end token, use --no-end-token" };

  const recent = recentCharacter(failure.input);
  const lacksOffsets =
    failure.wrongPart === "span" &&
    theirs.length > 0 &&
    theirs.every(({ start }) => start === undefined);
  if (recent === undefined) return lacksOffsets ? { text: OFFSETS_HINT } : undefined;
  return {
    text:
      `${codePointName(recent)} may be newer than one side's Unicode tables; ` +
      "--old-unicode keeps to long-assigned characters",
  };
}

/** A character newer than Unicode 6.1. If it survives shrinking, older ones do not show the failure. */
export const recentCharacter = (input: string): string | undefined =>
  input.match(/[\p{L}\p{N}\p{Cn}]/gu)?.find((character) => !isLongAssigned(character));

const unshifted = (token: FuzzToken, shift: { start: number; end: number }): FuzzToken => ({
  ...token,
  start: Number(token.start) - shift.start,
  end: Number(token.end) - shift.end,
});
