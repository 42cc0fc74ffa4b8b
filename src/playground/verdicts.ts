// Compares a text's tokens with those of the twin, and of the language's other id.
import { quote } from "../core/diagnostics/printable.js";
import type { Token } from "../core/token.js";
import { type DialectId, dialectIds, languageOf, languages } from "../dialects/ids.js";
import { aligned } from "../fuzz/comparison/alignment.js";
import { differences } from "../fuzz/comparison/differences.js";
import { type FuzzLexer, type FuzzToken, outcomeOf } from "../fuzz/lexers/outcome.js";
import { reference } from "../reference.js";
import { own } from "./own-dialect.js";
import { dialectOf, type PlaygroundState } from "./state.js";

/** A stretch of text for which two lexers give different tokens. */
export interface Disagreement {
  start: number;
  end: number;
  description: string;
}

export interface Verdicts {
  tokenCount: number;
  invalidCount: number;
  twin: Disagreement | "agrees" | "none";
  /** Against the language's other id, if it has one. */
  sibling: { id: DialectId; count: number; first: Disagreement[] } | undefined;
}

const LISTED = 20;

export async function judge(state: PlaygroundState): Promise<Verdicts> {
  const { id, text, options } = state;
  const tokens = dialectOf(state).tokenize(text);
  const builtIn = dialectIds.find((each) => each === id);
  const twin = builtIn ? reference(builtIn, options) : own?.twin;
  const otherId = builtIn && languages[languageOf(builtIn)].find((other) => other !== id);
  return {
    tokenCount: tokens.length,
    invalidCount: tokens.filter(({ error }) => error !== undefined).length,
    twin: twin ? await compareTwin(tokens, twin as FuzzLexer, text) : "none",
    sibling:
      otherId && compareIds(tokens, dialectOf({ id: otherId, options }).tokenize(text), otherId),
  };
}

async function compareTwin(
  tokens: Token[],
  twin: FuzzLexer,
  input: string,
): Promise<Verdicts["twin"]> {
  const outcome = await outcomeOf(twin, { input }, Infinity);
  if (outcome === "declined") return { start: 0, end: 0, description: "The twin skips this text" };
  if ("breakdown" in outcome) {
    return { start: 0, end: 0, description: `The twin gave no tokens: ${outcome.message}` };
  }
  // A user's twin may leave out fields, and the end token.
  const isOwn = twin === own?.twin;
  const endToken = !isOwn || outcome.tokens.at(-1)?.kind === tokens.at(-1)?.kind;
  const outcomes = aligned([{ tokens }, outcome], input, { endToken });
  const [fault] = differences(...outcomes, isOwn ? "common" : "all");
  if (fault === undefined && outcome.tokens.some(({ kind }) => kind === undefined)) {
    return { start: 0, end: 0, description: "The twin gives tokens without a kind" };
  }
  if (fault === undefined) return "agrees";
  const [ours, theirs] = [tokens[fault.index], outcome.tokens[fault.index]];
  // The place is the grammar's, since a user's twin may have left out any field.
  const { start = 0, end = 0, line = 1, column = 1 } = ours ?? tokens.at(-1) ?? {};
  const field = fault.field as keyof Token | undefined;
  const contrast =
    field === undefined
      ? `${list(ours ? [ours] : [])}; the twin has ${list(theirs ? [theirs] : [])}`
      : `${list([ours as Token])} has the ${field} ${shown(ours?.[field])}; the twin gives ${shown(theirs?.[field])}`;
  return { start, end, description: `${line}:${column}  ${contrast}` };
}

const shown = (value: unknown): string =>
  typeof value === "string" ? quote(value, 16) : String(value);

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

function list(tokens: FuzzToken[]): string {
  const first = tokens.slice(0, 3).map(({ kind, text }) => `${kind} ${shown(text)}`);
  return first.join(" ") + (tokens.length > 3 ? " …" : "") || "nothing";
}
