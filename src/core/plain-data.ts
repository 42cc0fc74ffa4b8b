// Arrays and plain objects, to any depth. Anything else, such as a Map, is known by identity alone.

function isPlain(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  const parent: object | null = Object.getPrototypeOf(value);
  // Not `=== Object.prototype`, since a test runner may have several of those.
  return Array.isArray(value) || parent === null || Object.hasOwn(parent, "isPrototypeOf");
}

/** Past `maxObjects` that are not the very same, it gives up and says no. */
export function isSameData(one: unknown, other: unknown, maxObjects = Infinity): boolean {
  const pairs = [[one, other]];
  // A value may contain itself.
  const met = new Map<unknown, unknown[]>();
  for (const [a, b] of pairs) {
    if (Object.is(a, b) || met.get(a)?.includes(b)) continue;
    if (!isPlain(a) || !isPlain(b) || Array.isArray(a) !== Array.isArray(b)) return false;
    if (Array.isArray(a) && a.length !== b.length) return false;
    if (met.size >= maxObjects) return false;
    const [keys, otherKeys] = [Reflect.ownKeys(a), Reflect.ownKeys(b)];
    if (keys.length !== otherKeys.length || keys.some((key, at) => key !== otherKeys[at])) {
      return false;
    }
    met.set(a, [...(met.get(a) ?? []), b]);
    for (const key of keys) pairs.push([Reflect.get(a, key), Reflect.get(b, key)]);
  }
  return true;
}

/** The keys of the objects that are not spelt out, since they are large or not plain. */
const identities = new WeakMap<object, string>();
let lastIdentity = 0;
const MAX_KEY_LENGTH = 256;

/**
 * A cache key for a value, short and on one line. Equal keys mean equal values. Two copies of
 * `{ a: 1 }` get one key, but two copies of a large value do not.
 */
export function keyOfData(value: unknown, depth = 4): string {
  if (typeof value === "string" && value.length < MAX_KEY_LENGTH) return JSON.stringify(value);
  if (typeof value === "string" || typeof value === "symbol") return `#${++lastIdentity}`;
  if (Object(value) !== value) return Object.is(value, -0) ? "-0" : `${typeof value} ${value}`;
  let key = identities.get(value as object);
  if (key !== undefined) return key;
  if (depth > 0 && isPlain(value)) {
    key = Array.isArray(value) ? "[" : "{";
    for (const name of Reflect.ownKeys(value)) {
      if (key.length > MAX_KEY_LENGTH) break;
      key += `${keyOfData(name)}:${keyOfData(Reflect.get(value, name), depth - 1)},`;
    }
    if (key.length <= MAX_KEY_LENGTH) return `${key}}`;
  }
  identities.set(value as object, `#${++lastIdentity}`);
  return `#${lastIdentity}`;
}

/** In V8 a slice of a source keeps all of that source alive. This copy of it does not. */
export const ownCopy = (text: string): string => ` ${text}`.slice(1);

/** `Object.isFrozen` would not do: it says nothing of the parts, and reads all keys of a large object. */
const frozenThroughout = new WeakSet<object>();
/** A value with so few parts costs less to go through again than to remember. */
const FEW = 32;

/** Freezes the value, so that changing it in place throws instead of spoiling saved states. */
export function frozen<T>(value: T): T {
  const parts: unknown[] = [value];
  for (const part of parts) {
    if (typeof part !== "object" || part === null || frozenThroughout.has(part)) continue;
    const isCollection = part instanceof Map || part instanceof Set;
    if (isCollection) {
      for (const name of ["add", "set", "delete", "clear"])
        Reflect.defineProperty(part, name, { value: refuse });
    } else if (!isPlain(part)) continue;
    Object.freeze(part);
    for (const inner of isCollection ? [...part.keys(), ...part.values()] : Object.values(part))
      parts.push(inner);
    if (parts.length > FEW) frozenThroughout.add(part);
  }
  return value;
}

function refuse(): never {
  throw new TypeError("This collection is read-only");
}
