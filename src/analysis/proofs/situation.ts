// What two dialects remember between tokens, as far as a proof follows it: enough to tell which
// lexemes compete next. The stack of modes, the layout and the context are left out. Instead, every
// way in which they might turn out is followed, and the proof checks that both dialects turn alike.
import type { Entry } from "../../core/engine/entry.js";
import type { Model, Standing } from "../automaton/model.js";

export type Both<T> = readonly [a: T, b: T];

export type Situation = Both<Standing>;

export const both = <T>(make: (side: 0 | 1) => T): Both<T> => [make(0), make(1)];

export const inModes = (situation: Situation, modes: Both<number>): Situation =>
  both((side) => ({ ...situation[side], mode: modes[side] }));

/** The situations that two lexemes may leave, if their match is empty or if it is not. The modes stay. */
export function situationsAfter(
  situation: Situation,
  lexemes: Both<Entry>,
  isEmpty: boolean,
): Situation[] {
  const after = (isTrivia: boolean, spentAfter: SpentAfter): Situation =>
    both((side) => {
      const [{ mode, last, spent }, lexeme] = [situation[side], lexemes[side]];
      return {
        mode,
        last: isTrivia ? last : lexeme.last,
        spent: spentAfter(spent, lexeme.index),
      };
    });
  const [{ skipped, asTrivia, pop, repeats }] = lexemes;
  // See [Note: empty matches].
  const outcomes: SpentAfter[] = [];
  if (isEmpty) outcomes.push((spent, index) => [...spent, index].sort((x, y) => x - y));
  if (isEmpty && repeats) outcomes.push((spent) => spent);
  if (!isEmpty || pop) outcomes.push(() => []);
  // A layout may make a newline trivia.
  return (asTrivia === undefined ? [skipped] : [false, true]).flatMap((isTrivia) =>
    outcomes.map((spentAfter) => after(isTrivia, spentAfter)),
  );
}

type SpentAfter = (spent: readonly number[], index: number) => readonly number[];

/** The situations behind each token that the dialects' layout may supply. */
export const situationsAfterLayout = (situation: Situation, models: Both<Model>): Situation[] =>
  models[0].supplied.map((_, index) =>
    both((side) => ({ ...situation[side], last: models[side].supplied[index]?.last ?? 0 })),
  );
