// The options of `tokenize`, `lexer` and `stream`.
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

/** The options of `lexer`. */
export interface LexerOptions<Trivia extends boolean = boolean> extends TokenizeOptions<Trivia> {
  /** The offset at which to begin, in the main mode. Positions still count from the source's start. */
  start?: number;
}

export type Settings = Readonly<Required<TokenizeOptions>>;

const DEFAULTS: Settings = { onInvalid: "continue", maxTokens: Infinity, trivia: false };

const NAMES = Object.keys(DEFAULTS);

export const LEXER_OPTIONS = [...NAMES, "start"];

export function refuseOthers(options: object | undefined, names: readonly string[]): void {
  for (const name in options) {
    if (!names.includes(name))
      throw new RangeError(`There is no option "${name}" here, only ${names.join(", ")}.`);
  }
}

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
  return { onInvalid, maxTokens, trivia };
}
