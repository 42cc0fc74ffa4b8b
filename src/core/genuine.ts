// Tells a dialect from an altered copy, such as `{ ...dialect, tokenize: mine }`. Whatever reads the
// rules of such a copy would answer for the original, and not for what the copy does.

/** Registered, so that every installed copy of twinlex knows it. Spreading an object keeps it. */
const ORIGINAL = Symbol.for("twinlex.original");

/** These change no token. */
const HARMLESS = ["id", "categoryOf"];

export const sealed = <T extends object>(dialect: T): T =>
  Object.assign(dialect, { [ORIGINAL]: { ...dialect } });

/** The name of a member that is not the one the dialect was made with, if there is one. */
export function alteredMember(dialect: object): string | undefined {
  const original: object = Reflect.get(dialect, ORIGINAL) ?? {};
  return Object.entries(original).find(
    ([name, member]) => !HARMLESS.includes(name) && Reflect.get(dialect, name) !== member,
  )?.[0];
}
