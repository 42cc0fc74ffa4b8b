// Imports a user's module, named as `./file.js` or `./file.js#name`. Every failure is one line.

import { existsSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import type { FuzzLexer } from "../fuzz/lexers/outcome.js";
import { asUsageError, oneLine, UsageError } from "./status.js";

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
    // Node keeps the place of a syntax error to itself.
    const hint =
      error instanceof SyntaxError && /\.[cm]?js$/.test(path)
        ? "; running it with node shows where"
        : "";
    throw new UsageError(`${path}: cannot be loaded: ${oneLine(error)}${hint}`);
  }
}

/** If nothing is left that could settle the promise, Node would end without a word. */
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

/** What Node says if it cannot strip a file's types, or finds no `.js` file for a `.ts` one. */
const needsLoader = /^ERR_(UNKNOWN_FILE_EXTENSION|MODULE_NOT_FOUND|UNSUPPORTED_\w*TYPE\w*)$/;

async function importFile(path: string): Promise<Exports> {
  const url = pathToFileURL(path).href;
  try {
    return await import(url);
  } catch (error) {
    const code = (error as NodeJS.ErrnoException | undefined)?.code ?? "";
    if (!/\.[cm]?tsx?$/.test(path) || !needsLoader.test(code)) throw error;
    const loader = installedLoader(url);
    if (loader !== undefined) return (await import(loader)).tsImport(url, url);
    const reason = code === "ERR_MODULE_NOT_FOUND" ? `${oneLine(error)}; ` : "";
    throw new UsageError(
      `${reason}for TypeScript, install a loader with "npm install --save-dev tsx", ` +
        "or compile the file and name the JavaScript",
    );
  }
}

/** The API of tsx, as an ES module, if the user's project has it. */
function installedLoader(from: string): string | undefined {
  try {
    const commonJs = createRequire(from).resolve("tsx/esm/api");
    return pathToFileURL(commonJs.replace(/\.cjs$/, ".mjs")).href;
  } catch {
    return undefined;
  }
}

/** Node gives all of `module.exports` as the default export, and may miss the names in it. */
function withCommonJs(exports: Exports): Exports {
  const inner = exports.default as Exports | undefined;
  const isBag = typeof inner === "object" && inner !== null && !("tokenize" in inner);
  return isBag ? { ...exports, default: undefined, ...inner } : exports;
}

const isLexer = (value: unknown): value is FuzzLexer =>
  typeof value === "function" || typeof Object(value).tokenize === "function";

export const lexerOf = (module: UserModule): FuzzLexer =>
  exportOf(module, isLexer, "lexer", "a function from a text to its tokens");
