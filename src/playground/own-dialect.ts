// Runs the user's module, if the page was made with one.

import type { Dialect } from "../core/dialect.js";
import { P } from "../core/parsimmon.js";
import * as chronos from "../dialects/chronos/index.js";
import * as foolang from "../dialects/foolang/index.js";
import * as route from "../dialects/route/index.js";
import * as segment from "../dialects/segment/index.js";
import * as uexl from "../dialects/uexl/index.js";
import type { FuzzLexer } from "../fuzz/lexers/outcome.js";
import * as twinlex from "../index.js";
import * as reference from "../reference.js";
import * as regex from "../regex/index.js";
import type { Bundle, SHARED_MODULES } from "./content.js";

declare const twinlexBundle: Bundle | undefined;

const shared: Record<string, unknown> = {
  parsimmon: P,
  twinlex,
  "twinlex/regex": regex,
  "twinlex/reference": reference,
  "twinlex/route": route,
  "twinlex/uexl": uexl,
  "twinlex/chronos": chronos,
  "twinlex/segment": segment,
  "twinlex/foolang": foolang,
} satisfies Record<(typeof SHARED_MODULES)[number], unknown>;

export interface Own {
  id: string;
  dialect: Dialect;
  twin: FuzzLexer | undefined;
}

/** In CommonJS the default export is the module itself, and a default export may hold the names. */
const exportOf = <Wanted>(module: unknown, name: string): Wanted =>
  Object(module)[name] ?? Object(module).default?.[name] ?? module;

function load({ id, names, run }: Bundle): { own?: Own; loadFailure?: string } {
  const modules: { dialect?: unknown; loadTwin?: () => unknown } = {};
  try {
    run((name) => shared[name], modules);
  } catch (error) {
    return { loadFailure: `${id} does not run in a browser: ${error}` };
  }
  const twin = names.twin === undefined ? undefined : twinOf(modules.loadTwin, names.twin);
  return { own: { id, dialect: exportOf(modules.dialect, names.dialect), twin } };
}

function twinOf(load: (() => unknown) | undefined, name: string): FuzzLexer {
  try {
    return exportOf(load?.(), name);
  } catch (error) {
    return () => {
      throw new Error(`its module does not run in a browser: ${error}`);
    };
  }
}

export const { own, loadFailure } = typeof twinlexBundle === "undefined" ? {} : load(twinlexBundle);
