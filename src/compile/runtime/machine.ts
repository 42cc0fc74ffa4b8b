// The tables, unpacked for quick look-ups. That is all the work that importing a module takes.
import { type Action, PLAIN_ACTION, type Tables } from "./tables.js";

export interface Machine {
  readonly tables: Tables;
  readonly actions: readonly Action[];
  /** All the rows, end to end. A state goes by the offset of its row, and column 0 holds 0. */
  readonly cells: Int32Array;
  /** By UTF-16 unit: its column, if that is known yet; or else 0. */
  readonly columns: Uint16Array;
  columnOf(codePoint: number): number;
}

export function unpack(tables: Tables): Machine {
  const { width, rows, listed, rest } = tables;
  const cells = new Int32Array((rows.length + 1) * width);
  let newest = 1;
  rows.forEach((packed, index) => {
    const row = (index + 1) * width;
    const base = packed[0] as number;
    if (base < 0) cells.fill(base, row + 1, row + width);
    else cells.copyWithin(row, base * width, (base + 1) * width);
    for (let at = 1, place = row; at < packed.length; at += 2) {
      const cell = packed[at + 1] || newest + 1;
      newest = Math.max(newest, cell);
      place += packed[at] as number;
      cells[place] = cell < 0 ? cell : cell * width;
    }
  });

  const columns = new Uint16Array(0x10000);
  columns.set(tables.ascii);

  function columnOf(codePoint: number): number {
    // A surrogate is never remembered, since it may be half of another character.
    const isUnit = codePoint >= 0 && codePoint <= 0xffff && (codePoint & 0xf800) !== 0xd800;
    const column =
      (isUnit && columns[codePoint]) ||
      listed[codePoint] ||
      (typeof rest === "number" ? rest : rest(codePoint));
    if (isUnit) columns[codePoint] = column;
    return column;
  }

  // Objects of one layout are quicker to read.
  const actions = tables.actions.map((own) => ({ ...PLAIN_ACTION, ...own }));
  return { tables, actions, cells, columns, columnOf };
}
