// Finds the column of a character past ASCII by the dialect's own sets, as the alphabet does. That
// keeps `\p{L}` small, and true to the Unicode of the engine that runs it.

/** `columns` goes by the answers of the sets, as in "010". */
export function bySets(
  sets: readonly (readonly [source: string, flags: string])[],
  columns: Readonly<Record<string, number>>,
): (codePoint: number) => number {
  let expressions: RegExp[] | undefined;
  return (codePoint) => {
    expressions ??= sets.map(([source, flags]) => new RegExp(source, flags));
    const character = String.fromCodePoint(codePoint);
    const column = columns[expressions.map((set) => Number(set.test(character))).join("")];
    if (column !== undefined) return column;
    throw new RangeError(`Compile this lexer again: its Unicode had nothing like ${character}.`);
  };
}
