// The options of `tokenize`, `lexer` and `stream`.
import { refuseOthers } from "../checks.js";
import { withFrame } from "../diagnostics/diagnostic.js";
import { explainInvalid } from "../diagnostics/explain.js";
import type { Lexicon } from "../engine/lexicon.js";
import { InvalidTokenError, TokenLimitError } from "../errors.js";
import type { Token } from "../token.js";
import { excerptOf, type Passage } from "./passage.js";

export const INVALID_POLICIES = ["continue", "stop", "throw"] as const;

/** The options of `tokenize`, `stream` and `tokenizeChunks`. */
export interface TokenizeOptions<Trivia extends boolean = boolean> {
  /** At an Invalid token: go on (the default), end with it, or throw an InvalidTokenError. */
  onInvalid?: (typeof INVALID_POLICIES)[number];
  /** The most tokens to give, the end token included. One more throws a TokenLimitError. */
  maxTokens?: number;
  /** Give skipped text as tokens too, so that the texts join to the source. */
  trivia?: Trivia;
}

export interface Settings extends Readonly<Required<TokenizeOptions>> {
  /** Whether any option may end the reading early. */
  readonly mayStop: boolean;
}

const DEFAULTS: Settings = {
  onInvalid: "continue",
  maxTokens: Infinity,
  trivia: false,
  mayStop: false,
};

const NAMES = ["onInvalid", "maxTokens", "trivia"];

export const TOKENIZE_OPTIONS = [...NAMES, "start", "end"];

export const LEXER_OPTIONS = [...TOKENIZE_OPTIONS, "state"];

export function settingsFrom(options: TokenizeOptions | undefined, names = NAMES): Settings {
  if (options === undefined) return DEFAULTS;
  refuseOthers(options, names);
  const {
    onInvalid = DEFAULTS.onInvalid,
    maxTokens = DEFAULTS.maxTokens,
    trivia = DEFAULTS.trivia,
  } = options;
  if (!INVALID_POLICIES.includes(onInvalid)) {
    throw new RangeError(
      `onInvalid must be one of ${INVALID_POLICIES.join(", ")}; got ${onInvalid}.`,
    );
  }
  if (maxTokens !== Infinity && !(Number.isInteger(maxTokens) && maxTokens >= 0)) {
    throw new RangeError(`maxTokens must be a whole number, 0 or more; got ${maxTokens}.`);
  }
  return {
    onInvalid,
    maxTokens,
    trivia,
    mayStop: onInvalid !== "continue" || maxTokens !== Infinity,
  };
}

/** Whether the options end the reading at a token, given how many have come with it. */
export const stopsAt = ({ maxTokens, onInvalid }: Settings, isInvalid: boolean, count: number) =>
  count > maxTokens || (isInvalid && onInvalid !== "continue");

/** Throws for a token at which the reading stops, if the options ask for that. */
export function enforce(
  { maxTokens, onInvalid }: Settings,
  token: Token,
  count: number,
  { wording, conventions }: Lexicon,
  passage: Passage,
): void {
  if (count > maxTokens) throw new TokenLimitError(maxTokens, token);
  if (onInvalid !== "throw") return;
  const finding = explainInvalid(wording, token);
  throw new InvalidTokenError(token, withFrame(finding, excerptOf(passage, conventions)));
}
