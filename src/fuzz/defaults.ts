// Apart from the fuzzer, so that the command can show them without loading fast-check.
export const DEFAULT_RUNS = 10_000;
export const DEFAULT_TIMEOUT = 2_000;
/** The least time that a lexer in another process or thread gets to start. */
export const START_MS = 10_000;
