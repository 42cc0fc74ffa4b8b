// Arrays and plain objects, to any depth. Anything else, such as a Map, is known by identity alone.

function isPlain(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  const parent: object | null = Object.getPrototypeOf(value);
  // Not `=== Object.prototype`, since a test runner may have several of those.
  return Array.isArray(value) || parent === null || Object.hasOwn(parent, "isPrototypeOf");
}

export function isSameData(one: unknown, other: unknown): boolean {
  const pairs = [[one, other]];
  // A value may contain itself.
  const met = new Map<unknown, unknown[]>();
  for (const [a, b] of pairs) {
    if (Object.is(a, b) || met.get(a)?.includes(b)) continue;
    if (!isPlain(a) || !isPlain(b) || Array.isArray(a) !== Array.isArray(b)) return false;
    const [keys, otherKeys] = [Reflect.ownKeys(a), Reflect.ownKeys(b)];
    if (keys.length !== otherKeys.length || keys.some((key, at) => key !== otherKeys[at])) {
      return false;
    }
    met.set(a, [...(met.get(a) ?? []), b]);
    for (const key of keys) pairs.push([Reflect.get(a, key), Reflect.get(b, key)]);
  }
  return true;
}

/** Freezes the value, so that changing it in place throws instead of spoiling saved states. */
export function frozen<T>(value: T): T {
  const parts: unknown[] = [value];
  for (const part of parts) {
    if (Object.isFrozen(part)) continue;
    const isCollection = part instanceof Map || part instanceof Set;
    if (isCollection) {
      for (const name of ["add", "set", "delete", "clear"])
        Reflect.defineProperty(part, name, { value: refuse });
    } else if (!isPlain(part)) continue;
    Object.freeze(part);
    for (const inner of isCollection ? part.values() : Object.values(part)) parts.push(inner);
  }
  return value;
}

function refuse(): never {
  throw new TypeError("This collection is read-only");
}
