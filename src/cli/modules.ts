// Imports a user's module, named as `./file.js` or `./file.js#name`. Every failure is one line.

import { existsSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import type { FuzzLexer } from "../fuzz/lexers/outcome.js";
import { asUsageError, oneLine, UsageError } from "./status.js";
import { placeOfSyntaxError } from "./syntax-errors.js";

type Exports = Record<string, unknown>;

export interface UserModule {
  path: string;
  /** The export that was asked for. */
  name: string;
  exports: Exports;
}

export async function importModule(specifier: string): Promise<UserModule> {
  const parts = existsSync(specifier) ? null : /^(.+)#([^#/\\]+)$/.exec(specifier);
  const [, path = specifier, name = "default"] = parts ?? [];
  try {
    if (statSync(path).isDirectory()) throw new UsageError(`${path}: is a folder, not a module`);
  } catch (error) {
    throw asUsageError(error, `${path}: `);
  }
  try {
    return { path, name, exports: withCommonJs(await unlessStuck(importFile(path))) };
  } catch (error) {
    const place = error instanceof SyntaxError ? placeOfSyntaxError(error, path) : undefined;
    const reason = [place, oneLine(error)].filter(Boolean).join(": ");
    throw new UsageError(`${path}: cannot be loaded: ${reason}${adviceFor(path, error)}`);
  }
}

/** Rejects when nothing is left that could settle the promise, where Node would end in silence. */
function unlessStuck<T>(promise: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const onStuck = (): void => reject(new Error("it awaits a promise that never settles"));
    process.once("beforeExit", onStuck);
    promise.then(resolve, reject).finally(() => process.off("beforeExit", onStuck));
  });
}

/** The export that was asked for. If it is not a `noun`, the error says which exports are. */
export function exportOf<Wanted>(
  { path, name, exports }: UserModule,
  isWanted: (value: unknown) => value is Wanted,
  noun: string,
  example: string,
): Wanted {
  const chosen = exports[name];
  if (isWanted(chosen)) return chosen;
  const others = Object.keys(exports).filter((other) => isWanted(exports[other]));
  const advice =
    others.length > 0
      ? `name one, as in ${others.map((other) => `${path}#${other}`).join(" or ")}`
      : `export ${example}`;
  const which = name === "default" ? "as its default" : `named "${name}"`;
  throw new UsageError(`${path}: exports no ${noun} ${which}; ${advice}`);
}

const isTypeScript = (path: string): boolean => /\.[cm]?tsx?$/.test(path);

/** Takes tsx out of Node's loaders again. It is set while tsx is in them. */
let removeTsx: (() => Promise<void>) | undefined;

/** TypeScript goes to tsx first, since the Nodes that strip types accept less than it does. */
async function importFile(path: string): Promise<Exports> {
  const url = pathToFileURL(path).href;
  const tsx = isTypeScript(path) ? installedTsx(path) : undefined;
  if (tsx === undefined) return import(url);
  removeTsx ??= await addTsx(tsx);
  return import(url).catch(async (error: unknown) => {
    // Where package.json names no type, tsx assumes CommonJS, while Node looks at the syntax.
    if (!oneLine(error).includes("Top-level await")) throw error;
    await removeTsx?.();
    removeTsx = undefined;
    // Node remembers that the plain URL has failed.
    return import(`${url}?native`).catch(() => Promise.reject(error));
  });
}

/**
 * Adds tsx to Node's own loaders, so that all modules share one cache. Its `tsImport` would load a
 * file anew for each argument, and a proof needs two dialects to have the very same functions.
 */
async function addTsx(apis: readonly string[]): Promise<() => Promise<void>> {
  const removers: (() => unknown)[] = [];
  for (const api of apis) {
    const { register }: { register(): () => unknown } = await import(api);
    removers.push(register());
  }
  return async () => {
    for (const remove of removers) await remove();
  };
}

/** What Node says if it cannot strip a file's types, or finds no `.js` file for a `.ts` one. */
const NEEDS_LOADER = /^ERR_(UNKNOWN_FILE_EXTENSION|MODULE_NOT_FOUND|UNSUPPORTED_\w*TYPE\w*)$/;

function adviceFor(path: string, error: unknown): string {
  // Without a loader, importing a type as if it were a value is a syntax error.
  const { code = "" }: NodeJS.ErrnoException = Object(error);
  const mayNeedLoader = NEEDS_LOADER.test(code) || (error instanceof SyntaxError && code === "");
  return mayNeedLoader && isTypeScript(path) && installedTsx(path) === undefined
    ? '; for TypeScript, install a loader with "npm install --save-dev tsx", or compile the file and name the JavaScript'
    : "";
}

/** The APIs of tsx for `require` and for `import`, as ES modules, if the user's project has it. */
function installedTsx(path: string): string[] | undefined {
  try {
    const { resolve } = createRequire(pathToFileURL(path));
    return ["tsx/cjs/api", "tsx/esm/api"].map(
      (api) => pathToFileURL(resolve(api).replace(/\.cjs$/, ".mjs")).href,
    );
  } catch {
    return undefined;
  }
}

/** Node gives all of `module.exports` as the default export, and may miss the names in it. */
function withCommonJs(exports: Exports): Exports {
  const inner = exports.default as Exports | undefined;
  const holdsExports = typeof inner === "object" && inner !== null && !("tokenize" in inner);
  return holdsExports ? { ...exports, default: undefined, ...inner } : exports;
}

const isLexer = (value: unknown): value is FuzzLexer =>
  typeof value === "function" || typeof Object(value).tokenize === "function";

export const lexerOf = (module: UserModule): FuzzLexer =>
  exportOf(module, isLexer, "lexer", "a function from a text to its tokens");
