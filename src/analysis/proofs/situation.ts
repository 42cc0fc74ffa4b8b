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
  const after = (isTrivia: boolean, isSpent: boolean): Situation =>
    both((side) => {
      const [{ mode, last, spent }, lexeme] = [situation[side], lexemes[side]];
      return {
        mode,
        last: isTrivia ? last : lexeme.last,
        spent: isSpent ? [...spent, lexeme.index].sort((x, y) => x - y) : [],
      };
    });
  const [{ skipped, asTrivia, pop }] = lexemes;
  // A layout may make a newline trivia; and an empty match that leaves a mode is not spent.
  return (asTrivia === undefined ? [skipped] : [false, true]).flatMap((isTrivia) =>
    (isEmpty && pop ? [true, false] : [isEmpty]).map((isSpent) => after(isTrivia, isSpent)),
  );
}

/** The situations behind each token that the dialects' layout may supply. */
export const situationsAfterLayout = (situation: Situation, models: Both<Model>): Situation[] =>
  models[0].supplied.map((_, index) =>
    both((side) => ({ ...situation[side], last: models[side].supplied[index]?.last ?? 0 })),
  );
