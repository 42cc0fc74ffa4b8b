// Compares what an automaton cannot see into: shapes by how they are built, and data by its content.
import type { Shape } from "../../core/grammar/shape.js";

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

/** Whether two values are the very same, or are arrays or plain objects with the same content. */
export function isSameData(one: unknown, other: unknown, outer: readonly unknown[] = []): boolean {
  if (Object.is(one, other)) return true;
  if (!isPlainData(one) || !isPlainData(other) || outer.includes(one)) return false;
  const keys = Reflect.ownKeys(one);
  const holdsSame = (key: PropertyKey): boolean => {
    const [x, y] = [one, other].map((each) => Object.getOwnPropertyDescriptor(each, key));
    if (!x || !y || x.get || y.get || x.enumerable !== y.enumerable) return false;
    return isSameData(x.value, y.value, [...outer, one]);
  };
  return keys.length === Reflect.ownKeys(other).length && keys.every(holdsSame);
}

const isPlainData = (value: unknown): value is Record<string, unknown> =>
  value instanceof Object &&
  [Object.prototype, Array.prototype].includes(Object.getPrototypeOf(value));
