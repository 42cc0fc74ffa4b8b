// Finds a dialect's spec page and its twin, and warns of a false page, for `spec` and `playground`.

import type { Dialect } from "../core/dialect.js";
import { languageOf } from "../dialects/ids.js";
import type { PageFailure } from "../spec/check.js";
import type { SpecPage } from "../spec/page.js";
import { NotationError } from "../spec/spelling.js";
import { readWhole } from "./input/text.js";
import { assertReadable, type LoadedDialect } from "./load-dialect.js";
import { importModule, lexerOf, type UserModule } from "./modules.js";
import { warn } from "./output.js";
import { specPage } from "./package-files.js";
import { FOUND_FAULTS, oneLine, raiseStatus, UsageError } from "./status.js";

/** The page in the file; or else a built-in dialect's own, or a starter page. */
export async function pageOf(loaded: LoadedDialect, path?: string): Promise<SpecPage> {
  const { parsePage } = await import("../spec/page.js");
  if (path === undefined && loaded.builtIn) return parsePage(specPage(languageOf(loaded.builtIn)));
  assertReadable(loaded.dialect);
  try {
    if (path !== undefined) return parsePage(await readFile(path));
    const { starterPage } = await import("../spec/starter.js");
    return parsePage(starterPage(loaded.dialect));
  } catch (error) {
    if (error instanceof UsageError) throw error;
    const place = error instanceof NotationError ? `${path}:${error.line}` : "no page can be made";
    throw new UsageError(`${place}: ${oneLine(error)}`);
  }
}

export const placed = (path: string, { line, message }: PageFailure): string =>
  `${path}${line ? `:${line}` : ""}: ${message}`;

/** For a page that is about to be published. A missing section is no falsehood, so it only warns. */
export async function warnOfFailures(
  page: SpecPage,
  path: string,
  dialect: Dialect,
): Promise<void> {
  const { exampleFailure, sectionFailures } = await import("../spec/check.js");
  const untrue = page.examples.flatMap((example) => exampleFailure(example, dialect) ?? []);
  for (const failure of [...sectionFailures(page, dialect), ...untrue]) {
    warn(placed(path, { ...failure, message: `warning: ${failure.message}` }));
    if (failure.line !== undefined) raiseStatus(FOUND_FAULTS);
  }
}

export const readFile = (path: string): Promise<string> =>
  readWhole(path).catch((error) => {
    throw error instanceof UsageError ? new UsageError(`${path}: ${error.message}`) : error;
  });

/** As for `fuzz`: the module that is named, or else the export `twin` of the dialect's own. */
export async function twinOf(own?: UserModule, named?: string): Promise<UserModule | undefined> {
  if (own === undefined) {
    if (named === undefined) return undefined;
    throw new UsageError("--twin needs -d with the path of your dialect");
  }
  if (named === undefined && own.exports.twin === undefined) return undefined;
  const module = named === undefined ? { ...own, name: "twin" } : await importModule(named);
  lexerOf(module);
  return module;
}
