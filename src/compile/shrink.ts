// Makes an automaton small: it merges the states that no text tells apart, then the columns that no
// state does, and writes each row as its difference from another.
import type { Transitions } from "./runtime/tables.js";
import type { Row, Walk } from "./walk.js";

/** The items sorted into groups by a key. Groups are numbered from 1, in the order of their first items. */
function grouped<Item>(items: readonly Item[], keyOf: (item: Item, index: number) => string) {
  const numbers = new Map<string, number>();
  const firsts: Item[] = [];
  const groups = items.map((item, index) => {
    const key = keyOf(item, index);
    if (!numbers.has(key)) numbers.set(key, firsts.push(item));
    return numbers.get(key) as number;
  });
  return { firsts, groups };
}

const renumbered = (cells: readonly number[], groups: readonly number[]): number[] =>
  cells.map((cell) => (cell < 0 ? cell : (groups[cell - 1] as number)));

/** A chain of states, as in `a{900}`, takes a round for each. It is then quicker to merge nothing. */
const MAX_ROUNDS = 100;

/** Moore's algorithm: split groups of states until the members of each lead to the same groups. */
function mergeStates({ rows, starts }: Walk): Walk {
  let split = grouped(rows, ({ move }) => String(move));
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const { firsts, groups } = split;
    split = grouped(rows, ({ cells }, index) => `${groups[index]} ${renumbered(cells, groups)}`);
    if (split.firsts.length > firsts.length) continue;
    return {
      rows: firsts.map(({ cells, move }) => ({ cells: renumbered(cells, groups), move })),
      starts: renumbered(starts, groups),
    };
  }
  return { rows, starts };
}

/** So many of the rows before a row are tried as its base, besides those that it leads to. */
const NEIGHBOURS = 64;

/** The shortest way to write a row, but for the states not yet named. */
function difference(cells: readonly number[], index: number, all: readonly number[][]): number[] {
  const neighbours = Array.from({ length: Math.min(NEIGHBOURS, index) }, (_, back) => index - back);
  const bases = new Set([-1, ...cells.filter((cell) => cell <= index), ...neighbours]);
  const ways = [...bases].map((base) => {
    const row = [base];
    let latest = -1;
    cells.forEach((cell, at) => {
      if (cell === (base < 0 ? base : all[base - 1]?.[at])) return;
      row.push(at - latest, cell);
      latest = at;
    });
    return row;
  });
  return ways.reduce((best, way) => (way.length < best.length ? way : best));
}

/** Most states are first named in the order of their numbers, and zeros compress better. */
function withZeros(rows: readonly number[][]): number[][] {
  let newest = 1;
  return rows.map((row) =>
    row.map((cell, at) => {
      if (at === 0 || at % 2 === 1 || cell <= newest) return cell;
      const isNext = cell === newest + 1;
      newest = cell;
      return isNext ? 0 : cell;
    }),
  );
}

/** Also gives the column of each of the walk's samples. */
export function shrink(whole: Walk): Transitions & { columns: number[] } {
  const { rows, starts } = mergeStates(whole);
  const samples = [...(rows[0] as Row).cells.keys()];
  const { firsts, groups } = grouped(samples, (at) => rows.map(({ cells }) => cells[at]).join());
  return {
    columns: groups,
    width: firsts.length + 1,
    starts,
    moves: Object.fromEntries(rows.flatMap(({ move }, index) => (move ? [[index + 1, move]] : []))),
    rows: withZeros(
      rows.map(({ cells }) => firsts.map((at) => cells[at] as number)).map(difference),
    ),
  };
}
