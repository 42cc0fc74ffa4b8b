// Parsimmon is unmaintained, so what leans on its internals is kept here, and in grammar/patterns/plain.ts.
import P from "parsimmon";

export { P };
/** A Parsimmon parser that yields a `T`. */
export type Parser<T> = P.Parser<T>;

export type Reply<T> =
  | { status: true; index: number; value: T; furthest: number; expected: string[] }
  | { status: false; furthest: number; expected: string[] };

/** Runs a parser at an offset. Unlike `.parse()`, it leaves Parsimmon's global cache alone. */
export function runAt<T>(parser: Parser<T>, input: string, offset: number): Reply<T> {
  return (parser as unknown as { _(input: string, offset: number): Reply<T> })._(input, offset);
}

/** The offset at which a match ends, or NO_MATCH. */
export function matchEnd(parser: Parser<unknown>, input: string, offset: number): number {
  const reply = runAt(parser, input, offset);
  return reply.status ? reply.index : NO_MATCH;
}

export const NO_MATCH = -1;

/**
 * A reply that is quick to combine. Parsimmon sorts a Set whenever two replies have the same
 * `furthest`, as its own successes all do. Any negative value means that nothing failed.
 */
export function reply<T>(end: number, value: T, furthest: number, expected: string[]): P.Reply<T> {
  const status = end >= 0;
  return {
    status,
    index: end,
    value: status ? value : null,
    furthest: furthest < 0 ? -2 - end : furthest,
    expected,
  } as P.Reply<T>;
}

/** The function that a parser runs. */
export const actionOf = (parser: Parser<unknown>): unknown => (parser as { _?: unknown })._;

/** A parser that runs the action, and has other methods than Parsimmon's. */
export function parserWith<T>(methods: object, action: unknown): Parser<T> {
  const parser = Object.create(methods);
  parser._ = action;
  return parser;
}

/** What `P.eof` says that it expected. */
export const EXPECTED_EOF = "EOF";

type ParserMethod = (this: Parser<unknown>, ...args: unknown[]) => Parser<unknown>;

/** The methods that every parser inherits. */
export const parserMethods = P.prototype as Record<keyof Parser<unknown>, ParserMethod>;

const REGEXP_ACTION = String(actionOf(P.regexp(/a/)));

/** Whether `P.regexp` itself made the parser. All that it makes share one function's source. */
export const isRegexpParser = (parser: Parser<unknown>): boolean =>
  String(actionOf(parser)) === REGEXP_ACTION;
