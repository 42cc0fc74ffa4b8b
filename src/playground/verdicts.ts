import { quote } from "../core/diagnostics/printable.js";
import type { Token } from "../core/token.js";
import { type DialectId, languageOf, languages } from "../dialects/ids.js";
import { differences } from "../fuzz/compare.js";
import { reference } from "../reference.js";
import { dialectOf, type State } from "./state.js";

/** A place where two lexers part ways. */
export interface Disagreement {
  start: number;
  end: number;
  description: string;
}

export interface Verdicts {
  tokenCount: number;
  invalidCount: number;
  twin: Disagreement | undefined;
  /** Against the language's other id, if it has one. */
  sibling: { id: DialectId; count: number; first: Disagreement[] } | undefined;
}

const LISTED = 20;

export function judge({ id, text, options }: State): Verdicts {
  const tokens = dialectOf({ id, options }).tokenize(text);
  const twinTokens: Token[] = reference(id, options).tokenize(text);
  const [fault] = differences({ tokens }, { tokens: twinTokens }, "all");
  const otherId = languages[languageOf(id)].find((other) => other !== id);
  return {
    tokenCount: tokens.length,
    invalidCount: tokens.filter(({ error }) => error !== undefined).length,
    twin:
      fault &&
      disagreement(
        tokens.slice(fault.index, fault.index + 1),
        twinTokens.slice(fault.index, fault.index + 1),
        "the twin",
      ),
    sibling:
      otherId && compareIds(tokens, dialectOf({ id: otherId, options }).tokenize(text), otherId),
  };
}

/** Walks two token lists side by side, and finds the stretches between the tokens that they share. */
function compareIds(ours: Token[], theirs: Token[], id: DialectId): Verdicts["sibling"] {
  const first: Disagreement[] = [];
  let count = 0;
  let [a, b] = [0, 0];
  const isOver = (): boolean => a >= ours.length && b >= theirs.length;
  const isShared = (): boolean => {
    const [x, y] = [ours[a], theirs[b]];
    return (
      x?.start === y?.start &&
      x?.end === y?.end &&
      x?.kind === y?.kind &&
      Object.is(x?.value, y?.value)
    );
  };

  for (; !isOver(); a++, b++) {
    if (isShared()) continue;
    const [fromA, fromB] = [a, b];
    while (!isOver() && !isShared()) {
      const [x, y] = [ours[a]?.start ?? Infinity, theirs[b]?.start ?? Infinity];
      if (x <= y) a++;
      if (y <= x) b++;
    }
    if (count++ < LISTED)
      first.push(disagreement(ours.slice(fromA, a), theirs.slice(fromB, b), id));
  }
  return { id, count, first };
}

function disagreement(ours: Token[], theirs: Token[], other: string): Disagreement {
  const {
    start = 0,
    line = 1,
    column = 1,
  } = [ours[0], theirs[0]].sort((x, y) => Number(x?.start) - Number(y?.start))[0] ?? {};
  const end = Math.max(ours.at(-1)?.end ?? start, theirs.at(-1)?.end ?? start);
  return {
    start,
    end,
    description: `${line}:${column}  ${list(ours)}; ${other} has ${list(theirs)}`,
  };
}

function list(tokens: Token[]): string {
  const shown = tokens.slice(0, 3).map(({ kind, text }) => `${kind} ${quote(text, 16)}`);
  return shown.join(" ") + (tokens.length > 3 ? " …" : "") || "nothing";
}
