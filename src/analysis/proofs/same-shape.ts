// Compares shapes by how they are built, for the parts that an automaton cannot see into.
import type { Shape } from "../../core/grammar/shape.js";

/** Whether two shapes, or other plain data, are built alike, from the very same parsers and functions. */
export function isSameShape(one: unknown, other: unknown): boolean {
  if (one === other) return true;
  if (!isPlainData(one) || !isPlainData(other)) return false;
  const [x, y] = [one as Shape, other as Shape];
  // An expression's body leads back to itself, and a set's members are no plain data.
  if ("written" in x && "written" in y) return x.type === y.type && x.written === y.written;
  const isLabel = (key: string): boolean => key === "name" && "canBeEmpty" in x;
  const keys = [...Object.keys(x), ...Object.keys(y)].filter(
    (key) => !isLabel(key),
  ) as (keyof Shape)[];
  return keys.every((key) => isSameShape(x[key], y[key]));
}

const isPlainData = (value: unknown): value is object =>
  Array.isArray(value) ||
  (value instanceof Object && Object.getPrototypeOf(value) === Object.prototype);
