// Decides whether two dialects give the same tokens. "Equal" rests on a proof, and "different" on an
// input that has been run through both. Anything else is "unknown".

import type { Dialect } from "../../core/dialect.js";
import type { TokenTable } from "../../core/drivers/table.js";
import { unlessThrown } from "../../core/errors.js";
import { TOO_LARGE } from "../automaton/graph.js";
import { obstacleOf, proofModel, sampleModel } from "../automaton/model.js";
import { type Doubt, Product } from "./product.js";
import { doubtsAboutSettings } from "./settings.js";
import { inputsAbout, suggestedInputs } from "./trials.js";

/** What `compare` has decided. */
export type Comparison =
  | { verdict: "equal" }
  | { verdict: "different"; input: string }
  | { verdict: "unknown"; reason: string };

/** An input on which two dialects part ways. */
export interface RuleDifference {
  /** A source on which they differ. */
  input: string;
  /** The index, with trivia, of the first token that differs. */
  index: number;
  /** The rule that makes that token in each dialect, if a declared rule does. */
  rules: [a: string | undefined, b: string | undefined];
}

/** What `diff` has found. */
export interface RuleDifferences {
  /** One for each pair of rules, with the shortest input found. */
  differences: RuleDifference[];
  /** Why there may be more, if there may. */
  unproved: string | undefined;
}

/** Whether two dialects give the same kinds, spans and error codes on every text, trivia included. */
export function compare(a: Dialect, b: Dialect): Comparison {
  const {
    differences: [first],
    unproved,
  } = search(a, b, 1);
  if (first !== undefined) return { verdict: "different", input: first.input };
  return unproved === undefined ? { verdict: "equal" } : { verdict: "unknown", reason: unproved };
}

/** An input for each pair of rules on which two dialects differ. */
// A rest parameter, for webpack. See [Note: webpack and wrappers].
export const diff = (...[a, b]: [a: Dialect, b: Dialect]): RuleDifferences =>
  search(a, b, Infinity);

/** How many inputs are run for one sort of doubt. */
const TRIES_PER_DOUBT = 200;

/** Is told how a search is going, which may take many seconds. */
export interface Watcher {
  onDifference(difference: RuleDifference): void;
  onProgress: ((inputs: number, found: number) => void) | undefined;
}

export function search(a: Dialect, b: Dialect, wanted: number, watcher?: Watcher): RuleDifferences {
  let tried = 0;
  const onProgress = (): void => watcher?.onProgress?.(tried, found.size);
  const found = new Map<string, RuleDifference>();
  const doubts: Doubt[] = [];
  const unsettled = (): Doubt[] => doubts.filter(({ rules }) => !found.has(String(rules)));

  function* inputsFor(all: Iterable<Doubt>, isProof: boolean): Generator<string> {
    const tries = new Map<string, number>();
    for (const doubt of all) {
      const { lead, text, rules, reason } = doubt;
      const count = tries.get(rules + reason) ?? 0;
      tries.set(rules + reason, count + 1);
      if (isProof && count === 0) doubts.push(doubt);
      if (count >= TRIES_PER_DOUBT || found.has(String(rules))) continue;
      // A leading U+FEFF would be skipped, and the lead's last token may run on into the text.
      const joints =
        lead !== "" ? ["", " ", "\n"] : text.startsWith("\ufeff") ? ["", "\ufeff"] : [""];
      for (const joint of joints) yield lead + joint + text;
    }
  }

  function* inputs(): Generator<string> {
    const proofs = [proofModel(a), proofModel(b)] as const;
    yield "";
    yield* inputsFor(doubtsAboutSettings(...proofs), true);
    yield* inputsFor(new Product(proofs, onProgress).doubts(), true);
    // Where the proof fails, a difference may still be found by trying.
    if (unsettled().length === 0) return;
    yield* suggestedInputs([a, b]);
    if (doubts.some(({ reason }) => reason === TOO_LARGE)) return;
    if (proofs.some(({ declared }) => declared.some(obstacleOf))) {
      yield* inputsFor(new Product([sampleModel(a), sampleModel(b)], onProgress).doubts(), false);
    }
    for (const [side, dialect] of [a, b].entries()) {
      const open = unsettled();
      yield* inputsAbout(dialect, (rule) =>
        open.some(({ rules }) => !rules || rules[side] === rule),
      );
    }
  }

  for (const input of inputs()) {
    tried++;
    onProgress();
    const difference = differenceOn(a, b, input);
    if (difference === undefined || found.has(String(difference.rules))) continue;
    const shortest = shortened(a, b, difference);
    watcher?.onDifference(shortest);
    if (found.set(String(shortest.rules), shortest).size >= wanted) break;
  }
  const differences = [...found.values()].sort((x, y) => x.input.length - y.input.length);
  return { differences, unproved: unsettled()[0]?.reason };
}

function differenceOn(a: Dialect, b: Dialect, input: string): RuleDifference | undefined {
  const rowOf = (table: TokenTable, index: number): string => {
    if (index >= table.length) return "";
    const { kind, start, end, line, column, error } = table.token(index);
    return [kind, start, end, line, column, error].join();
  };
  const firstDifference = (trivia: boolean): RuleDifference | undefined => {
    const tables = [a.scan(input, { trivia }), b.scan(input, { trivia })] as const;
    for (let index = 0; index < Math.max(tables[0].length, tables[1].length); index++) {
      if (rowOf(tables[0], index) === rowOf(tables[1], index)) continue;
      const [x, y] = tables.map((table) => (index < table.length ? table.rule(index) : undefined));
      return { input, index, rules: [x, y] };
    }
    return undefined;
  };
  return unlessThrown(() => firstDifference(true) ?? firstDifference(false));
}

const MAX_SHORTENED = 300;

/** Cuts out what it can while the same two rules differ. */
function shortened(a: Dialect, b: Dialect, difference: RuleDifference): RuleDifference {
  let best = difference;
  for (let size = difference.input.length > MAX_SHORTENED ? 0 : 16; size > 0; size >>= 1) {
    for (let at = 0; at < best.input.length; ) {
      const input = [...best.input].toSpliced(at, size).join("");
      const shorter = input === best.input ? undefined : differenceOn(a, b, input);
      if (shorter && String(shorter.rules) === String(best.rules)) best = shorter;
      else at++;
    }
  }
  return best;
}
