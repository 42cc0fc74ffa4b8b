// Compares what an automaton cannot see into: shapes by how they are built, and functions by identity.

import type { Shape } from "../../core/grammar/patterns/shape.js";
import type { Lexeme } from "../../core/grammar/rules/lexeme.js";
import { isSameData } from "../../core/plain-data.js";

/** Whether two shapes are built alike, from the very same parsers and functions. */
export function isSameShape(one: Shape, other: Shape): boolean {
  const isSame = (x: unknown, y: unknown): boolean => {
    if (x === y || !isPlainData(x) || !isPlainData(y)) return x === y;
    // A set or an expression means what its source says, and an expression's body is cyclic.
    if ("written" in x && "written" in y) return x.type === y.type && x.written === y.written;
    const keys = Object.keys({ ...x, ...y }).filter((key) => key !== "name");
    return keys.every((key) => isSame(x[key], y[key]));
  };
  return isSame(one, other);
}

/** Whether two lexemes give their tokens the same `value` and `fields`. */
export function hasSameExtras(x: Lexeme, y: Lexeme): boolean {
  const [one, other] = [{ ...x.fields }, { ...y.fields }];
  const keys = Reflect.ownKeys(one);
  return (
    x.value === y.value &&
    keys.length === Reflect.ownKeys(other).length &&
    keys.every(
      (key) =>
        Object.hasOwn(other, key) && isSameData(Reflect.get(one, key), Reflect.get(other, key)),
    )
  );
}

const isPlainData = (value: unknown): value is Record<string, unknown> =>
  value instanceof Object &&
  [Object.prototype, Array.prototype].includes(Object.getPrototypeOf(value));
