// The tokens that `recover` gives up. They are read anew from the start of the phrase, for the lexer's
// state and the open brackets.
import type { Run, Step } from "../combinators/run.js";
import { stepOf } from "../combinators/seam.js";
import { tryOut } from "../combinators/steps.js";
import { positionOf, type Reading } from "../combinators/token-source.js";
import type { Dialect } from "../dialect.js";
import { isTooDeep } from "../errors.js";
import { NO_MATCH, P, type Parser } from "../parsimmon.js";
import type { Token } from "../token.js";

/** A kind, a list of kinds, or a parser. */
type Stop<Kind> = Kind | readonly Kind[] | Parser<unknown>;

/** Where `recover` stops skipping. */
export interface Stops<Kind extends string> {
  /** Skipping ends in front of this, as for the `}` of the enclosing block. */
  before?: Stop<Kind>;
  /** Skipping ends behind this, as for a statement's own `;`. */
  past?: Stop<Kind>;
  /** An opening and a closing bracket. Skipping does not end between them. */
  brackets?: readonly [open: Stop<Kind>, close: Stop<Kind>];
}

export interface Skipped {
  readonly start: number;
  readonly end: number;
  /** Whether the input ended before a stop came. */
  readonly ranOut: boolean;
  /** The Invalid tokens that lie beyond the failure. */
  readonly invalid: readonly Reading[];
  /** If a stop has overflowed the stack: throws that again, once the mistake has been noted. */
  readonly rethrow?: () => never;
}

export function skipper<T extends Token>(
  dialect: Pick<Dialect<T>, "token" | "kind">,
  { before, past, brackets }: Stops<T["kind"]>,
): (run: Run, from: number, failure: number) => Skipped {
  const stepFor = (stop: Stop<T["kind"]> | undefined): Step =>
    stop === undefined
      ? () => NO_MATCH
      : stepOf(P.isParser(stop) ? stop : dialect.kind(stop as T["kind"]));
  const comesNext = (stop: Stop<T["kind"]> | undefined) => {
    const step = stepFor(stop);
    return (run: Run, at: number): boolean => tryOut(step, run, at) !== NO_MATCH;
  };
  const [token, last] = [stepOf(dialect.token), stepFor(past)];
  const stops = comesNext(before);
  const opens = comesNext(brackets?.[0]);
  const closes = comesNext(brackets?.[1]);

  return (run, from, failure) => {
    const { parse } = run;
    const invalid: Reading[] = [];
    let start: number | undefined;
    let at = from;
    const upTo = (end: number, ranOut = false) => ({ start: start ?? at, end, ranOut, invalid });
    try {
      for (let depth = 0; ; ) {
        const { history } = parse;
        const next = token(run, at);
        if (next === NO_MATCH) return upTo(at, true);
        const taken = parse.history;
        const reading = parse.latest as Reading;
        const isInvalid = (run.value as Token).error !== undefined;
        // The tests below begin in front of the token again.
        parse.history = history;
        const mayStop = next > failure;
        if (mayStop && depth === 0 && stops(run, at)) return upTo(at);
        start ??= reading.start;
        if (isInvalid && positionOf(reading) > failure) invalid.push(reading);
        if (depth > 0 && closes(run, at)) depth--;
        else if (opens(run, at)) depth++;
        const end = mayStop && depth === 0 ? last(run, at) : NO_MATCH;
        if (end > at) return upTo(end);
        parse.history = taken;
        at = next;
      }
    } catch (error) {
      if (start === undefined || !isTooDeep(error)) throw error;
      const { latest } = parse;
      const rethrow = (): never => {
        parse.latest = latest;
        throw error;
      };
      return { ...upTo(at), rethrow };
    }
  };
}
