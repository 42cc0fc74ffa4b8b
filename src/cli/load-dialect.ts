// Turns what a user typed for a dialect, an id or the path of a module, into that dialect.
import type { Dialect } from "../core/dialect.js";
import { alteredMember } from "../core/genuine.js";
import type { DialectOptions } from "../dialects/descriptor.js";
import { type DialectId, dialectIds } from "../dialects/ids.js";
import { dialect } from "../dialects/registry.js";
import { exportOf, importModule, type UserModule } from "./modules.js";
import { oneLine, UsageError } from "./status.js";

export interface LoadedDialect {
  /** A user's dialect may come from another copy of twinlex, so use only its public members. */
  dialect: Dialect;
  /** Set for a built-in dialect only, whatever id a user's own has. */
  builtIn?: DialectId;
  module?: UserModule;
}

export const DIALECT_CHOICES = `${dialectIds.join(", ")}, or the path of a module`;

export async function loadDialect(name: string): Promise<LoadedDialect> {
  const builtIn = dialectIds.find((id) => id === name);
  if (builtIn !== undefined) return { dialect: dialect(builtIn) as Dialect, builtIn };
  if (!/[./\\]/.test(name)) {
    throw new UsageError(`unknown dialect "${name}"; choose ${DIALECT_CHOICES}`);
  }

  const module = await importModule(name);
  const exported = exportOf(module, isDialect, "dialect", "the result of defineDialect");
  const alteration = alterationOf(exported);
  if (alteration === undefined) return { dialect: exported, module };
  throw new UsageError(
    `${name}: is no dialect, but a copy of one ${alteration}; export the result of defineDialect or extend, and give a lexer of your own to fuzz --twin`,
  );
}

/** Commands read a dialect through different members, and would disagree about an altered copy. */
function alterationOf(exported: Dialect): string | undefined {
  const member = alteredMember(exported);
  if (member !== undefined) return `with another "${member}"`;
  const recordsItsMembers = alteredMember({ ...exported, tokenize: undefined }) !== undefined;
  try {
    // Release 0.1.0 keeps no such record, but its `switchTo` refuses all but an original.
    if (!recordsItsMembers) exported.lexer("").switchTo(exported);
    return undefined;
  } catch {
    return "that may have been altered";
  }
}

/** Refuses a dialect whose rules have no shapes that this copy of twinlex can read. */
export function assertReadable({ id, modes }: Dialect): void {
  if (modes === undefined)
    throw new UsageError(
      `the dialect "${id}" was made by an older twinlex, whose rules cannot be analysed; update that copy`,
    );
}

/** `loadDialect`, for a command that reads the rules. */
export async function loadGrammar(name: string): Promise<Dialect> {
  const { dialect: loaded } = await loadDialect(name);
  assertReadable(loaded);
  return loaded;
}

/** The dialect with these options. One from a module takes none. */
export function configured(loaded: LoadedDialect, options: DialectOptions = {}): Dialect {
  if (Object.values(options).every((option) => option === undefined)) return loaded.dialect;
  if (loaded.builtIn === undefined) {
    throw new UsageError("a dialect from a module takes no options; only the segmenters do");
  }
  try {
    return dialect(loaded.builtIn as string, options);
  } catch (error) {
    throw new UsageError((error as Error).message);
  }
}

/** What a dialect threw, in one line, with the rule whose callback it came from. */
export function describeThrow(error: unknown): string {
  const { rule }: { rule?: unknown } = Object(error);
  const thrower = typeof rule === "string" ? `the rule "${rule}"` : "the dialect";
  return `${thrower} threw: ${oneLine(error)}`;
}

function isDialect(value: unknown): value is Dialect {
  const { id, kinds, tokenize, stream }: Partial<Dialect> = Object(value);
  const methods = [tokenize, stream];
  return (
    typeof id === "string" &&
    Array.isArray(kinds) &&
    methods.every((method) => typeof method === "function")
  );
}
